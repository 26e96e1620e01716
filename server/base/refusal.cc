#include "server/base/refusal.h"

#include <absl/strings/cord.h>

namespace toponym::server {
namespace {

constexpr char kPayload[] = "toponym/limit";

}  // namespace

absl::Status PastLimit(const char* reason, const std::string& message) {
  absl::Status error = absl::ResourceExhaustedError(message);
  error.SetPayload(kPayload, absl::Cord(reason));
  return error;
}

std::optional<std::string> LimitOf(const absl::Status& error) {
  const auto reason = error.GetPayload(kPayload);
  if (!reason) return std::nullopt;
  return static_cast<std::string>(*reason);
}

}  // namespace toponym::server
