// The server's certificate, for both ports, and TLS on one socket by OpenSSL.
#ifndef TOPONYM_SERVER_TRANSPORT_TLS_H_
#define TOPONYM_SERVER_TRANSPORT_TLS_H_

#include <filesystem>
#include <memory>
#include <span>
#include <string>

#include <absl/status/statusor.h>

#include "server/base/sockets.h"

struct ssl_ctx_st;
struct ssl_st;

namespace toponym::server {

struct TlsFiles {
  std::filesystem::path certificate;  // With its chain.
  std::filesystem::path key;
  // If given, every client must show a certificate that one of these has signed.
  std::filesystem::path client_authorities;
};

struct Tls {
  // An error names the flag of the file that it is about.
  static absl::StatusOr<Tls> Load(const TlsFiles& files);

  // The files' PEM text, for gRPC.
  std::string certificate;
  std::string key;
  std::string client_authorities;
  std::shared_ptr<ssl_ctx_st> context;
};

// For one thread at a time. The process must ignore SIGPIPE.
class TlsSession {
 public:
  // Makes `socket` non-blocking, and does not own it.
  TlsSession(const Tls& tls, int socket);
  TlsSession(const TlsSession&) = delete;
  TlsSession& operator=(const TlsSession&) = delete;
  ~TlsSession();

  // INVALID_ARGUMENT if the peer speaks plain HTTP.
  absl::Status Accept(Deadline deadline);

  // As those of `sockets.h`.
  absl::StatusOr<size_t> SendSome(std::span<const char> bytes, Deadline deadline);
  absl::StatusOr<size_t> ReceiveSome(std::span<char> bytes, Deadline deadline);

 private:
  template <typename Attempt>
  absl::StatusOr<size_t> Repeat(Deadline deadline, const Attempt& attempt);

  const int socket_;
  ssl_st* const ssl_;
  bool is_broken_ = false;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_TLS_H_
