#include "modeling/regeneration.h"

#include <chrono>
#include <cmath>
#include <set>
#include <utility>

#include <absl/strings/str_join.h>

#include "modeling/api_types.h"
#include "modeling/builder.h"
#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/focus.h"
#include "modeling/imports/revision.h"
#include "modeling/picking.h"
#include "modeling/references.h"
#include "modeling/repair/known_ids.h"
#include "modeling/repair/repair.h"
#include "modeling/snapshot.h"
#include "modeling/walk.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using Fate = naming::Lineage::Fate;

// A client that sends its own copy of a document leaves out what the server wrote into it.
void CarryOver(const v1::Document& previous, v1::Document& document) {
  const KnownIds old_ids(previous), ids(document);
  std::set<std::string> retired(previous.retired_features().begin(),
                                previous.retired_features().end());
  retired.insert(document.retired_features().begin(), document.retired_features().end());
  std::map<std::string, const v1::Feature*> before;
  for (const v1::Feature& feature : previous.features()) {
    retired.insert({feature.id(), old_ids.Of(feature.id())});
    before[old_ids.Of(feature.id())] = &feature;
  }
  for (v1::Feature& feature : *document.mutable_features()) {
    retired.erase(feature.id());
    retired.erase(ids.Of(feature.id()));
    const v1::Feature* old = before[ids.Of(feature.id())];
    if (old != nullptr && feature.has_import_step()) {
      CarryOverImport(old->import_step(), *feature.mutable_import_step());
    }
  }
  document.mutable_retired_features()->Assign(retired.begin(), retired.end());
  document.set_version(kDocumentVersion);
}

naming::Lineage StartLineage(const v1::Document& document, const KnownIds& ids) {
  naming::Lineage lineage{.roles = AllRoles()};
  for (const std::string& id : document.retired_features()) lineage.features[id] = Fate::kRemoved;
  for (const v1::Feature& feature : document.features()) {
    const std::string& known_as = ids.Of(feature.id());
    lineage.features[known_as] = Fate::kPending;
    if (known_as != feature.id()) lineage.known_as[feature.id()] = known_as;
  }
  return lineage;
}

class Replay {
 public:
  Replay(const internal::Recipe& recipe, const Parameters& parameters, const Guide& guide,
         const Shortcuts& shortcuts, v1::Revision& revision)
      : recipe_(recipe),
        parameters_(parameters),
        revision_(revision),
        ids_(revision.document()),
        bench_(guide, recipe.files(), StartLineage(revision.document(), ids_),
               Journal(revision.document()), shortcuts),
        builder_(parameters, shortcuts, bench_) {}

  absl::Status Run(const Evaluator::Progress& progress, const Observer& observer) {
    for (int i = 0; i < revision_.document().features_size(); ++i) {
      v1::Feature& feature = *revision_.mutable_document()->mutable_features(i);
      bench_.Begin(feature.id(), ids_.AuthorOf(feature.id(), bench_.TakeRanks(1)));
      absl::Status status = BindPicks(feature, FeaturePath(i));
      // A suppressed feature's pick may be on something that is suppressed with it.
      if (!feature.suppressed()) {
        if (absl::IsInvalidArgument(status)) return WithFailures(status);
        if (status.ok()) status = Build(feature, progress);
      }
      if (bench_.site().is_broken()) return absl::AbortedError("the islands make no solid");
      Report(feature, status);
      if (observer && status.ok() && !feature.suppressed() && !feature.has_sketch()) {
        ASSIGN_OR_RETURN(const kernel::Survey survey, bench_.Survey());
        RETURN_IF_ERROR(observer(feature.id(), survey, bench_.lineage(), bench_.pipeline()));
      }
      if (feature.id() == recipe_.last_feature()) return absl::OkStatus();
    }
    if (recipe_.last_feature().empty()) return absl::OkStatus();
    return Refusal("afterFeature", "there is no feature ", naming::Quote(recipe_.last_feature()));
  }

