#include "server/server.h"

#include <optional>
#include <utility>

#include "server/base/status.h"
#include "server/services/api.h"
#include "server/store/location.h"
#include "server/transport/grpc_server.h"
#include "server/transport/http_server.h"
#include "server/workers/worker_pool.h"

namespace toponym::server {
namespace {

constexpr char kOff[] = "off";
constexpr std::string_view kUnixScheme = "unix:";
constexpr std::chrono::seconds kStopGrace(3);

template <typename T>
absl::StatusOr<T> About(const std::string& flag, absl::StatusOr<T> result) {
  if (!result.ok()) return WithPrefix(flag + ": ", result.status());
  return result;
}

absl::StatusOr<Endpoint> AllowedEndpoint(const std::string& address, const ServerOptions& options) {
  ASSIGN_OR_RETURN(Endpoint endpoint, Endpoint::Resolve(address));
  if (endpoint.IsLoopback() || options.allow_unauthenticated_remote) return endpoint;
  return absl::InvalidArgumentError(
      address +
      " is not a loopback address, and whoever reaches it could read and delete every model. "
      "To listen there all the same, add --allow-unauthenticated-remote.");
}

// These two give null for a transport that is off.
absl::StatusOr<std::unique_ptr<HttpServer>> StartHttp(const ServerOptions& options,
                                                      const Methods& methods, Site site) {
  if (options.http == kOff) return nullptr;
  ASSIGN_OR_RETURN(const Endpoint endpoint, AllowedEndpoint(options.http, options));
  ASSIGN_OR_RETURN(Listener listener, Listener::Open(endpoint));
  return std::make_unique<HttpServer>(std::move(listener), methods, std::move(site));
}

absl::StatusOr<std::unique_ptr<GrpcServer>> StartGrpc(const ServerOptions& options,
                                                      const Methods& methods) {
  if (options.grpc == kOff) return nullptr;
  if (options.grpc.starts_with(kUnixScheme)) {
    return GrpcServer::OnUnixSocket(options.grpc.substr(kUnixScheme.size()), methods);
  }
  ASSIGN_OR_RETURN(Endpoint endpoint, AllowedEndpoint(options.grpc, options));
  return GrpcServer::OnPort(std::move(endpoint), methods);
}

}  // namespace

// Each part uses those above it, and so is destroyed before them.
struct Server::Parts {
  std::unique_ptr<Store> store;
  std::unique_ptr<WorkerPool> workers;
  std::optional<Api> api;
  std::unique_ptr<GrpcServer> grpc;
  std::unique_ptr<HttpServer> http;
};

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const ServerOptions& options) {
  if (options.http == kOff && options.grpc == kOff) {
    return absl::InvalidArgumentError(
        "--http and --grpc: both are off, so nothing would be served");
  }
  ASSIGN_OR_RETURN(Site site, About("--web", options.web == kOff ? Site() : LoadSite(options.web)));
  auto parts = std::make_unique<Parts>();
  ASSIGN_OR_RETURN(parts->store, OpenStore({options.data, options.database}));
  ASSIGN_OR_RETURN(parts->workers, WorkerPool::Start(options.worker_count, options.worker));
  const Methods& methods = parts->api.emplace(*parts->store, *parts->workers).methods();
  ASSIGN_OR_RETURN(parts->grpc, About("--grpc", StartGrpc(options, methods)));
  // Last, so that `/healthz` answers only once all is ready.
  ASSIGN_OR_RETURN(parts->http, About("--http", StartHttp(options, methods, std::move(site))));
  return std::unique_ptr<Server>(new Server(std::move(parts)));
}

Server::Server(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

// The transports wait for their calls, so the watches and the workers must first let go of those.
Server::~Server() {
  parts_->api->EndWatches();
  parts_->workers->Stop(kStopGrace);
}

std::string Server::http_address() const {
  return parts_->http ? parts_->http->endpoint().ToString() : kOff;
}

std::string Server::grpc_address() const { return parts_->grpc ? parts_->grpc->address() : kOff; }

}  // namespace toponym::server
