#include "server/services/naming_service.h"

#include <algorithm>
#include <optional>
#include <utility>

#include <absl/strings/str_cat.h>

#include "modeling/dialects/translate.h"
#include "modeling/explanation.h"
#include "modeling/history/diff.h"
#include "modeling/sets.h"
#include "server/base/status.h"
#include "server/services/families.h"

namespace toponym::server {
namespace {

bool IsPick(const v1::EntitySelector& selector) { return !selector.at().empty(); }

absl::Status CheckSelector(const v1::EntitySelector& selector, int index,
                           const modeling::Catalog& catalog) {
  const auto refuse = [&](const char* field, const std::string& problem) {
    return InvalidField(absl::StrCat("entities[", index, "]", field), problem);
  };
  const int id = selector.id();
  if (IsPick(selector) == (id != 0)) return refuse("", "give either `id`, or `kind` and `at`");
  if (IsPick(selector)) return absl::OkStatus();
  if (id < 0 || id > catalog.size()) {
    return refuse(".id", absl::StrCat("there is no entity ", id, " among this revision's ",
                                      catalog.size(), ". An id is valid in one revision only."));
  }
  if (selector.kind() != v1::Entity::KIND_UNSPECIFIED && selector.kind() != catalog.KindOf(id)) {
    return refuse(".kind", absl::StrCat("entity ", id, " is of kind ",
                                        v1::Entity::Kind_Name(catalog.KindOf(id))));
  }
  return absl::OkStatus();
}

absl::StatusOr<modeling::DocumentedPart> LoadDocumented(const RevisionKey& key, Store& store,
                                                        Revisions& revisions) {
  ASSIGN_OR_RETURN(modeling::Catalog catalog, revisions.CatalogOf(key));
  ASSIGN_OR_RETURN(v1::Revision revision, store.GetRevision(key));
  return modeling::DocumentedPart{std::move(catalog), std::move(*revision.mutable_document())};
}

}  // namespace

absl::Status NamingService::EntityToName(const v1::EntityToNameRequest& request,
                                         v1::EntityToNameResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const modeling::Catalog catalog,
                   revisions_.CatalogOf(key, request.after_feature()));
  for (int i = 0; i < request.entities_size(); ++i) {
    RETURN_IF_ERROR(CheckSelector(request.entities(i), i, catalog));
  }
  ASSIGN_OR_RETURN(const std::vector<int> ids, SelectIds(key, request));
  for (const int id : ids) {
    if (id < 1 || id > catalog.size()) {
      return absl::InternalError("a pick found an entity that the stored revision does not have");
    }
    *response.add_entities() = catalog.Entity(id);
  }
  response.set_revision(key.number);
  return absl::OkStatus();
}

absl::Status NamingService::NameToEntity(const v1::NameToEntityRequest& request,
                                         v1::NameToEntityResponse& response) {
  if (request.from_revision() < 0) {
    return InvalidField("fromRevision", "revisions are numbered from 1");
  }
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const modeling::Catalog catalog,
                   revisions_.CatalogOf(key, request.after_feature()));
  for (const std::string& name : request.names()) {
    *response.add_resolutions() = catalog.Resolve(name);
  }
  for (int i = 0; i < request.references_size(); ++i) {
    ASSIGN_OR_RETURN(
        *response.add_resolutions(),
        modeling::ResolveSet(request.references(i), catalog, absl::StrCat("references[", i, "]")));
  }
  response.set_revision(key.number);
  return absl::OkStatus();
}

absl::Status NamingService::Lineage(const v1::LineageRequest& request,
                                    v1::LineageResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  internal::Job job;
  *job.mutable_lineage() = request;
  ASSIGN_OR_RETURN(internal::JobResult result, revisions_.RunOn(key, std::move(job)));
  response.Swap(result.mutable_lineage());
  response.set_revision(key.number);
  return absl::OkStatus();
}

absl::Status NamingService::Diff(const v1::DiffRequest& request, v1::DiffResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  const std::string& from_model =
      request.from_model_id().empty() ? key.model_id : request.from_model_id();
  const bool from_the_one_before = from_model == key.model_id && request.from_revision() == 0;
  if (from_the_one_before && key.number == 1) {
    return InvalidField("fromRevision", "it is required, since no revision is before the first");
  }
  ASSIGN_OR_RETURN(
      const RevisionKey from,
      revisions_.FindOther("from", from_model,
                           from_the_one_before ? key.number - 1 : request.from_revision()));
  ASSIGN_OR_RETURN(const modeling::Catalog before, revisions_.CatalogOf(from));
  ASSIGN_OR_RETURN(const modeling::Catalog after, revisions_.CatalogOf(key));
  response = modeling::Diff(before, after, request.include_kept());
  response.set_revision(key.number);
  response.set_from_revision(from.number);
  return absl::OkStatus();
}

