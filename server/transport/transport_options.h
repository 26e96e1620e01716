// What both ports are told.
#ifndef TOPONYM_SERVER_TRANSPORT_TRANSPORT_OPTIONS_H_
#define TOPONYM_SERVER_TRANSPORT_TRANSPORT_OPTIONS_H_

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "server/transport/tls.h"

namespace toponym::server {

struct TransportOptions {
  std::optional<Tls> tls;
  // Web pages from elsewhere that may call, as in "https://plm.example.org".
  std::vector<std::string> allowed_origins;
  // The names by which the server is reached, without ports.
  std::vector<std::string> allowed_hosts;
  // For HTTP, connections. For gRPC, calls at once.
  int most_connections = 4096;
  std::chrono::duration<double> idle_timeout{120};
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_TRANSPORT_OPTIONS_H_
