#include "server/transport/grpc_server.h"

#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include <absl/strings/str_replace.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/impl/rpc_service_method.h>
#include <grpcpp/impl/service_type.h>
#include <grpcpp/resource_quota.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>
#include <grpcpp/server_context.h>
#include <grpcpp/support/byte_buffer.h>
#include <grpcpp/support/method_handler.h>
#include <grpcpp/support/sync_stream.h>

#include "server/base/call.h"
#include "server/base/status.h"
#include "server/transport/browsers.h"
#include "server/transport/errors.h"
#include "toponym/v1/services.pb.h"

namespace toponym::server {
namespace {

// Reflection finds the services' descriptions at run time. Nothing else refers to them, so the
// linker would leave them out.
[[gnu::used]] const auto* const kDescriptions = &descriptor_table_toponym_2fv1_2fservices_2eproto;

constexpr std::chrono::seconds kFarewellLimit(2);
// gRPC waits for each connection to take its leave, which an idle client does only when it next
// calls. So once the calls are over, connections get no more than this.
constexpr std::chrono::milliseconds kLastBytesLimit(100);

std::string Metadata(const grpc::ServerContext& context, const char* key) {
  const auto found = context.client_metadata().find(key);
  if (found == context.client_metadata().end()) return "";
  return {found->second.data(), found->second.size()};
}

grpc::Status Answer(const Method& method, const TransportOptions& options,
                    grpc::ServerContext& context, const grpc::ByteBuffer& request,
                    const std::function<bool(const grpc::ByteBuffer&)>& write) {
  const CallScope scope(
      {.request_id = RequestIdFrom(Metadata(context, "x-request-id")),
       .peer = context.peer(),
       .authorization = Metadata(context, "authorization"),
       .idempotency_key = Metadata(context, "idempotency-key"),
       .deadline = DeadlineIn(context.deadline() - std::chrono::system_clock::now()),
       .client_has_left = [&context] { return context.IsCancelled(); }});
  context.AddInitialMetadata("x-request-id", CurrentCall().request_id);
  grpc::Slice bytes;
  if (grpc::Status read = request.DumpToSingleSlice(&bytes); !read.ok()) return read;
  const auto deliver = [&](const std::string& response) {
    const grpc::Slice slice(response);
    return write(grpc::ByteBuffer(&slice, 1));
  };
  absl::Status status = CheckOrigin(Metadata(context, "origin"), /*host_header=*/"", options);
  if (status.ok()) {
    status = method.Stream(Encoding::kProto,
                           {reinterpret_cast<const char*>(bytes.begin()), bytes.size()}, deliver);
  }
  if (status.ok()) return grpc::Status::OK;
  const GrpcError error(status);
  return {static_cast<grpc::StatusCode>(status.code()), error.message, error.details};
}

std::shared_ptr<grpc::ServerCredentials> CredentialsOf(const std::optional<Tls>& tls) {
  if (!tls) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions ssl(
      tls->client_authorities.empty() ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
                                      : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  ssl.pem_root_certs = tls->client_authorities;
  ssl.pem_key_cert_pairs.push_back({tls->key, tls->certificate});
  return grpc::SslServerCredentials(ssl);
}

void SetLimits(const TransportOptions& options, grpc::ServerBuilder& builder) {
  builder.SetMaxReceiveMessageSize(kLargestRequest);
  // Each call has a thread, and a few more poll.
  constexpr int kPollers = 4;
  grpc::ResourceQuota quota;
  builder.SetResourceQuota(
      quota.SetMaxThreads(options.most_connections + kPollers).Resize(8 * kLargestRequest));
  const int idle_ms = std::chrono::ceil<std::chrono::milliseconds>(options.idle_timeout).count();
  for (const char* timer : {GRPC_ARG_MAX_CONNECTION_IDLE_MS, GRPC_ARG_SERVER_HANDSHAKE_TIMEOUT_MS,
                            GRPC_ARG_KEEPALIVE_TIME_MS}) {
    builder.AddChannelArgument(timer, idle_ms);
  }
}

class CallCount {
 public:
  void Add(int change) {
    const std::lock_guard lock(mutex_);
    count_ += change;
    changed_.notify_all();
  }

  void AwaitZero(std::chrono::seconds limit) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, limit, [this] { return count_ == 0; });
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  int count_ = 0;
};

// Counts a call until its answer has been sent.
class CountedHandler final : public grpc::internal::MethodHandler {
 public:
  CountedHandler(std::unique_ptr<MethodHandler> handler, CallCount& calls)
      : handler_(std::move(handler)), calls_(calls) {}

  void RunHandler(const HandlerParameter& parameter) override {
    calls_.Add(1);
    handler_->RunHandler(parameter);
    calls_.Add(-1);
  }

