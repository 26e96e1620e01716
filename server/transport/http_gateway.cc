#include "server/transport/http_gateway.h"

#include <algorithm>

#include "server/base/call.h"
#include "server/base/status.h"
#include "server/transport/browsers.h"
#include "server/transport/http_call.h"

namespace toponym::server {
namespace {

// The app shows ids and tags that others wrote. Under this policy no text can become markup or
// code, and the page can reach no other server.
constexpr char kContentSecurityPolicy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types 'none'";

constexpr char kExposedHeaders[] =
    "connect-accept-encoding, connect-content-encoding, grpc-accept-encoding, grpc-encoding, "
    "x-request-id";

HttpResponse WrongVerb(const std::string& allowed) {
  return ErrorResponse(absl::UnimplementedError("this path takes only " + allowed), 405)
      .With("Allow", allowed);
}

HttpResponse Text(std::string text, const char* type = "text/plain") {
  return {.headers = {{"Content-Type", type}, {"Cache-Control", "no-store"}},
          .body = std::move(text)};
}

HttpResponse Serve(const SiteFile& file) {
  return {
      .headers = {{"Content-Type", file.media_type},
                  {"Content-Security-Policy", kContentSecurityPolicy},
                  {"X-Content-Type-Options", "nosniff"},
                  // Under "no-referrer" a browser may hide the app's origin from its own server.
                  {"Referrer-Policy", "same-origin"},
                  {"Cache-Control", "no-cache"}},
      .body = file.content};
}

// The origin has been checked, and its pages may send any header.
HttpResponse Preflight(const HttpRequest& request) {
  return {.headers = {
              {"Access-Control-Allow-Methods", "POST"},
              {"Access-Control-Allow-Headers", request.Header("access-control-request-headers")},
              {"Access-Control-Max-Age", "7200"}}};
}

HttpResponse ReadableBy(const std::string& origin, HttpResponse response) {
  if (origin.empty()) return response;
  return std::move(response)
      .With("Access-Control-Allow-Origin", origin)
      .With("Access-Control-Expose-Headers", kExposedHeaders)
      .With("Vary", "Origin");
}

HttpResponse NoSuchPath(const std::string& path) {
  const std::string message =
      path == "/" ? "this server runs without the web app. See `--web` in its help."
                  : "there is no call at " + QuotedAscii(path) +
                        ". A path looks like /toponym.v1.ModelService/CreateSession.";
  return ErrorResponse(absl::UnimplementedError(message), 404);
}

HttpResponse OnlyProbes() {
  return ErrorResponse(
      absl::UnimplementedError("this port has only /healthz and /readyz. Calls go to `--http`."),
      404);
}

}  // namespace

std::optional<HttpResponse> HttpGateway::Screen(const HttpRequest& head) const {
  if (const absl::Status source = CheckSource(head); !source.ok()) return ErrorResponse(source);
  if (pages_.has_only_probes) return OnlyProbes();
  const absl::Status caller = pages_.authenticate(head.Header("authorization"));
  if (caller.ok()) return std::nullopt;
  return Refuse(head, caller, absl::IsUnauthenticated(caller) ? 401 : 503);
}

HttpResponse HttpGateway::Refuse(const HttpRequest& head, const absl::Status& error,
                                 int http_status) const {
  if (const absl::Status source = CheckSource(head); !source.ok()) return ErrorResponse(source);
  const Method* method = MethodOf(head);
  HttpResponse response = method ? RefuseCall(*method, head, error) : ErrorResponse(error);
  if (response.status != 200) response.status = http_status;
  return ReadableBy(head.Header("origin"), std::move(response));
}

HttpResponse HttpGateway::Handle(HttpRequest request) const {
  if (const absl::Status source = CheckSource(request); !source.ok()) return ErrorResponse(source);
  const std::string origin = request.Header("origin");
  const std::string id = RequestIdFrom(request.Header("x-request-id"));
  request.headers["x-request-id"] = id;
  return ReadableBy(origin, Route(std::move(request)).With("X-Request-Id", id));
}

absl::Status HttpGateway::CheckSource(const HttpRequest& request) const {
  RETURN_IF_ERROR(CheckHost(request.Header("host"), endpoint_, options_));
  return CheckOrigin(request.Header("origin"), request.Header("host"), options_);
}

const Method* HttpGateway::MethodOf(const HttpRequest& request) const {
  const auto method = std::ranges::find(methods_, request.Path(), &Method::path);
  return method == methods_.end() ? nullptr : &*method;
}

HttpResponse HttpGateway::Route(HttpRequest request) const {
  if (const Method* method = MethodOf(request)) {
    if (request.verb == "POST") return AnswerCall(*method, std::move(request));
    const bool is_preflight = request.verb == "OPTIONS" && !request.Header("origin").empty();
    return is_preflight ? Preflight(request) : WrongVerb("POST");
  }
  std::optional<HttpResponse> page = Page(request);
  if (!page) return pages_.has_only_probes ? OnlyProbes() : NoSuchPath(request.Path());
  if (request.verb != "GET" && request.verb != "HEAD") return WrongVerb("GET, HEAD");
  return *std::move(page);
}

std::optional<HttpResponse> HttpGateway::Page(const HttpRequest& request) const {
  const std::string path = request.Path();
  if (path == "/healthz") return Text("ok\n");
  if (path == "/readyz") {
    const absl::Status readiness = pages_.readiness();
    return readiness.ok() ? Text("ok\n") : ErrorResponse(readiness, 503);
  }
  if (pages_.has_only_probes) return std::nullopt;
  if (path == "/metrics") {
    const absl::Status caller = pages_.authenticate(request.Header("authorization"));
    if (!caller.ok()) return ErrorResponse(caller);
    return Text(pages_.metrics(), "text/plain; version=0.0.4");
  }
  const auto file = pages_.site.find(path);
  if (file == pages_.site.end()) return std::nullopt;
  return Serve(file->second);
}

}  // namespace toponym::server