absl::Status NamingService::Translate(const v1::TranslateRequest& request,
                                      v1::TranslateResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const modeling::DocumentedPart source, LoadDocumented(key, store_, revisions_));
  RevisionKey target_key = key;
  std::optional<modeling::DocumentedPart> target;
  if (const std::string& other = request.target_model_id();
      !other.empty() || request.target_revision() != 0) {
    ASSIGN_OR_RETURN(target_key,
                     revisions_.FindOther("target", other.empty() ? key.model_id : other,
                                          request.target_revision()));
    ASSIGN_OR_RETURN(target, LoadDocumented(target_key, store_, revisions_));
  }
  const auto pick = [&](const v1::EntitySelector& selector) -> absl::StatusOr<int> {
    v1::EntityToNameRequest one;
    *one.add_entities() = selector;
    ASSIGN_OR_RETURN(const std::vector<int> ids, SelectIds(key, one));
    return ids.front();
  };
  ASSIGN_OR_RETURN(response,
                   modeling::Translate(request, source, target ? &*target : nullptr, pick));
  response.set_revision(key.number);
  response.set_target_revision(target_key.number);
  return absl::OkStatus();
}

absl::Status NamingService::Explain(const v1::ExplainRequest& request,
                                    v1::ExplainResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const modeling::Catalog catalog,
                   revisions_.CatalogOf(key, request.after_feature()));
  ASSIGN_OR_RETURN(response, modeling::Explain(request.name(), catalog));
  return absl::OkStatus();
}

absl::Status NamingService::ClassifyPoints(const v1::ClassifyPointsRequest& request,
                                           v1::ClassifyPointsResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  if (request.points().empty()) return absl::OkStatus();
  internal::Job job;
  *job.mutable_locate()->mutable_points() = request.points();
  ASSIGN_OR_RETURN(internal::JobResult result, revisions_.RunOn(key, std::move(job)));
  response.mutable_results()->Swap(result.mutable_locations());
  return absl::OkStatus();
}

absl::Status NamingService::Classify(const v1::ClassifyRequest& request,
                                     v1::ClassifyResponse& response) {
  ASSIGN_OR_RETURN(const LoadedFamily loaded,
                   LoadFamily(request.family(), "family", store_, revisions_));
  ASSIGN_OR_RETURN(const CandidatePart candidate,
                   Within("candidate", LoadCandidate(request.candidate(), loaded.example_key())));
  ASSIGN_OR_RETURN(response, loaded.example.Classify(loaded.family, candidate.catalog));
  for (const v1::FeatureResult& feature : candidate.revision.features()) {
    if (feature.status() == v1::FeatureResult::FAILED) *response.add_failed_features() = feature;
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<int>> NamingService::SelectIds(const RevisionKey& key,
                                                          const v1::EntityToNameRequest& request) {
  std::vector<int> ids;
  if (std::ranges::any_of(request.entities(), IsPick)) {
    internal::Job job;
    *job.mutable_pick()->mutable_selectors() = request.entities();
    ASSIGN_OR_RETURN(const internal::JobResult result,
                     revisions_.RunOn(key, std::move(job), request.after_feature()));
    ids.assign(result.picked().begin(), result.picked().end());
  }
  ids.resize(request.entities_size());
  for (int i = 0; i < request.entities_size(); ++i) {
    if (!IsPick(request.entities(i))) ids[i] = request.entities(i).id();
  }
  return ids;
}

absl::StatusOr<NamingService::CandidatePart> NamingService::LoadCandidate(
    const v1::Candidate& candidate, const RevisionKey& example) {
  const std::string& model_id =
      candidate.model_id().empty() ? example.model_id : candidate.model_id();
  const bool is_variant = !candidate.parameters().empty();
  const bool varies_example =
      is_variant && model_id == example.model_id && candidate.revision() == 0;
  ASSIGN_OR_RETURN(
      const RevisionKey key,
      revisions_.Find(model_id, varies_example ? example.number : candidate.revision()));
  if (is_variant) {
    ASSIGN_OR_RETURN(BuiltRevision variant,
                     revisions_.BuildEdit(key, {.parameters = &candidate.parameters()}));
    ASSIGN_OR_RETURN(modeling::Catalog catalog, modeling::Catalog::Decode(variant.snapshot));
    return CandidatePart{std::move(variant.revision), std::move(catalog)};
  }
  ASSIGN_OR_RETURN(v1::Revision revision, store_.GetRevision(key));
  ASSIGN_OR_RETURN(modeling::Catalog catalog, revisions_.CatalogOf(key));
  return CandidatePart{std::move(revision), std::move(catalog)};
}

}  // namespace toponym::server
