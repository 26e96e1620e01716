#include "server/transport/http_call.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "server/base/call.h"
#include "server/base/status.h"
#include "server/transport/errors.h"
#include "server/transport/gzip.h"

namespace toponym::server {
namespace {

// The protocols differ in their framing, and in what they call their headers.
struct Protocol {
  const char* timeout;
  const char* content_encoding;
  const char* accept_encoding;
};
constexpr Protocol kConnectUnary{"connect-timeout-ms", "content-encoding", "accept-encoding"};
constexpr Protocol kConnectStream{"connect-timeout-ms", "connect-content-encoding",
                                  "connect-accept-encoding"};
constexpr Protocol kGrpcWeb{"grpc-timeout", "grpc-encoding", "grpc-accept-encoding"};

struct Dialect {
  const char* media_type;
  const Protocol* protocol;
  Encoding encoding;
  bool is_base64 = false;
};
constexpr std::array<Dialect, 9> kDialects = {{
    {"application/json", &kConnectUnary, Encoding::kJson},
    {"application/proto", &kConnectUnary, Encoding::kProto},
    {"application/connect+json", &kConnectStream, Encoding::kJson},
    {"application/connect+proto", &kConnectStream, Encoding::kProto},
    {"application/grpc-web", &kGrpcWeb, Encoding::kProto},
    {"application/grpc-web+json", &kGrpcWeb, Encoding::kJson},
    {"application/grpc-web+proto", &kGrpcWeb, Encoding::kProto},
    {"application/grpc-web-text", &kGrpcWeb, Encoding::kProto, true},
    {"application/grpc-web-text+proto", &kGrpcWeb, Encoding::kProto, true},
}};

// An envelope is a byte of flags, and the length of what follows in four bytes, highest first.
constexpr size_t kEnvelopeSize = 5;
enum EnvelopeFlags : uint8_t { kPlain = 0, kCompressed = 1, kEndOfStream = 2, kTrailers = 0x80 };

constexpr size_t kSmallestCompressed = 1024;

std::string MediaTypeOf(const HttpRequest& request) {
  const std::string& header = request.Header("content-type");
  const std::string type = header.substr(0, header.find(';'));
  return absl::AsciiStrToLower(absl::StripAsciiWhitespace(type));
}

bool Suits(const Dialect& dialect, const Method& method) {
  return dialect.protocol != (method.streams() ? &kConnectUnary : &kConnectStream);
}

// Null if the method cannot be called with the request's content type.
const Dialect* DialectOf(const HttpRequest& request, const Method& method) {
  const auto* found = std::ranges::find(kDialects, MediaTypeOf(request), &Dialect::media_type);
  return found != kDialects.end() && Suits(*found, method) ? found : nullptr;
}

HttpResponse WrongMediaType(const HttpRequest& request, const Method& method) {
  std::string types;
  for (const Dialect& dialect : kDialects) {
    if (Suits(dialect, method))
      absl::StrAppend(&types, types.empty() ? "" : ", ", dialect.media_type);
  }
  const std::string problem =
      absl::StrCat("it is ", QuotedAscii(MediaTypeOf(request)), ". Send one of ", types);
  return ErrorResponse(InvalidField("Content-Type", problem), 415).With("Accept-Post", types);
}

// Connect counts milliseconds in up to ten digits. gRPC has up to eight, and a letter for the unit.
absl::StatusOr<Deadline> DeadlineOf(const HttpRequest& request, const Protocol& protocol) {
  std::string digits = request.Header(protocol.timeout);
  if (digits.empty()) return Deadline::max();
  const bool has_unit = &protocol == &kGrpcWeb;
  constexpr std::array kSecondsIn = {3600.0, 60.0, 1.0, 1e-3, 1e-6, 1e-9};
  const size_t unit = std::string_view{"HMSmun"}.find(has_unit ? digits.back() : 'm');
  if (has_unit) digits.pop_back();
  int64_t count = 0;
  if (unit == std::string_view::npos || digits.size() > (has_unit ? 8U : 10U) ||
      !std::ranges::all_of(digits, absl::ascii_isdigit) || !absl::SimpleAtoi(digits, &count)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the header ", protocol.timeout, " must be like ", has_unit ? "500m" : "500"));
  }
  return DeadlineIn(std::chrono::duration<double>(count * kSecondsIn[unit]));
}

absl::StatusOr<bool> IsGzipped(const HttpRequest& request, const char* header) {
  const std::string coding = absl::AsciiStrToLower(request.Header(header));
  if (coding.empty() || coding == "identity" || coding == "gzip") return coding == "gzip";
  return absl::UnimplementedError(absl::StrCat("the header ", header, " is ", QuotedAscii(coding),
                                               ", and this server knows gzip and identity"));
}

// A client that does not say takes what it sent.
bool AcceptsGzip(const HttpRequest& request, const Protocol& protocol) {
  std::string list = request.Header(protocol.accept_encoding);
  if (list.empty()) list = request.Header(protocol.content_encoding);
  std::erase(list, ' ');
  for (const auto item : absl::StrSplit(absl::AsciiStrToLower(list), ',')) {
    const std::vector<std::string> parts = absl::StrSplit(item, ";q=");
    double quality = 1;
    if (parts.size() > 1 && !absl::SimpleAtod(parts[1], &quality)) continue;
    if (quality > 0 && (parts[0] == "gzip" || parts[0] == "identity")) return parts[0] == "gzip";
  }
  return false;
}

std::string Envelope(EnvelopeFlags flags, size_t length) {
  std::string envelope(1, static_cast<char>(flags));
  for (const int shift : {24, 16, 8, 0}) envelope += static_cast<char>(length >> shift);
  return envelope;
}

// The text may be several pieces, each with padding of its own.
absl::StatusOr<std::string> FromBase64(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const size_t end = std::min(text.find_first_not_of('=', text.find('=')), text.size());
    std::string piece;
    if (!absl::Base64Unescape({text.data(), end}, &piece)) {
      return absl::InvalidArgumentError("the body is not base64");
    }
    bytes += piece;
    text.remove_prefix(end);
  }
  return bytes;
}

absl::StatusOr<std::string> TakeMessage(HttpRequest& request, const Dialect& dialect) {
  std::string body = std::move(request.body);
  ASSIGN_OR_RETURN(const bool whole_is_gzipped, IsGzipped(request, "content-encoding"));
  if (whole_is_gzipped && !body.empty()) {
    ASSIGN_OR_RETURN(body, Gunzip(body));
  }
  if (dialect.protocol == &kConnectUnary) return body;
  if (dialect.is_base64) {
    ASSIGN_OR_RETURN(body, FromBase64(body));
  }
  ASSIGN_OR_RETURN(const bool may_be_gzipped,
                   IsGzipped(request, dialect.protocol->content_encoding));
  const size_t length = body.size() - std::min(body.size(), kEnvelopeSize);
  if (body.starts_with(Envelope(kPlain, length))) return std::move(body.erase(0, kEnvelopeSize));
  if (!body.starts_with(Envelope(kCompressed, length))) {
    return absl::InvalidArgumentError(
        "the body must be one message in an envelope: a zero byte, the message's length in four "
        "bytes with the highest first, and the message");
  }
  if (!may_be_gzipped) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the message is compressed, but there is no header ", dialect.protocol->content_encoding));
  }
  if (length == 0) return "";
  return Gunzip(std::string_view{body}.substr(kEnvelopeSize));
}

