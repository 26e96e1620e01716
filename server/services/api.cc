#include "server/services/api.h"

#include <string>

#include <absl/strings/str_cat.h>
#include <absl/strings/strip.h>

namespace toponym::server {
namespace {

// A method is named as its request is, without "Request".
template <typename Service, typename Request, typename Response>
Method Bind(const char* service_name, Service& service,
            absl::Status (Service::*call)(const Request&, Response&)) {
  const auto name = absl::StripSuffix(Request::descriptor()->name(), "Request");
  return Method(absl::StrCat("/toponym.v1.", service_name, "/", name), Request::default_instance(),
                Response::default_instance(),
                [&service, call](const Message& request, Message& response) {
                  return (service.*call)(static_cast<const Request&>(request),
                                         static_cast<Response&>(response));
                });
}

}  // namespace

Api::Api(Store& store, WorkerPool& workers)
    : revisions_(store, workers), models_(store, revisions_), naming_(store, revisions_) {
  const auto model = [this](auto call) { return Bind("ModelService", models_, call); };
  const auto naming = [this](auto call) { return Bind("NamingService", naming_, call); };
  methods_ = {
      model(&ModelService::CreateSession),    model(&ModelService::GetSession),
      model(&ModelService::ListSessions),     model(&ModelService::DeleteSession),
      model(&ModelService::CreateModel),      model(&ModelService::GetModel),
      model(&ModelService::ListModels),       model(&ModelService::DeleteModel),
      model(&ModelService::Regenerate),       model(&ModelService::GetRevision),
      model(&ModelService::ListRevisions),    model(&ModelService::DeleteRevision),
      model(&ModelService::ListEntities),     model(&ModelService::Export),
      naming(&NamingService::EntityToName),   naming(&NamingService::NameToEntity),
      naming(&NamingService::ClassifyPoints), naming(&NamingService::Classify),
  };
}

}  // namespace toponym::server
