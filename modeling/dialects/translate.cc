#include "modeling/dialects/translate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "modeling/api_types.h"
#include "modeling/dialects/features.h"
#include "modeling/dialects/picks.h"
#include "modeling/errors.h"
#include "modeling/snapshot.h"
#include "naming/dialects/capoyleas.h"
#include "naming/dialects/catia.h"
#include "naming/dialects/gao.h"
#include "naming/dialects/kaist.h"
#include "naming/dialects/kaist_part21.h"
#include "naming/dialects/kaist_xml.h"
#include "naming/dialects/matching.h"
#include "naming/dialects/pick.h"
#include "naming/dialects/term.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

namespace dialects = naming::dialects;
using Form = v1::Dialect::Form;
using Request = v1::TranslateRequest;

bool IsOwn(Form form) { return form <= v1::Dialect::TOPONYM; }

// Null for Toponym's own names and for picks.
std::unique_ptr<dialects::Dialect> MakeDialect(Form form, const dialects::Part& part) {
  switch (form) {
    case v1::Dialect::CAPOYLEAS:
      return MakeCapoyleas(part);
    case v1::Dialect::GAO:
      return MakeGao(part);
    case v1::Dialect::KAIST:
      return MakeKaist(part, dialects::kKaistText);
    case v1::Dialect::KAIST_XML:
      return MakeKaist(part, dialects::kKaistXml);
    case v1::Dialect::KAIST_PART21:
      return MakeKaist(part, dialects::kKaistPart21);
    case v1::Dialect::CATIA:
      return MakeCatia(part);
    default:
      return nullptr;
  }
}

absl::Status Check(const Request& request, bool has_target) {
  if (!v1::Dialect::Form_IsValid(request.from())) return Refusal("from", "it is no known form");
  if (!v1::Dialect::Form_IsValid(request.to())) return Refusal("to", "it is no known form");
  if (request.to() == v1::Dialect::CATIA) return Refusal("to", "CATIA's form is only read");
  if (!Request::Matching_IsValid(request.matching())) {
    return Refusal("matching", "it is no known way of matching");
  }
  if (request.matching() > Request::BY_NAME && !has_target) {
    return Refusal("matching", "it needs a target: give targetModelId or targetRevision");
  }
  if (!std::isfinite(request.tolerance()) || request.tolerance() < 0) {
    return Refusal("tolerance", "it must be positive");
  }
  return absl::OkStatus();
}

absl::StatusOr<dialects::Part> PartOf(const DocumentedPart& part, const char* field) {
  if (part.catalog.part() == nullptr) {
    return Refusal(field, "it is an arrangement, and the forms name only parts with a history");
  }
  ASSIGN_OR_RETURN(std::vector<dialects::Feature> features, DescribeFeatures(part));
  return dialects::Part(part.catalog.part()->complex, std::move(features));
}

v1::Resolution Describe(const naming::Resolution& resolution, const Catalog& catalog) {
  // The API counts the same statuses from 1.
  static_assert(static_cast<int>(naming::Resolution::Status::kUnknown) + 1 ==
                v1::Resolution::UNKNOWN);
  v1::Resolution out;
  out.set_status(static_cast<v1::Resolution::Status>(static_cast<int>(resolution.status) + 1));
  for (const naming::EntityId id : resolution.entities)
    *out.add_entities() = catalog.Entity(ToApi(id));
  out.set_message(resolution.reason);
  return out;
}

// Adds what one of a name's entities became to what the others did. The gravest status stands, so
// the loss of one of several candidates does not make the rest certain.
void Gather(const v1::Resolution& heir, v1::Resolution& all) {
  for (const v1::Entity& entity : heir.entities()) {
    const auto is_same = [&](const v1::Entity& one) { return one.id() == entity.id(); };
    if (std::ranges::none_of(all.entities(), is_same)) *all.add_entities() = entity;
  }
  all.set_rests_on_match(all.rests_on_match() || heir.rests_on_match());
  if (heir.status() != v1::Resolution::AMBIGUOUS) return;
  all.set_status(heir.status());
  all.set_message(heir.message());
}

class Translator {
 public:
  struct End {
    const Catalog& catalog;
    const dialects::Part& part;
  };

  Translator(const Request& request, End source, End target, const Picker& picker)
      : request_(request),
        source_(source),
        target_(target),
        picker_(picker),
        reader_(MakeDialect(request.from(), source.part)),
        writer_(MakeDialect(request.to(), target.part)) {
    if (request.matching() > Request::BY_NAME) matcher_.emplace(source.part, target.part);
  }

