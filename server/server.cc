#include "server/server.h"

#include <atomic>
#include <optional>
#include <thread>
#include <utility>

#include "server/access/guard.h"
#include "server/base/log.h"
#include "server/base/status.h"
#include "server/operation/drain.h"
#include "server/operation/metrics.h"
#include "server/services/api.h"
#include "server/store/location.h"
#include "server/transport/browsers.h"
#include "server/transport/grpc_server.h"
#include "server/transport/http_server.h"
#include "server/workers/worker_pool.h"

namespace toponym::server {
namespace {

constexpr char kOff[] = "off";
constexpr std::string_view kUnixScheme = "unix:";

template <typename T>
absl::StatusOr<T> About(const std::string& flag, absl::StatusOr<T> result) {
  if (!result.ok()) return WithPrefix(flag + ": ", result.status());
  return result;
}

std::string AddressOf(const HttpServer* server) {
  return server != nullptr ? server->endpoint().ToString() : kOff;
}

absl::StatusOr<TransportOptions> TransportOptionsOf(const ServerOptions& options) {
  TransportOptions transport = options.transport;
  for (std::string& origin : transport.allowed_origins) {
    ASSIGN_OR_RETURN(origin, About("--allow-origin", OriginOf(origin)));
  }
  for (std::string& host : transport.allowed_hosts) {
    ASSIGN_OR_RETURN(host, About("--allow-host", HostNameOf(host)));
  }
  const TlsFiles& files = options.tls;
  if (!files.certificate.empty() || !files.key.empty() || !files.client_authorities.empty()) {
    ASSIGN_OR_RETURN(transport.tls, Tls::Load(files));
  }
  return transport;
}

}  // namespace

// Each part uses those above it, and so is destroyed before them.
struct Server::Parts {
  absl::StatusOr<Endpoint> AllowedEndpoint(const std::string& address);
  // These give null for a transport that is off.
  absl::StatusOr<std::unique_ptr<GrpcServer>> StartGrpc(const TransportOptions& transport);
  absl::StatusOr<std::unique_ptr<HttpServer>> StartHttp(const TransportOptions& transport,
                                                        Site site);
  absl::StatusOr<std::unique_ptr<HttpServer>> StartProbes() const;
  absl::Status Readiness() const;
  std::string MetricsText();

