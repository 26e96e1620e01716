#include "server/services/family_service.h"

#include <limits>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/audit/audit.h"
#include "server/base/status.h"
#include "server/services/families.h"
#include "server/services/paging.h"
#include "server/store/write_once.h"

namespace toponym::server {
namespace {

constexpr size_t kLongestFamilyId = 200;

absl::Status CheckNamesAreKnown(const v1::AuditRequest& request, const modeling::Catalog& part) {
  for (int i = 0; i < request.names_size(); ++i) {
    const v1::Resolution resolution = part.Resolve(request.names(i));
    if (resolution.status() != v1::Resolution::UNKNOWN) continue;
    return InvalidField(absl::StrCat("names[", i, "]"), resolution.message());
  }
  return absl::OkStatus();
}

absl::StatusOr<audit::Shape> BuildShape(Revisions& revisions, internal::Recipe recipe) {
  ASSIGN_OR_RETURN(internal::JobResult result, revisions.BuildInBackground(std::move(recipe)));
  ASSIGN_OR_RETURN(modeling::Catalog catalog, modeling::Catalog::Decode(result.snapshot()));
  return audit::Shape{std::move(*result.mutable_revision()), std::move(catalog)};
}

}  // namespace

absl::Status FamilyService::CreateFamily(const v1::CreateFamilyRequest& request,
                                         v1::CreateFamilyResponse& response) {
  v1::Family spelt_out = request.family();
  if (spelt_out.id().empty() || spelt_out.id().size() > kLongestFamilyId) {
    return InvalidField("family.id", absl::StrCat("it must be 1 to ", kLongestFamilyId, " bytes"));
  }
  spelt_out.clear_id();
  ASSIGN_OR_RETURN(LoadedFamily loaded, LoadFamily(spelt_out, "family", store_, revisions_));
  RETURN_IF_ERROR(loaded.example.Classify(loaded.family, loaded.example).status());
  loaded.family.set_id(request.family().id());
  *response.mutable_family() = std::move(loaded.family);
  return Commit(store_.database(), response,
                [&] { return Within("family", store_.AddFamily(response.family())); });
}

absl::Status FamilyService::GetFamily(const v1::GetFamilyRequest& request,
                                      v1::GetFamilyResponse& response) {
  v1::Family& family = *response.mutable_family();
  ASSIGN_OR_RETURN(family, store_.GetFamily(request.model_id(), request.family_id()));
  const RevisionKey key{family.model_id(), family.revision()};
  ASSIGN_OR_RETURN(*response.mutable_example(), store_.GetRevision(key));
  ASSIGN_OR_RETURN(const modeling::Catalog example, revisions_.CatalogOf(key));
  for (const std::string& name : family.essential()) {
    response.mutable_essential()->MergeFrom(example.Resolve(name).entities());
  }
  for (int id = 1; family.essential().empty() && id <= example.size(); ++id) {
    v1::Entity entity = example.Entity(id);
    // An arrangement marks its own.
    if (entity.has_selection() && !entity.selection().essential()) continue;
    *response.add_essential() = std::move(entity);
  }
  return absl::OkStatus();
}

absl::Status FamilyService::ListFamilies(const v1::ListFamiliesRequest& request,
                                         v1::ListFamiliesResponse& response) {
  const auto fetch = [&](PageRange range) {
    return store_.ListFamilies(request.model_id(), range);
  };
  return List("families/" + request.model_id(), request, fetch, *response.mutable_families(),
              *response.mutable_next_page_token());
}

absl::Status FamilyService::DeleteFamily(const v1::DeleteFamilyRequest& request,
                                         v1::DeleteFamilyResponse& response) {
  return Commit(store_.database(), response,
                [&] { return store_.DeleteFamily(request.model_id(), request.family_id()); });
}

absl::Status FamilyService::Audit(
    const v1::AuditRequest& request,
    const std::function<absl::Status(const v1::AuditResponse&)>& send) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const internal::Recipe base, revisions_.RecipeOf(key));
  audit::Plan plan;
  ASSIGN_OR_RETURN(plan.axes, audit::AxesOf(request));
  for (int i = 0; i < plan.axes.size(); ++i) {
    RETURN_IF_ERROR(CheckParameter(plan.axes[i].parameter(), base.document(),
                                   absl::StrCat("ranges[", i, "].parameter")));
  }
  ASSIGN_OR_RETURN(plan.watches, WatchesOf(request, key));
  plan.watches.insert(plan.watches.begin(), audit::WatchFeatures(base.document()));
  plan.build = [&](const audit::Point& point, const std::string& last_feature) {
    internal::Recipe recipe = base;
    recipe.clear_forced_failures();  // Other values may cure them.
    recipe.set_last_feature(last_feature);
    Parameters& parameters = *recipe.mutable_document()->mutable_parameters();
    for (int i = 0; i < plan.axes.size(); ++i) {
      parameters[plan.axes[i].parameter()].set_number_value(point[i]);
    }
    return BuildShape(revisions_, std::move(recipe));
  };
  v1::AuditResponse response;
  plan.report_progress = [&](const v1::AuditProgress& progress) {
    *response.mutable_progress() = progress;
    return send(response);
  };
  ASSIGN_OR_RETURN(v1::AuditReport report, audit::Run(plan));
  report.set_revision(key.number);
  *response.mutable_report() = std::move(report);
  return send(response);
}

absl::StatusOr<std::vector<audit::Watch>> FamilyService::WatchesOf(const v1::AuditRequest& request,
                                                                   const RevisionKey& key) {
  ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(key));
  RETURN_IF_ERROR(CheckNamesAreKnown(request, part));
  std::vector<audit::Watch> watches = {
      audit::WatchNames({request.names().begin(), request.names().end()})};
  ASSIGN_OR_RETURN(modeling::Tags tags, store_.AllTags(key.model_id));
  watches.push_back(audit::WatchTags(std::move(tags)));
  ASSIGN_OR_RETURN(const std::vector<v1::Family> families, FamiliesOf(request));
  for (size_t i = 0; i < families.size(); ++i) {
    const std::string path = absl::StrCat("families[", i, "]");
    ASSIGN_OR_RETURN(LoadedFamily loaded, LoadFamily(families[i], path, store_, revisions_));
    RETURN_IF_ERROR(Recited("family", path, loaded.example.Classify(loaded.family, part).status()));
    watches.push_back(audit::WatchFamily(std::move(loaded.family), std::move(loaded.example),
                                         families[i].id().empty() ? path : families[i].id()));
  }
  return watches;
}

absl::StatusOr<std::vector<v1::Family>> FamilyService::FamiliesOf(const v1::AuditRequest& request) {
  if (request.families().empty()) {
    constexpr PageRange kAll{.size = std::numeric_limits<int>::max() - 1};
    ASSIGN_OR_RETURN(Page<v1::Family> stored, store_.ListFamilies(request.model_id(), kAll));
    return std::move(stored.items);
  }
  std::vector<v1::Family> families(request.families().begin(), request.families().end());
  for (v1::Family& family : families) {
    if (family.model_id().empty()) family.set_model_id(request.model_id());
  }
  return families;
}

}  // namespace toponym::server
