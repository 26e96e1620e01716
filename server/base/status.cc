#include "server/base/status.h"

#include <string>
#include <system_error>

#include <absl/strings/escaping.h>

namespace toponym::server {

absl::Status InvalidField(std::string_view path, std::string_view problem) {
  return absl::InvalidArgumentError(std::string(path).append(": ").append(problem));
}

std::string Quoted(std::string_view text) {
  constexpr size_t kLongestId = 200;
  return '"' + absl::Utf8SafeCEscape(Shortened(text, kLongestId)) + '"';
}

std::string Shortened(std::string_view text, size_t limit) {
  if (text.size() <= limit) return std::string(text);
  const auto continues_character = [](char byte) { return (byte & 0xC0) == 0x80; };
  while (limit > 0 && continues_character(text[limit])) --limit;
  return std::string(text.substr(0, limit)) + "...";
}

std::string MessageOf(const absl::Status& status) {
  return {status.message().data(), status.message().size()};
}

absl::Status WithPrefix(std::string_view prefix, const absl::Status& error) {
  return {error.code(), std::string(prefix) + MessageOf(error)};
}

absl::Status Within(std::string_view parent, const absl::Status& status) {
  const bool cites_field =
      absl::IsInvalidArgument(status) || absl::IsNotFound(status) || absl::IsAlreadyExists(status);
  return cites_field ? WithPrefix(std::string(parent) + ".", status) : status;
}

absl::Status Recited(std::string_view field, std::string_view replacement,
                     const absl::Status& status) {
  std::string message = MessageOf(status);
  if (!message.starts_with(field)) return status;
  return {status.code(), message.replace(0, field.size(), replacement)};
}

absl::Status SystemError(std::string_view action, int error_number) {
  return absl::UnavailableError(std::string(action) + ": " +
                                std::generic_category().message(error_number));
}

}  // namespace toponym::server
