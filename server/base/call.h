// Who made the call that a thread is serving, and whether they still want its answer.
//
// A call keeps to one thread from its transport to the worker pool, so the layers between those
// need not pass this on.
#ifndef TOPONYM_SERVER_BASE_CALL_H_
#define TOPONYM_SERVER_BASE_CALL_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/status.h>

#include "server/base/sockets.h"

namespace toponym::v1 {
class Token;
}

namespace toponym::server {

struct CallContext {
  // OK while there is a point in going on.
  absl::Status Check() const;

  // From the transport.
  std::string request_id;
  std::string peer;
  std::string authorization;  // A secret.
  std::string idempotency_key;
  Deadline deadline = Deadline::max();
  std::function<bool()> client_has_left;

  // From the guard. On a server without tokens they stay empty.
  std::string user;
  std::shared_ptr<const v1::Token> token;

  // Why a response of a stream could not be sent.
  absl::Status interruption;
};

// Outside a call it is an empty context, whose `Check` never fails.
CallContext& CurrentCall();

// Makes `call` this thread's current one for as long as it lives.
class CallScope {
 public:
  explicit CallScope(CallContext call);
  CallScope(const CallScope&) = delete;
  CallScope& operator=(const CallScope&) = delete;
  ~CallScope();

 private:
  CallContext outer_;
};

// The id that a client or a proxy sent, if it is fit for a log, or else a new one.
std::string RequestIdFrom(std::string_view offered);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_CALL_H_
