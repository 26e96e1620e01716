#include "client/cpp/client.h"

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <grpcpp/create_channel.h>

#include "naming/status_macros.h"
#include "toponym/v1/services.grpc.pb.h"

namespace toponym::client {
namespace {

bool IsLoopback(const std::string& address) {
  return address.starts_with("127.") || address.starts_with("localhost:") ||
         address.starts_with("[::1]");
}

std::shared_ptr<grpc::Channel> OpenChannel(const std::string& address,
                                           const std::optional<TlsOptions>& tls) {
  grpc::ChannelArguments arguments;
  // An exported part is often larger than gRPC's own limit of 4 MiB.
  arguments.SetMaxReceiveMessageSize(-1);
  // gRPC would send even these through $http_proxy, which cannot reach them.
  if (IsLoopback(address)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  const auto credentials =
      tls ? grpc::SslCredentials({tls->authorities, tls->key, tls->certificate})
          : grpc::InsecureChannelCredentials();
  return grpc::CreateCustomChannel(address, credentials, arguments);
}

}  // namespace

class Client::Connection {
 public:
  Connection(std::string address, ClientOptions options)
      : address_(std::move(address)),
        options_(std::move(options)),
        channel_(OpenChannel(address_, options_.tls)),
        models_(channel_),
        naming_(channel_),
        families_(channel_),
        tags_(channel_),
        access_(channel_) {}

  template <typename Stub, typename Request, typename Response>
  absl::StatusOr<Response> Call(grpc::Status (Stub::*method)(grpc::ClientContext*, const Request&,
                                                             Response*),
                                const Request& request) {
    grpc::ClientContext context;
    Response response;
    RETURN_IF_ERROR(Begin(context));
    absl::Status status = End(context, (StubFor<Stub>().*method)(&context, request, &response));
    if (!status.ok()) return status;
    return response;
  }

  // Shows `take` each response until it returns false, which is no error.
  template <typename Stub, typename Request, typename Response, typename Take>
  absl::Status Follow(std::unique_ptr<grpc::ClientReader<Response>> (Stub::*method)(
                          grpc::ClientContext*, const Request&),
                      const Request& request, const Take& take) {
    grpc::ClientContext context;
    RETURN_IF_ERROR(Begin(context));
    const auto stream = (StubFor<Stub>().*method)(&context, request);
    bool wanted = true;
    for (Response response; stream->Read(&response);) {
      wanted = wanted && take(response);
      if (!wanted) context.TryCancel();
    }
    const absl::Status status = End(context, stream->Finish());
    return wanted ? status : absl::OkStatus();
  }

  void CancelCalls() {
    const std::lock_guard lock(mutex_);
    for (grpc::ClientContext* context : running_) context->TryCancel();
  }

 private:
  template <typename Stub>
  Stub& StubFor() {
    return std::get<Stub&>(std::tie(models_, naming_, families_, tags_, access_));
  }

  absl::Status Begin(grpc::ClientContext& context) {
    // gRPC would abort the program.
    if (!std::ranges::all_of(options_.token, absl::ascii_isgraph)) {
      return absl::InvalidArgumentError("the token must be one word of ASCII characters");
    }
    if (!options_.token.empty()) context.AddMetadata("authorization", "Bearer " + options_.token);
    if (options_.timeout)
      context.set_deadline(std::chrono::system_clock::now() + *options_.timeout);
    const std::lock_guard lock(mutex_);
    running_.insert(&context);
    return absl::OkStatus();
  }

  absl::Status End(grpc::ClientContext& context, const grpc::Status& status) {
    const std::lock_guard lock(mutex_);
    running_.erase(&context);
    // The two libraries number their codes alike.
    const auto code = static_cast<absl::StatusCode>(status.error_code());
    if (code != absl::StatusCode::kUnavailable) return {code, status.error_message()};
    return {code, absl::StrCat("no answer from a gRPC server at ", address_, ": ",
                               status.error_message())};
  }

  const std::string address_;
  const ClientOptions options_;
  const std::shared_ptr<grpc::Channel> channel_;
  v1::ModelService::Stub models_;
  v1::NamingService::Stub naming_;
  v1::FamilyService::Stub families_;
  v1::TagService::Stub tags_;
  v1::AccessService::Stub access_;