  void* Deserialize(grpc_call* call, grpc_byte_buffer* request, grpc::Status* status,
                    void** handler_data) override {
    return handler_->Deserialize(call, request, status, handler_data);
  }

 private:
  std::unique_ptr<MethodHandler> handler_;
  CallCount& calls_;
};

// Registers methods as generated code does, but from the table, so that no call is listed twice.
class TableService final : public grpc::Service {
 public:
  explicit TableService(const TransportOptions& options) : options_(options) {}

  void Add(const Method& method, CallCount& calls) {
    using grpc::internal::RpcMethod;
    AddMethod(new grpc::internal::RpcServiceMethod(
        method.path().c_str(),
        method.streams() ? RpcMethod::SERVER_STREAMING : RpcMethod::NORMAL_RPC,
        new CountedHandler(method.streams() ? Streaming(method) : Unary(method), calls)));
  }

 private:
  using Bytes = grpc::ByteBuffer;

  std::unique_ptr<grpc::internal::MethodHandler> Unary(const Method& method) {
    const auto handle = [this, &method](TableService*, grpc::ServerContext* context,
                                        const Bytes* request, Bytes* response) {
      return Answer(method, options_, *context, *request, [&](const Bytes& bytes) {
        *response = bytes;
        return true;
      });
    };
    return std::make_unique<grpc::internal::RpcMethodHandler<TableService, Bytes, Bytes>>(handle,
                                                                                          this);
  }

  std::unique_ptr<grpc::internal::MethodHandler> Streaming(const Method& method) {
    const auto handle = [this, &method](TableService*, grpc::ServerContext* context,
                                        const Bytes* request, grpc::ServerWriter<Bytes>* writer) {
      return Answer(method, options_, *context, *request, [&](const Bytes& bytes) {
        return writer->Write(bytes) && !context->IsCancelled();
      });
    };
    return std::make_unique<grpc::internal::ServerStreamingHandler<TableService, Bytes, Bytes>>(
        handle, this);
  }

  const TransportOptions options_;
};

std::string ServiceOf(const Method& method) {
  return method.path().substr(1, method.path().rfind('/') - 1);
}

}  // namespace

struct GrpcServer::Running {
  CallCount calls;
  std::map<std::string, TableService> services;
  std::unique_ptr<grpc::Server> server;
};

absl::StatusOr<std::unique_ptr<GrpcServer>> GrpcServer::OnPort(Endpoint endpoint,
                                                               const Methods& methods,
                                                               const TransportOptions& options) {
  // gRPC does not tell its caller why it cannot listen, so try the port first.
  RETURN_IF_ERROR(Listener::Open(endpoint).status());
  std::unique_ptr<GrpcServer> server(new GrpcServer);
  ASSIGN_OR_RETURN(endpoint.port, server->Start(endpoint.ToString(), methods, options));
  server->address_ = endpoint.ToString();
  return server;
}

absl::StatusOr<std::unique_ptr<GrpcServer>> GrpcServer::OnUnixSocket(const std::string& path,
                                                                     const Methods& methods,
                                                                     TransportOptions options) {
  options.tls.reset();
  // gRPC would unlink the socket of a server that is running.
  RETURN_IF_ERROR(CheckSocketPathIsFree(path));
  std::unique_ptr<GrpcServer> server(new GrpcServer);
  server->address_ = "unix:" + path;
  const std::string uri = absl::StrReplaceAll(server->address_, {{"%", "%25"}});
  RETURN_IF_ERROR(server->Start(uri, methods, options).status());
  return server;
}

GrpcServer::GrpcServer() : running_(std::make_unique<Running>()) {}

GrpcServer::~GrpcServer() {
  if (!running_->server) return;
  running_->server->GetHealthCheckService()->Shutdown();
  running_->calls.AwaitZero(kFarewellLimit);
  running_->server->Shutdown(std::chrono::system_clock::now() + kLastBytesLimit);
}

void GrpcServer::SetServing(bool serving) {
  running_->server->GetHealthCheckService()->SetServingStatus(serving);
}

absl::StatusOr<int> GrpcServer::Start(const std::string& address, const Methods& methods,
                                      const TransportOptions& options) {
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort(address, CredentialsOf(options.tls), &port);
  // Otherwise a second server would silently take half of the connections.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  SetLimits(options, builder);
  for (const Method& method : methods) {
    running_->services.try_emplace(ServiceOf(method), options)
        .first->second.Add(method, running_->calls);
  }
  for (auto& [name, service] : running_->services) builder.RegisterService(&service);
  running_->server = builder.BuildAndStart();
  if (!running_->server) return absl::UnavailableError("cannot listen on " + address);
  for (const auto& [name, service] : running_->services) {
    running_->server->GetHealthCheckService()->SetServingStatus(name, true);
  }
  return port;
}

}  // namespace toponym::server