absl::Status Run(const Method& method, const Dialect& dialect, HttpRequest& request,
                 const Method::Deliver& deliver) {
  const std::string& version = request.Header("connect-protocol-version");
  if (!version.empty() && version != "1") {
    return InvalidField("Connect-Protocol-Version", "it must be 1");
  }
  ASSIGN_OR_RETURN(const Deadline deadline, DeadlineOf(request, *dialect.protocol));
  const CallScope scope({.request_id = request.Header("x-request-id"),
                         .peer = request.peer,
                         .authorization = request.Header("authorization"),
                         .idempotency_key = request.Header("idempotency-key"),
                         .deadline = deadline,
                         .client_has_left = request.client_has_left});
  ASSIGN_OR_RETURN(const std::string message, TakeMessage(request, dialect));
  return method.Stream(dialect.encoding, message, deliver);
}

std::string Frame(const Dialect& dialect, EnvelopeFlags flags, const std::string& content) {
  std::string frame = Envelope(flags, content.size()) + content;
  return dialect.is_base64 ? absl::Base64Escape(frame) : std::move(frame);
}

std::string MessageFrame(const Dialect& dialect, bool may_gzip, const std::string& message) {
  if (!may_gzip || message.size() < kSmallestCompressed) return Frame(dialect, kPlain, message);
  return Frame(dialect, kCompressed, Gzip(message));
}