  absl::StatusOr<v1::Translation> Translate(const std::string& text) const {
    v1::Translation translation;
    v1::Resolution& resolution = *translation.mutable_resolution();
    ASSIGN_OR_RETURN(resolution, Read(text));
    if (&source_.part != &target_.part) resolution = Carry(resolution);
    resolution.set_name(text);
    for (const v1::Entity& entity : resolution.entities()) *translation.add_texts() = Write(entity);
    return translation;
  }

 private:
  absl::StatusOr<v1::Resolution> Read(const std::string& text) const {
    if (IsOwn(request_.from())) return source_.catalog.Resolve(text);
    if (reader_) return Describe(reader_->Read(text), source_.catalog);
    ASSIGN_OR_RETURN(const naming::Resolution picked,
                     ReadPick(text, request_.tolerance(), picker_));
    const auto is_known = [&](naming::EntityId id) {
      return Index(id) >= 0 && Index(id) < source_.catalog.size();
    };
    if (!std::ranges::all_of(picked.entities, is_known)) {
      return absl::InternalError("a pick found an entity that the revision does not have");
    }
    return Describe(picked, source_.catalog);
  }

  v1::Resolution Follow(const v1::Entity& entity) const {
    if (!matcher_) return target_.catalog.Resolve(entity.name());
    const naming::EntityId id = EntityIdOf(entity.id());
    const bool is_local = request_.matching() == Request::LOCAL;
    return Describe(is_local ? matcher_->Local(id) : matcher_->Global(id), target_.catalog);
  }

  // From what a name stands for in the source to what that became in the target.
  v1::Resolution Carry(const v1::Resolution& read) const {
    if (read.entities().empty()) return read;
    v1::Resolution all = read, heir;
    all.clear_entities();
    for (const v1::Entity& entity : read.entities()) {
      heir = Follow(entity);
      Gather(heir, all);
    }
    const bool took_one_step = read.status() == v1::Resolution::FOUND;
    const bool is_one_again = read.status() == v1::Resolution::SPLIT && all.entities_size() == 1;
    const bool has_split = read.status() == v1::Resolution::MERGED && all.entities_size() > 1;
    if (took_one_step || all.entities().empty()) {
      all.set_status(heir.status());
      all.set_message(heir.message());
    } else if (all.status() != v1::Resolution::AMBIGUOUS && (is_one_again || has_split)) {
      // It may be in any of the pieces of what it had merged with.
      all.set_status(has_split ? v1::Resolution::AMBIGUOUS : v1::Resolution::FOUND);
      all.set_message(has_split ? "what it was part of is now in pieces" : "it is in one piece");
    }
    return all;
  }

  v1::Translation::Text Write(const v1::Entity& entity) const {
    const naming::EntityId id = EntityIdOf(entity.id());
    v1::Translation::Text out;
    if (request_.to() == v1::Dialect::PICK) {
      out.set_text(
          Format(dialects::Pick{FromApi(entity.kind()), target_.part.complex()[id].point}));
      return out;
    }
    const absl::StatusOr<std::string> text = writer_ ? writer_->Write(id) : entity.name();
    if (!text.ok()) {
      out.set_warning(std::string{text.status().message()});
      return out;
    }
    out.set_text(*text);
    const v1::Resolution back =
        writer_ ? Describe(writer_->Read(*text), target_.catalog) : target_.catalog.Resolve(*text);
    if (back.entities_size() != 1 || back.entities(0).id() != entity.id()) {
      out.set_warning("it does not lead back to this entity alone: " + back.message());
    }
    return out;
  }

  const Request& request_;
  const End source_, target_;
  const Picker& picker_;
  const std::unique_ptr<dialects::Dialect> reader_, writer_;
  std::optional<dialects::Matcher> matcher_;
};

}  // namespace

absl::StatusOr<v1::TranslateResponse> Translate(const Request& request,
                                                const DocumentedPart& source,
                                                const DocumentedPart* target, const Picker& pick) {
  RETURN_IF_ERROR(Check(request, target != nullptr));
  ASSIGN_OR_RETURN(const dialects::Part source_part, PartOf(source, "modelId"));
  std::optional<dialects::Part> target_part;
  if (target != nullptr) {
    ASSIGN_OR_RETURN(dialects::Part part, PartOf(*target, "targetModelId"));
    target_part.emplace(std::move(part));
  }
  const Translator::End from{source.catalog, source_part};
  const Translator translator(
      request, from, target_part ? Translator::End{target->catalog, *target_part} : from, pick);
  v1::TranslateResponse response;
  for (const std::string& name : request.names()) {
    ASSIGN_OR_RETURN(*response.add_translations(), translator.Translate(name));
  }
  return response;
}

}  // namespace toponym::modeling
