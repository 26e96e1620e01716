// Serves the API over gRPC, with the standard health and reflection services. The only code in the
// server that includes gRPC.
#ifndef TOPONYM_SERVER_TRANSPORT_GRPC_SERVER_H_
#define TOPONYM_SERVER_TRANSPORT_GRPC_SERVER_H_

#include <memory>
#include <string>

#include <absl/status/statusor.h>

#include "server/transport/endpoint.h"
#include "server/transport/method.h"
#include "server/transport/transport_options.h"

namespace toponym::server {

class GrpcServer {
 public:
  // `methods` must outlive the server.
  static absl::StatusOr<std::unique_ptr<GrpcServer>> OnPort(Endpoint endpoint,
                                                            const Methods& methods,
                                                            const TransportOptions& options = {});
  // Without TLS, which the socket's permissions stand in for.
  static absl::StatusOr<std::unique_ptr<GrpcServer>> OnUnixSocket(const std::string& path,
                                                                  const Methods& methods,
                                                                  TransportOptions options = {});

  // Waits for the calls in progress, and sends their answers.
  ~GrpcServer();

  // What the health service says.
  void SetServing(bool serving);

  // "HOST:PORT" with the port that was taken, or "unix:PATH".
  const std::string& address() const { return address_; }

 private:
  struct Running;

  GrpcServer();
  // Gives the port that was taken.
  absl::StatusOr<int> Start(const std::string& address, const Methods& methods,
                            const TransportOptions& options);

  std::unique_ptr<Running> running_;
  std::string address_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_GRPC_SERVER_H_