std::string LastFrame(const Dialect& dialect, const absl::Status& status) {
  if (dialect.protocol == &kGrpcWeb) return Frame(dialect, kTrailers, GrpcWebTrailers(status));
  return Frame(dialect, kEndOfStream,
               status.ok() ? "{}" : absl::StrCat(R"({"error":)", ConnectErrorJson(status), "}"));
}

HttpResponse Head(const Dialect& dialect) {
  return {.headers = {{"Content-Type", dialect.media_type},
                      {dialect.protocol->accept_encoding, "gzip"}}};
}

// With frames the HTTP status is 200 whatever happens, and the last frame holds the error.
HttpResponse Refusal(const Dialect& dialect, const absl::Status& error) {
  if (dialect.protocol == &kConnectUnary) {
    return ErrorResponse(error).With(kConnectUnary.accept_encoding, "gzip");
  }
  HttpResponse response = Head(dialect);
  response.body = LastFrame(dialect, error);
  return response;
}

HttpResponse AnswerUnary(const Method& method, const Dialect& dialect, HttpRequest request) {
  std::string answer;
  const absl::Status status = Run(method, dialect, request, [&](std::string bytes) {
    answer = std::move(bytes);
    return true;
  });
  if (!status.ok()) return Refusal(dialect, status);
  HttpResponse response = Head(dialect);
  const bool gzip = answer.size() >= kSmallestCompressed && AcceptsGzip(request, *dialect.protocol);
  if (gzip) response.headers.emplace_back(dialect.protocol->content_encoding, "gzip");
  if (dialect.protocol == &kGrpcWeb) {
    response.body = MessageFrame(dialect, gzip, answer) + LastFrame(dialect, status);
  } else {
    response.body = gzip ? Gzip(answer) : std::move(answer);
  }
  return response;
}

HttpResponse AnswerStream(const Method& method, const Dialect& dialect, HttpRequest request) {
  HttpResponse response = Head(dialect);
  const bool gzip = AcceptsGzip(request, *dialect.protocol);
  if (gzip) response.headers.emplace_back(dialect.protocol->content_encoding, "gzip");
  response.stream = [&method, &dialect, gzip,
                     request = std::move(request)](const HttpResponse::Write& write) mutable {
    const auto deliver = [&](const std::string& bytes) {
      return write(MessageFrame(dialect, gzip, bytes));
    };
    write(LastFrame(dialect, Run(method, dialect, request, deliver)));
  };
  return response;
}

}  // namespace

HttpResponse AnswerCall(const Method& method, HttpRequest request) {
  const Dialect* dialect = DialectOf(request, method);
  if (dialect == nullptr) return WrongMediaType(request, method);
  return (method.streams() ? AnswerStream : AnswerUnary)(method, *dialect, std::move(request));
}

HttpResponse RefuseCall(const Method& method, const HttpRequest& request,
                        const absl::Status& error) {
  const Dialect* dialect = DialectOf(request, method);
  return dialect != nullptr ? Refusal(*dialect, error) : ErrorResponse(error);
}

}  // namespace toponym::server
