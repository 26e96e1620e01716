// Errors that tell programs their reason, since one code can have several.
#ifndef TOPONYM_SERVER_BASE_REFUSAL_H_
#define TOPONYM_SERVER_BASE_REFUSAL_H_

#include <optional>
#include <string>

#include <absl/status/status.h>

namespace toponym::server {

// RESOURCE_EXHAUSTED for a limit that the server sets on purpose. `reason` is as in "QUEUE_FULL",
// and reaches the client in a `google.rpc.ErrorInfo`.
absl::Status PastLimit(const char* reason, const std::string& message);

// Empty for any other error.
std::optional<std::string> LimitOf(const absl::Status& error);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_REFUSAL_H_