  std::mutex mutex_;
  std::set<grpc::ClientContext*> running_;
};

Client::Client(const std::string& address, ClientOptions options)
    : connection_(std::make_shared<Connection>(address, std::move(options))) {}

void Client::CancelCalls() const { connection_->CancelCalls(); }

Client::Reply<v1::AuditReport> Client::Audit(const v1::AuditRequest& request,
                                             const AuditObserver& observer) const {
  v1::AuditReport report;
  bool wanted = true;
  const auto take = [&](v1::AuditResponse& response) {
    if (response.has_report()) report = std::move(*response.mutable_report());
    if (observer && response.has_progress()) wanted = observer(response.progress());
    return wanted;
  };
  RETURN_IF_ERROR(connection_->Follow(&v1::FamilyService::Stub::Audit, request, take));
  if (!wanted) return absl::CancelledError("the audit was cancelled");
  return report;
}

absl::Status Client::Watch(const v1::WatchRequest& request, const Watcher& watcher) const {
  return connection_->Follow(&v1::TagService::Stub::Watch, request, watcher);
}

#define TOPONYM_DEFINE_CALL(Service, Method)                                                     \
  Client::Reply<v1::Method##Response> Client::Method(const v1::Method##Request& request) const { \
    return connection_->Call(&v1::Service::Stub::Method, request);                               \
  }

TOPONYM_DEFINE_CALL(ModelService, CreateSession)
TOPONYM_DEFINE_CALL(ModelService, GetSession)
TOPONYM_DEFINE_CALL(ModelService, ListSessions)
TOPONYM_DEFINE_CALL(ModelService, DeleteSession)
TOPONYM_DEFINE_CALL(ModelService, CreateModel)
TOPONYM_DEFINE_CALL(ModelService, GetModel)
TOPONYM_DEFINE_CALL(ModelService, ListModels)
TOPONYM_DEFINE_CALL(ModelService, DeleteModel)
TOPONYM_DEFINE_CALL(ModelService, Regenerate)
TOPONYM_DEFINE_CALL(ModelService, Rebind)
TOPONYM_DEFINE_CALL(ModelService, GetRevision)
TOPONYM_DEFINE_CALL(ModelService, ListRevisions)
TOPONYM_DEFINE_CALL(ModelService, DeleteRevision)
TOPONYM_DEFINE_CALL(ModelService, ListEntities)
TOPONYM_DEFINE_CALL(ModelService, Export)
TOPONYM_DEFINE_CALL(ModelService, ImportFreeCad)
TOPONYM_DEFINE_CALL(ModelService, ExportModel)
TOPONYM_DEFINE_CALL(ModelService, ImportModel)
TOPONYM_DEFINE_CALL(ModelService, Edit)
TOPONYM_DEFINE_CALL(ModelService, Revert)
TOPONYM_DEFINE_CALL(ModelService, GetMesh)
TOPONYM_DEFINE_CALL(NamingService, EntityToName)
TOPONYM_DEFINE_CALL(NamingService, NameToEntity)
TOPONYM_DEFINE_CALL(NamingService, Explain)
TOPONYM_DEFINE_CALL(NamingService, Translate)
TOPONYM_DEFINE_CALL(NamingService, Lineage)
TOPONYM_DEFINE_CALL(NamingService, Diff)
TOPONYM_DEFINE_CALL(NamingService, ClassifyPoints)
TOPONYM_DEFINE_CALL(NamingService, Classify)
TOPONYM_DEFINE_CALL(FamilyService, CreateFamily)
TOPONYM_DEFINE_CALL(FamilyService, GetFamily)
TOPONYM_DEFINE_CALL(FamilyService, ListFamilies)
TOPONYM_DEFINE_CALL(FamilyService, DeleteFamily)
TOPONYM_DEFINE_CALL(TagService, CreateTags)
TOPONYM_DEFINE_CALL(TagService, UpdateTags)
TOPONYM_DEFINE_CALL(TagService, DeleteTags)
TOPONYM_DEFINE_CALL(TagService, ListTags)
TOPONYM_DEFINE_CALL(TagService, Impact)
TOPONYM_DEFINE_CALL(TagService, ExportSolver)
TOPONYM_DEFINE_CALL(AccessService, GetCaller)
TOPONYM_DEFINE_CALL(AccessService, CreateToken)
TOPONYM_DEFINE_CALL(AccessService, ListTokens)
TOPONYM_DEFINE_CALL(AccessService, RevokeToken)
TOPONYM_DEFINE_CALL(AccessService, ShareSession)
TOPONYM_DEFINE_CALL(AccessService, UnshareSession)
TOPONYM_DEFINE_CALL(AccessService, ListShares)
TOPONYM_DEFINE_CALL(AccessService, ListAuditEntries)

}  // namespace toponym::client
