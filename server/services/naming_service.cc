#include "server/services/naming_service.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/base/status.h"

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

// Puts the fields that an error cites under the request's field `parent`.
template <typename T>
absl::StatusOr<T> Within(const char* parent, absl::StatusOr<T> result) {
  const bool cites_field =
      absl::IsInvalidArgument(result.status()) || absl::IsNotFound(result.status());
  if (cites_field) return WithPrefix(absl::StrCat(parent, "."), result.status());
  return result;
}

}  // namespace

absl::Status NamingService::EntityToName(const v1::EntityToNameRequest& request,
                                         v1::EntityToNameResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const modeling::Catalog catalog, revisions_.CatalogOf(key));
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
  ASSIGN_OR_RETURN(const modeling::Catalog catalog, revisions_.CatalogOf(key));
  for (const std::string& name : request.names()) {
    *response.add_resolutions() = catalog.Resolve(name);
  }
  response.set_revision(key.number);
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
  const v1::Family& family = request.family();
  ASSIGN_OR_RETURN(const RevisionKey key,
                   Within("family", revisions_.Find(family.model_id(), family.revision())));
  ASSIGN_OR_RETURN(const modeling::Catalog example, revisions_.CatalogOf(key));
  ASSIGN_OR_RETURN(const CandidatePart candidate,
                   Within("candidate", LoadCandidate(request.candidate(), key)));
  ASSIGN_OR_RETURN(response, example.Classify(family, candidate.catalog));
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
    ASSIGN_OR_RETURN(const internal::JobResult result, revisions_.RunOn(key, std::move(job)));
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
