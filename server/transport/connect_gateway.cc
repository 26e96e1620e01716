#include "server/transport/connect_gateway.h"

#include <algorithm>
#include <cstdint>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <google/protobuf/struct.pb.h>

#include "proto/json/codec.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

constexpr char kJson[] = "application/json";
constexpr char kProto[] = "application/proto";
constexpr char kStreamedJson[] = "application/connect+json";
constexpr char kStreamedProto[] = "application/connect+proto";

// The app shows ids and tags that others wrote. Under this policy no text can become markup or
// code, and the page can reach no other server.
constexpr char kContentSecurityPolicy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types 'none'";

// In a stream each message has an envelope: a byte of flags, and its length in four, highest first.
constexpr size_t kEnvelopeSize = 5;
enum EnvelopeFlags : char { kPlain = 0, kCompressed = 1, kEndOfStream = 2 };

// The table of the Connect protocol.
int HttpStatusOf(absl::StatusCode code) {
  using enum absl::StatusCode;
  switch (code) {
    case kInvalidArgument:
    case kFailedPrecondition:
    case kOutOfRange:
      return 400;
    case kUnauthenticated:
      return 401;
    case kPermissionDenied:
      return 403;
    case kNotFound:
      return 404;
    case kAlreadyExists:
    case kAborted:
      return 409;
    case kResourceExhausted:
      return 429;
    case kCancelled:
      return 499;
    case kUnimplemented:
      return 501;
    case kUnavailable:
      return 503;
    case kDeadlineExceeded:
      return 504;
    default:
      return 500;
  }
}

std::string ConnectNameOf(absl::StatusCode code) {
  if (code == absl::StatusCode::kCancelled) return "canceled";
  return absl::AsciiStrToLower(absl::StatusCodeToString(code));
}

HttpResponse WithHeader(HttpResponse response, std::string name, std::string value) {
  response.headers.emplace_back(std::move(name), std::move(value));
  return response;
}

HttpResponse WrongVerb(const std::string& allowed) {
  return WithHeader(ErrorResponse(absl::UnimplementedError("this path takes only " + allowed), 405),
                    "Allow", allowed);
}

// A header or a path may hold any bytes, and a JSON message must be UTF-8.
std::string QuotedAscii(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return !absl::ascii_isascii(c); }, '?');
  return Quoted(text);
}

std::string MediaTypeOf(const std::string& content_type) {
  const std::string type = content_type.substr(0, content_type.find(';'));
  return absl::AsciiStrToLower(absl::StripAsciiWhitespace(type));
}

HttpResponse Health(const HttpRequest& request) {
  if (request.verb != "GET" && request.verb != "HEAD") return WrongVerb("GET, HEAD");
  return {.headers = {{"Content-Type", "text/plain"}}, .body = "ok\n"};
}

HttpResponse Serve(const SiteFile& file, const HttpRequest& request) {
  if (request.verb != "GET" && request.verb != "HEAD") return WrongVerb("GET, HEAD");
  return {.headers = {{"Content-Type", file.media_type},
                      {"Content-Security-Policy", kContentSecurityPolicy},
                      {"X-Content-Type-Options", "nosniff"},
                      {"Referrer-Policy", "no-referrer"},
                      {"Cache-Control", "no-cache"}},
          .body = file.content};
}

std::string ErrorJson(const absl::Status& error) {
  google::protobuf::Struct body;
  auto& fields = *body.mutable_fields();
  fields["code"].set_string_value(ConnectNameOf(error.code()));
  fields["message"].set_string_value(MessageOf(error));
  return json::Print(body);
}

std::string Envelope(EnvelopeFlags flags, size_t length) {
  std::string envelope(1, flags);
  for (const int shift : {24, 16, 8, 0}) envelope += static_cast<char>(length >> shift);
  return envelope;
}

absl::Status CheckEnvelope(const std::string& body) {
  if (body.size() >= kEnvelopeSize) {
    if (body.starts_with(Envelope(kPlain, body.size() - kEnvelopeSize))) return absl::OkStatus();
    if (body[0] == kCompressed) return absl::UnimplementedError("send the message uncompressed");
  }
  return absl::InvalidArgumentError(
      "the body must be one message in an envelope: a zero byte, the message's length in four "
      "bytes with the highest first, and the message");
}

