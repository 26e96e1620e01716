// What the server says over HTTP: calls, the pages for its operators, and the web app. It does no
// input or output.
#ifndef TOPONYM_SERVER_TRANSPORT_HTTP_GATEWAY_H_
#define TOPONYM_SERVER_TRANSPORT_HTTP_GATEWAY_H_

#include <functional>
#include <optional>
#include <string>
#include <utility>

#include <absl/status/status.h>

#include "server/transport/endpoint.h"
#include "server/transport/http_message.h"
#include "server/transport/method.h"
#include "server/transport/site.h"
#include "server/transport/transport_options.h"

namespace toponym::server {

// All that is served beside the calls.
struct Pages {
  Site site;
  // Nothing is served but `/healthz` and `/readyz`.
  bool has_only_probes = false;
  std::function<absl::Status()> readiness = absl::OkStatus;
  std::function<std::string()> metrics = [] { return ""; };
  // Judges an `Authorization` header.
  std::function<absl::Status(const std::string&)> authenticate = [](const std::string&) {
    return absl::OkStatus();
  };
};

// Thread-safe.
class HttpGateway {
 public:
  // `methods` must outlive this.
  HttpGateway(const Methods& methods, Endpoint endpoint, Pages pages = {},
              TransportOptions options = {})
      : methods_(methods),
        endpoint_(std::move(endpoint)),
        pages_(std::move(pages)),
        options_(std::move(options)) {}

  // A refusal, unless the request that has this head may make the server take a large body.
  std::optional<HttpResponse> Screen(const HttpRequest& head) const;
  // `http_status` is used if the request's protocol puts errors there.
  HttpResponse Refuse(const HttpRequest& head, const absl::Status& error, int http_status) const;
  HttpResponse Handle(HttpRequest request) const;

  const TransportOptions& options() const { return options_; }

 private:
  absl::Status CheckSource(const HttpRequest& request) const;
  const Method* MethodOf(const HttpRequest& request) const;
  HttpResponse Route(HttpRequest request) const;
  // Empty if there is no such page.
  std::optional<HttpResponse> Page(const HttpRequest& request) const;

  const Methods& methods_;
  const Endpoint endpoint_;
  const Pages pages_;
  const TransportOptions options_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_HTTP_GATEWAY_H_
