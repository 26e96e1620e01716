// Passing errors up, and saying where they arose.
#ifndef TOPONYM_SERVER_BASE_STATUS_H_
#define TOPONYM_SERVER_BASE_STATUS_H_

#include <string_view>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include "naming/status_macros.h"

namespace toponym::server {

// INVALID_ARGUMENT that reads "path: problem".
absl::Status InvalidField(std::string_view path, std::string_view problem);

// The same error, with `prefix` before its message.
absl::Status WithPrefix(std::string_view prefix, const absl::Status& error);

// An error that reads "action: what the system says of `error_number`".
absl::Status SystemError(std::string_view action, int error_number);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_STATUS_H_
