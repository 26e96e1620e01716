// Addresses to listen on.
#ifndef TOPONYM_SERVER_TRANSPORT_ENDPOINT_H_
#define TOPONYM_SERVER_TRANSPORT_ENDPOINT_H_

#include <cstdint>
#include <string>

#include <absl/status/statusor.h>

#include "server/base/file_descriptor.h"

namespace toponym::server {

struct Endpoint {
  // Reads "HOST:PORT" or "[IPv6]:PORT". A name gives its IPv4 address, if it has one.
  static absl::StatusOr<Endpoint> Resolve(const std::string& text);

  // With the numeric address.
  std::string ToString() const;
  bool IsLoopback() const;

  std::string host;  // As it was given.
  std::string ip;
  uint16_t port = 0;
};

struct Listener {
  // Port 0 takes any free port. A port that another program listens on is an error, never shared.
  static absl::StatusOr<Listener> Open(const Endpoint& endpoint);

  FileDescriptor socket;
  Endpoint endpoint;  // With the port that was taken.
};

// Whether `host` is a loopback address or a name reserved for one. It asks no name server.
bool IsLoopbackHost(const std::string& host);

// "example.org" of "example.org:80" and of "example.org"; "::1" of "[::1]:80".
std::string HostOf(const std::string& authority);

// The numeric address of the other end of a TCP socket. Empty if it has gone.
std::string PeerOf(int socket);

// An error unless a new Unix socket at `path` would displace nothing but a dead one.
absl::Status CheckSocketPathIsFree(const std::string& path);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_ENDPOINT_H_
