#include "server/services/api.h"

#include <string>

#include <absl/strings/str_cat.h>
#include <absl/strings/strip.h>

namespace toponym::server {
namespace {

// A method is named as its request is, without "Request".
std::string PathOf(const char* service_name, const Message& request) {
  const auto name = absl::StripSuffix(request.GetDescriptor()->name(), "Request");
  return absl::StrCat("/toponym.v1.", service_name, "/", name);
}

template <typename Service, typename Request, typename Response>
Method Bind(const char* service_name, Service& service,
            absl::Status (Service::*call)(const Request&, Response&)) {
  return Method(PathOf(service_name, Request::default_instance()), Request::default_instance(),
                Response::default_instance(),
                [&service, call](const Message& request, Message& response) {
                  return (service.*call)(static_cast<const Request&>(request),
                                         static_cast<Response&>(response));
                });
}

template <typename Service, typename Request, typename Send>
Method BindStream(const char* service_name, Service& service,
                  absl::Status (Service::*call)(const Request&, const Send&)) {
  return Method(PathOf(service_name, Request::default_instance()), Request::default_instance(),
                [&service, call](const Message& request, const Method::Emit& emit) {
                  return (service.*call)(static_cast<const Request&>(request), emit);
                });
}

}  // namespace

Api::Api(Store& store, WorkerPool& workers)
    : revisions_(store, workers),
      models_(store, revisions_),
      imports_(workers),
      archives_(store),
      naming_(store, revisions_),
      families_(store, revisions_),
      tags_(store, revisions_),
      impacts_(store, revisions_),
      access_(store) {
  const auto add = [this](const char* name, auto& service, auto... calls) {
    (methods_.push_back(Bind(name, service, calls)), ...);
  };
  add("ModelService", models_, &ModelService::CreateSession, &ModelService::GetSession,
      &ModelService::ListSessions, &ModelService::DeleteSession, &ModelService::CreateModel,
      &ModelService::GetModel, &ModelService::ListModels, &ModelService::DeleteModel,
      &ModelService::Regenerate, &ModelService::Rebind, &ModelService::GetRevision,
      &ModelService::ListRevisions, &ModelService::DeleteRevision, &ModelService::ListEntities,
      &ModelService::Export, &ModelService::Edit, &ModelService::Revert, &ModelService::GetMesh);
  add("ModelService", imports_, &ImportService::ImportFreeCad);
  add("ModelService", archives_, &ArchiveService::ExportModel, &ArchiveService::ImportModel);
  add("NamingService", naming_, &NamingService::EntityToName, &NamingService::NameToEntity,
      &NamingService::Lineage, &NamingService::Diff, &NamingService::Translate,
      &NamingService::Explain, &NamingService::ClassifyPoints, &NamingService::Classify);
  add("FamilyService", families_, &FamilyService::CreateFamily, &FamilyService::GetFamily,
      &FamilyService::ListFamilies, &FamilyService::DeleteFamily);
  methods_.push_back(BindStream("FamilyService", families_, &FamilyService::Audit));
  add("TagService", tags_, &TagService::CreateTags, &TagService::UpdateTags,
      &TagService::DeleteTags, &TagService::ListTags);
  add("TagService", impacts_, &ImpactService::Impact, &ImpactService::ExportSolver);
  methods_.push_back(BindStream("TagService", impacts_, &ImpactService::Watch));
  add("AccessService", access_, &AccessService::GetCaller, &AccessService::CreateToken,
      &AccessService::ListTokens, &AccessService::RevokeToken, &AccessService::ShareSession,
      &AccessService::UnshareSession, &AccessService::ListShares, &AccessService::ListAuditEntries);
}

}  // namespace toponym::server
