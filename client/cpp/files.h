// Reads and writes whole files. An error has the path and the cause.
#ifndef TOPONYM_CLIENT_CPP_FILES_H_
#define TOPONYM_CLIENT_CPP_FILES_H_

#include <filesystem>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace toponym::client {

// "-" is standard input.
absl::StatusOr<std::string> ReadFile(const std::filesystem::path& path);

// Replaces a file at once, so that a failure leaves the old one whole.
absl::Status WriteFile(const std::filesystem::path& path, std::string_view content);

// The error that the system reports as `error_number`, as "subject: cause".
absl::Status SystemError(const std::string& subject, int error_number);

// The same error, as "subject: message".
absl::Status ErrorIn(const std::string& subject, const absl::Status& error);

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_FILES_H_
