#include "server/base/status.h"

#include <string>
#include <system_error>

namespace toponym::server {

absl::Status InvalidField(std::string_view path, std::string_view problem) {
  return absl::InvalidArgumentError(std::string(path).append(": ").append(problem));
}

absl::Status WithPrefix(std::string_view prefix, const absl::Status& error) {
  return {error.code(), std::string(prefix) + std::string(error.message())};
}

absl::Status SystemError(std::string_view action, int error_number) {
  return absl::UnavailableError(std::string(action) + ": " +
                                std::generic_category().message(error_number));
}

}  // namespace toponym::server