  Workbench& bench() { return bench_; }
  const internal::Effort& effort() const { return builder_.effort(); }

 private:
  absl::Status Bind(v1::Reference& reference, const std::string& path) {
    if (reference.at().empty()) return absl::OkStatus();
    v1::Reference numbers = reference;
    RETURN_IF_ERROR(parameters_.Substitute(numbers, path));
    Pick pick{KindWanted(path), ToVec3(numbers.at())};
    if (numbers.has_tolerance()) pick.tolerance = numbers.tolerance().number_value();
    absl::StatusOr<naming::Name> name;
    {
      const Focus focus(bench_, pick);
      name = NameAt(pick, path);
    }
    // A refusal lists what is nearest, wherever that is.
    if (!name.ok()) name = NameAt(pick, path);
    RETURN_IF_ERROR(name.status());
    reference.clear_at();
    reference.clear_tolerance();
    reference.set_name(Format(*name));
    return absl::OkStatus();
  }

  absl::StatusOr<naming::Name> NameAt(const Pick& pick, const std::string& path) {
    ASSIGN_OR_RETURN(const kernel::Survey survey, bench_.Survey());
    ASSIGN_OR_RETURN(const naming::EntityId entity, Locate(pick, survey, bench_.pipeline(), path));
    naming::Name name = bench_.pipeline().NameOf(survey.complex(), entity);
    if (!IsSettled(name, survey.complex(), bench_)) RETURN_IF_ERROR(bench_.site().DemandWhole());
    return name;
  }

  absl::Status BindPicks(v1::Feature& feature, const std::string& path) {
    return WalkEach<v1::Reference>(
        feature, path, [&](v1::Reference& one, const std::string& at) { return Bind(one, at); });
  }

  // A pick often misses only because an earlier feature failed, and a refusal returns no revision.
  absl::Status WithFailures(const absl::Status& refusal) const {
    for (const v1::FeatureResult& result : revision_.features()) {
      if (result.status() != v1::FeatureResult::FAILED) continue;
      return absl::InvalidArgumentError(absl::StrCat(refusal.message(), ". Before it, ",
                                                     naming::Quote(result.id()),
                                                     " failed: ", result.message()));
    }
    return refusal;
  }

  absl::Status Build(v1::Feature& feature, const Evaluator::Progress& progress) {
    const auto forced = recipe_.forced_failures().find(feature.id());
    if (forced != recipe_.forced_failures().end()) return Failure(forced->second);
    return builder_.Build(feature, progress);
  }

  void Report(const v1::Feature& feature, const absl::Status& status) {
    v1::FeatureResult& result = *revision_.add_features();
    result.set_id(feature.id());
    if (auto sketch = std::exchange(bench_.sketch_result(), {}))
      sketch->Swap(result.mutable_sketch());
    if (feature.suppressed()) {
      bench_.End(Fate::kSuppressed);
      result.set_status(v1::FeatureResult::SUPPRESSED);
    } else if (!status.ok()) {
      bench_.End(Fate::kFailed);
      result.set_status(v1::FeatureResult::FAILED);
      result.set_message(std::string{status.message()});
    } else {
      result.set_message(absl::StrJoin(bench_.End(Fate::kBuilt), "; "));
      result.set_status(result.message().empty() ? v1::FeatureResult::OK
                                                 : v1::FeatureResult::WARNING);
    }
  }

  const internal::Recipe& recipe_;
  const Parameters& parameters_;
  v1::Revision& revision_;
  const KnownIds ids_;
  Workbench bench_;
  Builder builder_;
};

void Summarize(const naming::Complex& complex, v1::Revision& revision) {
  const auto count = [&](naming::Kind kind) {
    return static_cast<int>(std::ranges::count(complex.entities(), kind, &naming::Entity::kind));
  };
  revision.set_solid_count(count(naming::Kind::kSolid));
  revision.set_face_count(count(naming::Kind::kFace));
  revision.set_edge_count(count(naming::Kind::kEdge));
  revision.set_vertex_count(count(naming::Kind::kVertex));
  for (const naming::Entity& solid : complex.entities().first(revision.solid_count())) {
    revision.set_volume(revision.volume() + solid.measure);
  }
  revision.set_name_version(naming::kNameVersion);
}

