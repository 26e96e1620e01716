#include "modeling/imports/arrival.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "exchange/pmi/labels.h"
#include "exchange/pmi/pmi.h"
#include "kernel_adapter/step_import.h"
#include "modeling/errors.h"
#include "modeling/imports/carriers.h"
#include "modeling/imports/identities.h"
#include "modeling/imports/landmarks.h"
#include "modeling/tags/checks.h"
#include "modeling/tags/provenance.h"
#include "modeling/tags/tag.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::matching::Descriptor;

// A mark that several faces have says nothing, and is not kept.
void KeepUnique(std::vector<std::string> Descriptor::*field, naming::matching::Descriptors& faces) {
  constexpr size_t kLongest = 200;
  std::map<std::string, int> counts;
  for (Descriptor& face : faces) {
    naming::SortUnique(face.*field);
    for (const std::string& mark : face.*field) ++counts[mark];
  }
  for (Descriptor& face : faces) {
    std::erase_if(face.*field, [&](const std::string& mark) {
      return mark.empty() || mark.size() > kLongest || counts[mark] > 1;
    });
  }
}

kernel::Strangers WithMarks(kernel::Strangers strangers, const pmi::Part21& file) {
  const std::multimap<pmi::RecordId, std::string> ids = pmi::PersistentIds(file);
  for (size_t i = 0; i < strangers.faces.size(); ++i) {
    for (const pmi::RecordId record : strangers.face_records[i]) {
      strangers.faces[i].labels.push_back(pmi::LabelOf(file, record));
      for (auto [id, last] = ids.equal_range(record); id != last; ++id) {
        strangers.faces[i].persistent_ids.push_back(id->second);
      }
    }
  }
  KeepUnique(&Descriptor::labels, strangers.faces);
  KeepUnique(&Descriptor::persistent_ids, strangers.faces);
  return strangers;
}

// A feature that an adopted key cites, and whose id something else in the part has.
std::optional<std::string> Clash(const std::set<std::string>& features, const Workbench& bench) {
  for (const std::string& feature : features) {
    const auto known = bench.lineage().features.find(feature);
    if (known != bench.lineage().features.end() &&
        known->second != naming::Lineage::Fate::kRemoved && feature != bench.author().feature.id) {
      return feature;
    }
  }
  return std::nullopt;
}

std::set<std::string> FeaturesOf(const Roster& roster) {
  std::set<std::string> features;
  for (const std::vector<Identity>* some : {&roster.faces, &roster.solids, &roster.gone}) {
    for (const Identity& identity : *some) {
      for (const naming::Carrier& carrier : AdoptedBy(identity)) {
        features.insert(naming::FeatureOf(carrier.key));
      }
    }
  }
  return features;
}

// Whether the file comes from the history that the last one came from. Ids that an import made are
// no sign of that.
bool SharesHistory(const std::vector<pmi::Bearers>& brought, const v1::ImportStep& kept) {
  std::set<std::string> keys;
  for (const auto& [carrier, records] : brought) {
    if (!carrier.fixed) keys.insert(carrier.key);
  }
  return std::ranges::any_of(kept.identities(), [&](const Identity& identity) {
    return std::ranges::any_of(AdoptedBy(identity),
                               [&](const naming::Carrier& own) { return keys.contains(own.key); });
  });
}

Roster Identify(const kernel::Strangers& strangers, const std::vector<pmi::Bearers>& brought,
                const std::string& digest, const v1::ImportStep& kept, const Workbench& bench) {
  if (kept.file_digest().empty() || kept.file_digest() == digest) {
    if (std::optional<Roster> same = Recognize(strangers, kept)) return *std::move(same);
  }
  if (!brought.empty() && (kept.identities().empty() || SharesHistory(brought, kept))) {
    Roster roster = Succeed(strangers, {});
    if (Adopt(brought, strangers, roster) && !Clash(FeaturesOf(roster), bench)) return roster;
  }
  return Succeed(strangers, kept);
}

void WarnOfDoubts(const Roster& roster, const std::string& file, Workbench& bench) {
  std::set<std::string> doubted;
  for (const Identity& face : roster.faces)
    doubted.insert(face.perhaps().begin(), face.perhaps().end());
  if (doubted.empty()) return;
  bench.Warn(absl::StrCat(file, ": it is in doubt what has become of ", doubted.size(),
                          " of an earlier file's faces, whose names are ambiguous. Each is listed "
                          "under \"perhaps\" in the identities of its candidates"));
}

