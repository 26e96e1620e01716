// The whole server: the store, the workers, and the API on its two transports.
#ifndef TOPONYM_SERVER_SERVER_H_
#define TOPONYM_SERVER_SERVER_H_

#include <chrono>
#include <filesystem>
#include <memory>
#include <string>

#include <absl/status/statusor.h>

#include "server/access/access_options.h"
#include "server/transport/transport_options.h"
#include "server/workers/worker_options.h"

namespace toponym::server {

struct ServerOptions {
  // "HOST:PORT" or "off".
  std::string http = "127.0.0.1:8080";
  // "HOST:PORT", "unix:PATH" or "off".
  std::string grpc = "127.0.0.1:50051";
  // "HOST:PORT" or "off". Only `/healthz` and `/readyz`, without TLS.
  std::string probes = "off";
  // The folder of the web app, or "off".
  std::string web = "off";
  bool allow_unauthenticated_remote = false;
  std::filesystem::path data;
  // The URL of a PostgreSQL database, which takes the place of `data`.
  std::string database;
  int worker_count = 2;
  WorkerOptions worker;
  AccessOptions access;
  TlsFiles tls;
  // Its `tls` is made from the files.
  TransportOptions transport;
  // Once told to stop, the server says that it is not ready but takes calls for `drain_delay`, so
  // that a load balancer can notice. The calls that are running then get `drain_timeout`.
  std::chrono::duration<double> drain_delay{0};
  std::chrono::duration<double> drain_timeout{20};
};

class Server {
 public:
  // Returns once calls are being answered. An error names the flag that it is about.
  static absl::StatusOr<std::unique_ptr<Server>> Start(const ServerOptions& options);

  // Drains. A call that is cut short stores nothing.
  ~Server();

  // In the form of the options, with the ports that were taken.
  std::string http_address() const;
  std::string grpc_address() const;
  std::string probes_address() const;

 private:
  struct Parts;

  explicit Server(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVER_H_
