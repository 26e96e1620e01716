// Reads the small files that flags name: keys, certificates and secrets.
#ifndef TOPONYM_SERVER_BASE_TEXT_FILE_H_
#define TOPONYM_SERVER_BASE_TEXT_FILE_H_

#include <filesystem>
#include <string>

#include <absl/status/statusor.h>

namespace toponym::server {

// As UTF-8 without a byte-order mark, though it was saved with one or as UTF-16.
absl::StatusOr<std::string> ReadTextFile(const std::filesystem::path& file);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_TEXT_FILE_H_
