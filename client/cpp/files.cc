#include "client/cpp/files.h"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <absl/strings/str_cat.h>

namespace toponym::client {
namespace {

namespace fs = std::filesystem;
using File = std::unique_ptr<FILE, decltype(&std::fclose)>;

// Well under the 2 GiB at which protobuf gives up.
constexpr size_t kMaxFileBytes = size_t{1} << 30;

absl::StatusOr<std::string> ReadToEnd(FILE* file, const std::string& name) {
  std::string content;
  std::array<char, 65536> block;
  while (const size_t size = std::fread(block.data(), 1, block.size(), file)) {
    content.append(block.data(), size);
    if (content.size() > kMaxFileBytes) {
      return absl::InvalidArgumentError(absl::StrCat(name, ": larger than 1 GiB"));
    }
  }
  if (std::ferror(file) != 0) return SystemError(name, errno);
  return content;
}

// Zero, or the system's number for the error.
int Write(const fs::path& path, const char* mode, std::string_view content) {
  const File file(std::fopen(path.c_str(), mode), &std::fclose);
  if (!file || std::fwrite(content.data(), 1, content.size(), file.get()) != content.size() ||
      std::fflush(file.get()) != 0) {
    return errno;
  }
  const bool synced = fsync(fileno(file.get())) == 0 || errno == EINVAL;  // A pipe has no disk.
  return synced ? 0 : errno;
}

int Replace(const fs::path& path, const fs::file_status& old, std::string_view content) {
  std::error_code error;
  // Through a symbolic link, it is the link's target that is replaced.
  const fs::path target = fs::exists(old) ? fs::canonical(path, error) : path;
  if (error) return error.value();
  const fs::path draft = target.parent_path() / absl::StrCat(".toponym-", gettid(), ".tmp");
  error.assign(Write(draft, "wbxe", content), std::generic_category());
  if (!error && fs::exists(old)) fs::permissions(draft, old.permissions(), error);
  if (!error) fs::rename(draft, target, error);
  if (error) unlink(draft.c_str());
  return error.value();
}

}  // namespace

absl::StatusOr<std::string> ReadFile(const fs::path& path) {
  if (path == "-") return ReadToEnd(stdin, "standard input");
  const File file(std::fopen(path.c_str(), "rbe"), &std::fclose);
  if (!file) return SystemError(path, errno);
  return ReadToEnd(file.get(), path);
}

absl::Status WriteFile(const fs::path& path, std::string_view content) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const bool is_special = fs::exists(old) && !fs::is_regular_file(old);
  const int error = is_special ? Write(path, "wbe", content) : Replace(path, old, content);
  return error == 0 ? absl::OkStatus() : SystemError("cannot write " + path.string(), error);
}

absl::Status SystemError(const std::string& subject, int error_number) {
  return {absl::ErrnoToStatusCode(error_number),
          absl::StrCat(subject, ": ", std::generic_category().message(error_number))};
}

absl::Status ErrorIn(const std::string& subject, const absl::Status& error) {
  return {error.code(), absl::StrCat(subject, ": ", error.message())};
}

}  // namespace toponym::client
