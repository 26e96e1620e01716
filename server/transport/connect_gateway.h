// What the server says over HTTP: the Connect protocol's unary and server-streaming calls,
// `/healthz` and the web app. It does no input or output.
#ifndef TOPONYM_SERVER_TRANSPORT_CONNECT_GATEWAY_H_
#define TOPONYM_SERVER_TRANSPORT_CONNECT_GATEWAY_H_

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/status.h>

#include "server/transport/endpoint.h"
#include "server/transport/method.h"
#include "server/transport/site.h"

namespace toponym::server {

// A header that is absent is empty.
struct HttpRequest {
  std::string verb;
  std::string target;
  std::string host;
  std::string content_type;
  std::string content_encoding;
  std::string connect_protocol_version;
  std::string body;
};

struct HttpResponse {
  int status = 200;
  std::vector<std::pair<std::string, std::string>> headers;
  std::string body;
  // If set, it makes the body instead, piece by piece. `write` is false once the client has left.
  std::function<void(const std::function<bool(const std::string& piece)>& write)> stream;
};

// Connect's `{"code", "message"}`. The HTTP status is the one for that code unless given.
HttpResponse ErrorResponse(const absl::Status& error, std::optional<int> http_status = {});

// A web page must not be able to use a server that trusts its own machine. So a call needs a
// content type that no form can send, and on loopback a `Host` that no page's domain can have.
class ConnectGateway {
 public:
  // `methods` must outlive this.
  ConnectGateway(const Methods& methods, Endpoint endpoint, Site site = {})
      : methods_(methods), endpoint_(std::move(endpoint)), site_(std::move(site)) {}

  // Thread-safe.
  HttpResponse Handle(HttpRequest request) const;

 private:
  bool AcceptsHost(const std::string& host_header) const;

  const Methods& methods_;
  const Endpoint endpoint_;
  const Site site_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_CONNECT_GATEWAY_H_