// The HTTP status is 200 whatever happens, and the stream's last message holds the error.
HttpResponse Stream(const Method& method, const std::string& type, std::string body) {
  const Encoding encoding = type == kStreamedJson ? Encoding::kJson : Encoding::kProto;
  auto stream = [&method, encoding, body = std::move(body)](const auto& write) {
    absl::Status status = CheckEnvelope(body);
    if (status.ok()) {
      status = method.Stream(
          encoding, std::string_view{body}.substr(kEnvelopeSize),
          [&](const std::string& bytes) { return write(Envelope(kPlain, bytes.size()) + bytes); });
    }
    const std::string end =
        status.ok() ? "{}" : absl::StrCat(R"({"error":)", ErrorJson(status), "}");
    write(Envelope(kEndOfStream, end.size()) + end);
  };
  return {.headers = {{"Content-Type", type}}, .stream = std::move(stream)};
}

HttpResponse Call(const Method& method, HttpRequest request) {
  if (request.verb != "POST") return WrongVerb("POST");
  const std::string type = MediaTypeOf(request.content_type);
  const char* const text = method.streams() ? kStreamedJson : kJson;
  const char* const binary = method.streams() ? kStreamedProto : kProto;
  if (type != text && type != binary) {
    const auto error = InvalidField(
        "Content-Type", absl::StrCat("send ", text, " or ", binary, ", not ", QuotedAscii(type)));
    return WithHeader(ErrorResponse(error, 415), "Accept-Post", absl::StrCat(text, ", ", binary));
  }
  if (!request.content_encoding.empty() &&
      !absl::EqualsIgnoreCase(request.content_encoding, "identity")) {
    const auto error = absl::UnimplementedError("Content-Encoding: send the body uncompressed");
    return WithHeader(ErrorResponse(error), "Accept-Encoding", "identity");
  }
  if (!request.connect_protocol_version.empty() && request.connect_protocol_version != "1") {
    return ErrorResponse(InvalidField("Connect-Protocol-Version", "it must be 1"));
  }
  if (method.streams()) return Stream(method, type, std::move(request.body));
  auto answer = method.Call(type == kJson ? Encoding::kJson : Encoding::kProto, request.body);
  if (!answer.ok()) return ErrorResponse(answer.status());
  return {.headers = {{"Content-Type", type}}, .body = *std::move(answer)};
}

}  // namespace

HttpResponse ErrorResponse(const absl::Status& error, std::optional<int> http_status) {
  return {.status = http_status.value_or(HttpStatusOf(error.code())),
          .headers = {{"Content-Type", kJson}},
          .body = ErrorJson(error)};
}

HttpResponse ConnectGateway::Handle(HttpRequest request) const {
  if (!AcceptsHost(request.host)) {
    return ErrorResponse(absl::PermissionDeniedError(
        "Host: this server answers only to localhost and loopback addresses, not to " +
        QuotedAscii(request.host)));
  }
  const std::string path = request.target.substr(0, request.target.find('?'));
  if (path == "/healthz") return Health(request);
  const auto method = std::ranges::find(methods_, path, &Method::path);
  if (method != methods_.end()) return Call(*method, std::move(request));
  if (const auto file = site_.find(path); file != site_.end()) return Serve(file->second, request);
  if (path == "/") {
    return ErrorResponse(
        absl::UnimplementedError("this server runs without the web app. See `--web` in its help."),
        404);
  }
  return ErrorResponse(
      absl::UnimplementedError("there is no call at " + QuotedAscii(path) +
                               ". A path looks like /toponym.v1.ModelService/CreateSession."),
      404);
}

bool ConnectGateway::AcceptsHost(const std::string& host_header) const {
  // Browsers always send one.
  if (!endpoint_.IsLoopback() || host_header.empty()) return true;
  const std::string host = HostOf(host_header);
  return IsLoopbackHost(host) || absl::EqualsIgnoreCase(host, endpoint_.host);
}

}  // namespace toponym::server
