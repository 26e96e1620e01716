#include "server/base/call.h"

#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include "server/base/crypto.h"

namespace toponym::server {

absl::Status CallContext::Check() const {
  if (!interruption.ok()) return interruption;
  if (Clock::now() >= deadline) return absl::DeadlineExceededError("the call's deadline passed");
  if (client_has_left && client_has_left()) return absl::CancelledError("the client has left");
  return absl::OkStatus();
}

CallContext& CurrentCall() {
  thread_local CallContext call;
  return call;
}

CallScope::CallScope(CallContext call) : outer_(std::exchange(CurrentCall(), std::move(call))) {}

CallScope::~CallScope() { CurrentCall() = std::move(outer_); }

std::string RequestIdFrom(std::string_view offered) {
  constexpr size_t kLongest = 128;
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || absl::StrContains("-_.:=", c);
  };
  const bool fit =
      !offered.empty() && offered.size() <= kLongest && std::ranges::all_of(offered, is_plain);
  return fit ? std::string{offered} : RandomId();
}

}  // namespace toponym::server
