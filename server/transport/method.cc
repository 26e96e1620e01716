#include "server/transport/method.h"

#include <climits>
#include <exception>
#include <memory>
#include <utility>

#include <absl/strings/str_cat.h>
#include <google/protobuf/message.h>

#include "proto/json/codec.h"
#include "server/base/call.h"
#include "server/base/log.h"
#include "server/base/refusal.h"
#include "server/base/sockets.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

absl::Status Decode(Encoding encoding, std::string_view bytes, Message& message) {
  if (encoding == Encoding::kJson) return json::Parse(bytes, message);
  if (message.ParseFromArray(bytes.data(), bytes.size())) return absl::OkStatus();
  return absl::InvalidArgumentError("the request is not a binary " + message.GetTypeName());
}

absl::StatusOr<std::string> Encode(Encoding encoding, const Message& message) {
  const size_t size = message.ByteSizeLong();
  if (size > INT_MAX) {
    return absl::ResourceExhaustedError("the response would exceed 2 GiB. Ask for less at a time.");
  }
  if (encoding == Encoding::kJson) return json::Print(message);
  std::string bytes(size, 0);
  message.SerializeWithCachedSizesToArray(reinterpret_cast<uint8_t*>(bytes.data()));
  return bytes;
}

void LogCall(const std::string& path, const absl::Status& status, Clock::duration elapsed) {
  const bool our_fault = absl::IsInternal(status) || absl::IsDataLoss(status) ||
                         absl::IsUnavailable(status) ||
                         (absl::IsResourceExhausted(status) && !LimitOf(status));
  if (!our_fault && !LogsDebug()) return;
  const double milliseconds = std::chrono::duration<double, std::milli>(elapsed).count();
  const std::string code = absl::StatusCodeToString(status.code());
  (our_fault ? LogError : LogDebug)(
      absl::StrCat(path, " ", code, " in ", milliseconds, " ms",
                   status.ok() ? "" : ": " + Quoted(MessageOf(status))),
      {{"method", path},
       {"code", code},
       {"milliseconds", milliseconds},
       {"peer", CurrentCall().peer}});
}

}  // namespace

Method::Method(std::string path, const Message& request, const Message& response, Handler handler)
    : Method(std::move(path), request,
             [&response, handler = std::move(handler)](const Message& asked, const Emit& emit) {
               const std::unique_ptr<Message> answer(response.New());
               RETURN_IF_ERROR(handler(asked, *answer));
               return emit(*answer);
             }) {
  streams_ = false;
}

Method::Method(std::string path, const Message& request, StreamHandler handler)
    : path_(std::move(path)),
      request_prototype_(&request),
      run_([handler = std::move(handler)](const Read& read, const Emit& emit) -> absl::Status {
        ASSIGN_OR_RETURN(const Message* asked, read());
        return handler(*asked, [&](const Message& response) {
          absl::Status sent = emit(response);
          CurrentCall().interruption.Update(sent);
          return sent;
        });
      }) {}

Method Method::Within(Wrapper wrapper) const {
  Method outer = *this;
  outer.run_ = std::bind_front(std::move(wrapper), *this);
  return outer;
}

absl::Status Method::Run(const Read& read, const Emit& emit) const {
  try {
    return run_(read, emit);
  } catch (const std::exception& error) {
    return absl::InternalError(absl::StrCat("the server failed: ", error.what()));
  }
}

absl::Status Method::Stream(Encoding encoding, std::string_view request_bytes,
                            const Deliver& deliver) const {
  const Clock::time_point start = Clock::now();
  CurrentCall().interruption = absl::OkStatus();
  absl::Status status = Answer(encoding, request_bytes, deliver);
  LogCall(path_, status, Clock::now() - start);
  return status;
}

absl::StatusOr<std::string> Method::Call(Encoding encoding, std::string_view request_bytes) const {
  std::string last;
  const auto keep = [&](std::string bytes) {
    last = std::move(bytes);
    return true;
  };
  RETURN_IF_ERROR(Stream(encoding, request_bytes, keep));
  return last;
}

absl::Status Method::Answer(Encoding encoding, std::string_view request_bytes,
                            const Deliver& deliver) const {
  const std::unique_ptr<Message> request(request_prototype_->New());
  const auto read = [&]() -> absl::StatusOr<const Message*> {
    RETURN_IF_ERROR(Decode(encoding, request_bytes, *request));
    return request.get();
  };
  return Run(read, [&](const Message& response) -> absl::Status {
    ASSIGN_OR_RETURN(std::string bytes, Encode(encoding, response));
    if (!deliver(std::move(bytes))) return absl::CancelledError("the client has left");
    return streams_ ? CurrentCall().Check() : absl::OkStatus();
  });
}

Methods EachWithin(const Methods& methods, const Method::Wrapper& wrapper) {
  Methods wrapped;
  for (const Method& method : methods) wrapped.push_back(method.Within(wrapper));
  return wrapped;
}

absl::Status TooLarge() {
  return PastLimit("REQUEST_TOO_LARGE",
                   absl::StrCat("the request is larger than ", kLargestRequest >> 20, " MiB"));
}

}  // namespace toponym::server