  ServerOptions options;
  std::atomic<bool> is_leaving = false;
  std::unique_ptr<Store> store;
  std::unique_ptr<WorkerPool> workers;
  std::optional<Api> api;
  std::optional<Guard> guard;
  Drain drain;
  Metrics metrics;
  // All that the transports can reach.
  Methods methods;
  std::unique_ptr<GrpcServer> grpc;
  std::unique_ptr<HttpServer> http, probes;
};

absl::StatusOr<Endpoint> Server::Parts::AllowedEndpoint(const std::string& address) {
  ASSIGN_OR_RETURN(Endpoint endpoint, Endpoint::Resolve(address));
  if (endpoint.IsLoopback()) return endpoint;
  ASSIGN_OR_RETURN(const bool needs_tokens, guard->authenticator().NeedsTokens());
  if (needs_tokens && options.tls.certificate.empty()) {
    LogWarning(address + " has no TLS: unless a proxy adds it, tokens cross the network in clear");
  }
  if (needs_tokens || !options.tls.client_authorities.empty() ||
      options.allow_unauthenticated_remote) {
    return endpoint;
  }
  return absl::InvalidArgumentError(
      address +
      " is not a loopback address, and whoever reaches it could read and delete every model. "
      "Make a token first, with `toponymd token create` or --admin-token-file. To listen there "
      "without any, add --allow-unauthenticated-remote.");
}

absl::StatusOr<std::unique_ptr<GrpcServer>> Server::Parts::StartGrpc(
    const TransportOptions& transport) {
  if (options.grpc == kOff) return nullptr;
  if (options.grpc.starts_with(kUnixScheme)) {
    return GrpcServer::OnUnixSocket(options.grpc.substr(kUnixScheme.size()), methods, transport);
  }
  ASSIGN_OR_RETURN(Endpoint endpoint, AllowedEndpoint(options.grpc));
  return GrpcServer::OnPort(std::move(endpoint), methods, transport);
}

absl::StatusOr<std::unique_ptr<HttpServer>> Server::Parts::StartHttp(
    const TransportOptions& transport, Site site) {
  if (options.http == kOff) return nullptr;
  ASSIGN_OR_RETURN(const Endpoint endpoint, AllowedEndpoint(options.http));
  ASSIGN_OR_RETURN(Listener listener, Listener::Open(endpoint));
  Pages pages{.site = std::move(site),
              .readiness = [this] { return Readiness(); },
              .metrics = [this] { return MetricsText(); },
              .authenticate =
                  [this](const std::string& authorization) {
                    return guard->authenticator().TokenOf(authorization).status();
                  }};
  return std::make_unique<HttpServer>(std::move(listener), methods, std::move(pages), transport);
}

// A probe has no client certificate, and must not be turned away when clients hold every
// connection.
absl::StatusOr<std::unique_ptr<HttpServer>> Server::Parts::StartProbes() const {
  static const Methods kNone;
  if (options.probes == kOff) return nullptr;
  ASSIGN_OR_RETURN(const Endpoint endpoint, Endpoint::Resolve(options.probes));
  ASSIGN_OR_RETURN(Listener listener, Listener::Open(endpoint));
  return std::make_unique<HttpServer>(
      std::move(listener), kNone,
      Pages{.has_only_probes = true, .readiness = [this] { return Readiness(); }},
      TransportOptions{.most_connections = 256, .idle_timeout = std::chrono::seconds(5)});
}

absl::Status Server::Parts::Readiness() const {
  if (is_leaving) return absl::UnavailableError("the server is stopping");
  absl::Status answer = store->database().Ping();
  if (answer.ok()) return answer;
  // Anyone may ask, and the cause can name the database's address.
  LogWarning("not ready: " + MessageOf(answer));
  return absl::UnavailableError("the store does not answer");
}

std::string Server::Parts::MetricsText() {
  const WorkerPool::Load load = workers->load();
  const auto reading = [](const char* name, const char* help, double value) {
    return Reading{name, help, value};
  };
  return metrics.Text(
      {reading("toponym_calls_running", "Calls in progress.", drain.running()),
       reading("toponym_workers", "Processes that do geometry.", load.workers),
       reading("toponym_workers_busy", "Workers that have a job.", load.running),
       reading("toponym_jobs_waiting", "Jobs that wait for a worker.", load.waiting),
       reading("toponym_worker_restarts_total", "Workers that were replaced.", load.restarts),
       reading("toponym_features_reused_total", "Features that an edit did not reach.",
               load.features_reused),
       reading("toponym_features_local_total", "Features built on less than the whole part.",
               load.features_local),
       reading("toponym_features_whole_total", "Features built on the whole part.",
               load.features_whole),
       reading("toponym_naming_seconds_total", "Time for naming finished parts.",
               load.naming_seconds)});
}

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const ServerOptions& options) {
  if (options.http == kOff && options.grpc == kOff) {
    return absl::InvalidArgumentError(
        "--http and --grpc: both are off, so nothing would be served");
  }
  ASSIGN_OR_RETURN(Site site, About("--web", options.web == kOff ? Site() : LoadSite(options.web)));
  ASSIGN_OR_RETURN(const TransportOptions transport, TransportOptionsOf(options));
  ASSIGN_OR_RETURN(const std::string admin_secret,
                   About("--admin-token-file", ReadAdminSecret(options.access.admin_token_file)));
  auto parts = std::make_unique<Parts>();
  parts->options = options;
  ASSIGN_OR_RETURN(parts->store, OpenStore({options.data, options.database}));
  ASSIGN_OR_RETURN(parts->workers, WorkerPool::Start(options.worker_count, options.worker));
  const Api& api = parts->api.emplace(*parts->store, *parts->workers);
  Guard& guard = parts->guard.emplace(*parts->store, options.access, admin_secret);
  parts->methods = parts->metrics.Measure(parts->drain.Track(guard.Protect(api.methods())));
  ASSIGN_OR_RETURN(parts->grpc, About("--grpc", parts->StartGrpc(transport)));
  // Last, so that `/healthz` answers only once all is ready.
  ASSIGN_OR_RETURN(parts->http, About("--http", parts->StartHttp(transport, std::move(site))));
  ASSIGN_OR_RETURN(parts->probes, About("--probes", parts->StartProbes()));
  return std::unique_ptr<Server>(new Server(std::move(parts)));
}

Server::Server(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

// The transports wait for their calls, so the watches and the workers must first let go of those.
Server::~Server() {
  parts_->is_leaving = true;
  if (parts_->grpc) parts_->grpc->SetServing(false);
  std::this_thread::sleep_for(parts_->options.drain_delay);
  parts_->api->EndWatches();
  parts_->drain.Begin();
  if (!parts_->drain.AwaitEnd(DeadlineIn(parts_->options.drain_timeout))) {
    LogWarning("calls are still running at the end of --drain-timeout, and are cut short");
  }
  parts_->workers->Stop(std::chrono::milliseconds(0));
}

std::string Server::http_address() const { return AddressOf(parts_->http.get()); }

std::string Server::probes_address() const { return AddressOf(parts_->probes.get()); }

std::string Server::grpc_address() const { return parts_->grpc ? parts_->grpc->address() : kOff; }

}  // namespace toponym::server
