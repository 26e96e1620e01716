#include "server/transport/errors.h"

#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <google/protobuf/struct.pb.h>
#include <google/protobuf/unknown_field_set.h>

#include "proto/json/codec.h"
#include "server/base/refusal.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

using google::protobuf::UnknownFieldSet;

constexpr size_t kLongestGrpcMessage = 2500;
constexpr size_t kLongestFieldPath = 500;
// Clients drop trailers of over 8 KiB, and the other lines need room too.
constexpr size_t kRoomInTrailers = 7400;

struct Detail {
  std::string type;
  std::string bytes;
};

// A message whose fields 1, 2, ... are these strings or messages. That is all that the details
// need, and Debian has no C++ classes for them.
std::string MessageWith(std::initializer_list<std::string> values) {
  UnknownFieldSet fields;
  for (const std::string& value : values) {
    fields.AddLengthDelimited(fields.field_count() + 1, value);
  }
  std::string bytes;
  fields.SerializeToString(&bytes);
  return bytes;
}

// The length of the path in "features[2].fillet: ..." or `parameters["a: b"]: ...`, or else 0.
size_t CitedPathLength(const std::string& message) {
  if (message.empty() || !absl::ascii_islower(message[0])) return 0;
  bool in_quotes = false;
  for (size_t i = 0; i < message.size() && i < kLongestFieldPath; ++i) {
    const char c = message[i];
    if (c == '"') in_quotes = !in_quotes;
    if (c == '\\') ++i;
    if (!in_quotes && c == ' ') return message[i - 1] == ':' ? i - 1 : 0;
  }
  return 0;
}

std::vector<Detail> DetailsOf(const absl::Status& error, const std::string& message) {
  const std::string reason = LimitOf(error).value_or(absl::StatusCodeToString(error.code()));
  std::vector<Detail> details = {{"google.rpc.ErrorInfo", MessageWith({reason, "toponym"})}};
  if (const size_t length = absl::IsInvalidArgument(error) ? CitedPathLength(message) : 0) {
    const std::string violation =
        MessageWith({message.substr(0, length), message.substr(length + 2)});
    details.push_back({"google.rpc.BadRequest", MessageWith({violation})});
  }
  return details;
}

std::string RpcStatus(const absl::Status& error, const std::string& message) {
  UnknownFieldSet fields;
  fields.AddVarint(1, error.raw_code());
  fields.AddLengthDelimited(2, message);
  for (const Detail& detail : DetailsOf(error, message)) {
    fields.AddLengthDelimited(3, MessageWith({"type.googleapis.com/" + detail.type, detail.bytes}));
  }
  std::string bytes;
  fields.SerializeToString(&bytes);
  return bytes;
}

std::string UnpaddedBase64(const std::string& bytes) {
  const std::string text = absl::Base64Escape(bytes);
  return text.substr(0, text.find('='));
}

std::string PercentEncoded(const std::string& text) {
  std::string encoded;
  for (const unsigned char c : text) {
    if (absl::ascii_isprint(c) && c != '%') {
      encoded += static_cast<char>(c);
    } else {
      absl::StrAppendFormat(&encoded, "%%%02X", c);
    }
  }
  return encoded;
}

std::string ConnectNameOf(absl::StatusCode code) {
  if (code == absl::StatusCode::kCancelled) return "canceled";
  return absl::AsciiStrToLower(absl::StatusCodeToString(code));
}

}  // namespace

std::string ConnectErrorJson(const absl::Status& error) {
  google::protobuf::Value message;
  message.set_string_value(MessageOf(error));
  const auto print = [](std::string* out, const Detail& detail) {
    absl::StrAppend(out, R"({"type":")", detail.type, R"(","value":")",
                    UnpaddedBase64(detail.bytes), R"("})");
  };
  return absl::StrCat(R"({"code":")", ConnectNameOf(error.code()), R"(","message":)",
                      json::Print(message), R"(,"details":[)",
                      absl::StrJoin(DetailsOf(error, MessageOf(error)), ",", print), "]}");
}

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

GrpcError::GrpcError(const absl::Status& error) {
  size_t limit = kLongestGrpcMessage;
  do {
    message = Shortened(MessageOf(error), limit);
    details = RpcStatus(error, message);
    limit -= limit / 4;
  } while (PercentEncoded(message).size() + UnpaddedBase64(details).size() > kRoomInTrailers);
}

std::string GrpcWebTrailers(const absl::Status& status) {
  std::string lines = absl::StrCat("grpc-status: ", status.raw_code(), "\r\n");
  if (status.ok()) return lines;
  const GrpcError error(status);
  return absl::StrCat(lines, "grpc-message: ", PercentEncoded(error.message),
                      "\r\ngrpc-status-details-bin: ", UnpaddedBase64(error.details), "\r\n");
}

}  // namespace toponym::server
