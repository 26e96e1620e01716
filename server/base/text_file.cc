#include "server/base/text_file.h"

#include <cerrno>
#include <fstream>

#include "proto/json/text.h"
#include "server/base/status.h"

namespace toponym::server {

absl::StatusOr<std::string> ReadTextFile(const std::filesystem::path& file) {
  constexpr size_t kLargest = 4 << 20;
  std::ifstream stream(file, std::ios::binary);
  std::string bytes(kLargest, '\0');
  if (!stream || stream.read(bytes.data(), kLargest).bad()) {
    return SystemError("cannot read " + file.string(), errno);
  }
  if (!stream.eof()) return InvalidField(file.string(), "it is larger than 4 MiB");
  bytes.resize(stream.gcount());
  absl::StatusOr<std::string> text = json::DecodeText(bytes);
  if (!text.ok()) return InvalidField(file.string(), "it is no text file");
  return text;
}

}  // namespace toponym::server