absl::StatusOr<Regenerated> RegenerateWith(const internal::Recipe& recipe,
                                           const v1::Document& previous,
                                           const Evaluator::Progress& progress,
                                           const Observer& observer, Shortcuts shortcuts) {
  v1::Revision revision;
  v1::Document& document = *revision.mutable_document() = recipe.document();
  ASSIGN_OR_RETURN(const Parameters parameters, Parameters::Of(document));
  RETURN_IF_ERROR(CheckStructure(document, parameters, recipe.files()));
  ASSIGN_OR_RETURN(const Guide guide, Guide::Of(document.naming(), parameters));
  RETURN_IF_ERROR(Repair(previous, parameters, revision));
  CarryOver(previous, document);

  // What is known of names on less than the whole part holds for the standard ingredients only.
  if (document.naming().ByteSizeLong() > 0) shortcuts = {};
  Replay replay(recipe, parameters, guide, shortcuts, revision);
  const absl::Status status = replay.Run(progress, observer);
  absl::StatusOr<kernel::Survey> last = status.ok() ? replay.bench().Survey() : status;
  if (replay.bench().site().is_broken()) {
    ASSIGN_OR_RETURN(Regenerated again, RegenerateWith(recipe, previous, progress, observer,
                                                       {.memos = shortcuts.memos}));
    again.effort.set_restarted(true);
    return again;
  }
  ASSIGN_OR_RETURN(kernel::Survey survey, std::move(last));
  for (const auto& warnings : {parameters.Warnings(), guide.Warnings(survey)}) {
    revision.mutable_warnings()->Add(warnings.begin(), warnings.end());
  }
  Summarize(survey.complex(), revision);
  std::vector<v1::Tag> tags = NewTags(previous, document, replay.bench().tags());
  return Regenerated{std::move(revision),      std::move(survey),
                     replay.bench().lineage(), replay.bench().pipeline(),
                     std::move(tags),          Summaries(replay.bench().tags()),
                     replay.effort()};
}

}  // namespace

absl::StatusOr<Regenerated> Regenerate(const internal::Recipe& recipe, const v1::Document& previous,
                                       const Evaluator::Progress& progress,
                                       const Observer& observer) {
  return RegenerateWith(recipe, previous, progress, observer, {});
}

absl::StatusOr<Regenerated> Regenerate(const internal::Recipe& recipe, const v1::Document& previous,
                                       const Evaluator::Progress& progress, Shortcuts shortcuts) {
  return RegenerateWith(recipe, previous, progress, nullptr, shortcuts);
}

internal::JobResult Publish(const Regenerated& part) {
  const naming::Complex& complex = part.survey.complex();
  internal::JobResult result;
  *result.mutable_revision() = part.revision;
  *result.mutable_effort() = part.effort;
  result.mutable_tags()->Add(part.tags.begin(), part.tags.end());
  std::vector<std::string> names;
  std::map<std::string, std::vector<int>> symmetric;
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < complex.size(); ++i) {
    const naming::Name name = part.pipeline.NameOf(complex, naming::EntityId{i});
    names.push_back(Format(name));
    if (IsSymmetric(name)) symmetric[names.back()].push_back(ToApi(naming::EntityId{i}));
  }
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  result.mutable_effort()->set_naming_seconds(spent.count());
  for (const auto& [name, ids] : symmetric) {
    v1::SymmetricClass& added = *result.mutable_revision()->add_symmetric_classes();
    added.set_name(name);
    added.mutable_entities()->Assign(ids.begin(), ids.end());
  }
  result.set_snapshot(EncodeSnapshot(complex, part.lineage, names, part.file_tags));
  return result;
}

}  // namespace toponym::modeling
