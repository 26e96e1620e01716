// Passing errors up, and saying where they arose.
#ifndef TOPONYM_SERVER_BASE_STATUS_H_
#define TOPONYM_SERVER_BASE_STATUS_H_

#include <string>
#include <string_view>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include "naming/status_macros.h"

namespace toponym::server {

// INVALID_ARGUMENT that reads "path: problem".
absl::Status InvalidField(std::string_view path, std::string_view problem);

// Text from outside, in quotes and fit for a message or the log: escaped, and cut if it is long.
std::string Quoted(std::string_view text);

// At most `limit` bytes of UTF-8, never cut within a character, and "..." if there was more.
std::string Shortened(std::string_view text, size_t limit);

// Debian's Abseil gives a view of its own type, which the standard library does not take.
std::string MessageOf(const absl::Status& status);

// The same error, with `prefix` before its message.
absl::Status WithPrefix(std::string_view prefix, const absl::Status& error);

// Puts the field that an error cites under the request's field `parent`.
absl::Status Within(std::string_view parent, const absl::Status& status);

template <typename T>
absl::StatusOr<T> Within(std::string_view parent, absl::StatusOr<T> result) {
  if (!result.ok()) return Within(parent, result.status());
  return result;
}

// If an error cites `field`, the same error about `replacement`.
absl::Status Recited(std::string_view field, std::string_view replacement,
                     const absl::Status& status);

// An error that reads "action: what the system says of `error_number`".
absl::Status SystemError(std::string_view action, int error_number);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_STATUS_H_