// Made when it is first asked for: a file that is read again and has no PMI needs none.
class LazySurvey {
 public:
  explicit LazySurvey(kernel::Part part) : part_(std::move(part)) {}

  // Null if the part cannot be surveyed.
  const kernel::Survey* Get() {
    if (!survey_) survey_ = kernel::Survey::Of(part_);
    return survey_->ok() ? &**survey_ : nullptr;
  }
  absl::Status status() const { return survey_ ? survey_->status() : absl::OkStatus(); }

 private:
  kernel::Part part_;
  std::optional<absl::StatusOr<kernel::Survey>> survey_;
};

// Real drawings break the rules for tags, and their PMI is kept for review. The rest is as Toponym
// wrote it, unless someone has changed the file.
std::string Vet(v1::Tag& tag) {
  v1::Tag checked = tag;
  const absl::Status fault = CheckTag(checked, "tag");
  if (fault.ok()) tag = std::move(checked);
  const bool is_pmi = KindOf(tag) >= v1::Tag::DIMENSION && KindOf(tag) <= v1::Tag::DATUM_TARGET;
  return is_pmi ? "" : std::string{fault.message()};
}

pmi::Pmi ReadTags(const pmi::Part21& file, const kernel::StepImport& import, LazySurvey& survey,
                  const Workbench& bench) {
  std::multimap<pmi::RecordId, naming::EntityId> entities;
  const auto names_of = [&](pmi::RecordId record) {
    if (entities.empty() && survey.Get() != nullptr)
      entities = import.EntitiesByRecord(*survey.Get());
    std::vector<std::string> names;
    for (auto [entry, last] = entities.equal_range(record); entry != last; ++entry) {
      names.push_back(Format(bench.pipeline().NameOf(survey.Get()->complex(), entry->second)));
    }
    return names;
  };
  return pmi::ReadPmi(file, names_of, Vet, PmiPrefix(bench.author().feature.id));
}

}  // namespace

absl::StatusOr<kernel::Part> ImportFile(const std::string& content, kernel::Author author,
                                        v1::ImportStep& step, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::StepImport import,
                   kernel::StepImport::Read(content, step.keep_split_faces()));
  const pmi::Part21 file(content);
  const kernel::Strangers strangers = WithMarks(import.strangers(), file);
  const std::vector<pmi::Bearers> brought = pmi::ReadCarriers(file);
  const std::string digest = naming::Digest(content);
  const Roster roster = Identify(strangers, brought, digest, step, bench);
  const std::set<std::string> features = FeaturesOf(roster);
  if (const std::optional<std::string> clash = Clash(features, bench)) {
    return Failure("its faces have names from a feature ", naming::Quote(*clash),
                   ", and the part now has another of that id. Rename that one");
  }
  if (const int ranks = CountRanks(roster); ranks > 1) author.rank = bench.TakeRanks(ranks);
  ASSIGN_OR_RETURN(kernel::Part part,
                   import.Labelled(LabelsOf(roster, strangers, brought, author), author.feature));
  LazySurvey survey(part);
  pmi::Pmi found = step.ignore_pmi() ? pmi::Pmi() : ReadTags(file, import, survey, bench);
  if (roster.motion && survey.Get() != nullptr) {
    if (roster.motion_is_doubtful) step.clear_landmarks();  // Nothing is surely where it was.
    UpdateLandmarks(survey.Get()->complex(), bench.pipeline(), *roster.motion, step);
  }
  RETURN_IF_ERROR(survey.status());

  Keep(roster, step);
  step.set_file_digest(digest);
  step.clear_pmi();
  if (found.report.ByteSizeLong() > 0) *step.mutable_pmi() = std::move(found.report);
  for (const std::string& feature : features) bench.Adopt(feature);
  for (const auto& [old_digest, name] : step.renamed()) bench.Rename(old_digest, name);
  bench.Bring(std::move(found.tags));
  const std::string quoted = naming::Quote(step.file());
  for (const std::string& warning : import.warnings())
    bench.Warn(absl::StrCat(quoted, ": ", warning));
  WarnOfDoubts(roster, quoted, bench);
  return part;
}

}  // namespace toponym::modeling
