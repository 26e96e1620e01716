#include "tests/server/support.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <stdexcept>

#include <absl/strings/match.h>

#include "server/base/crypto.h"

namespace toponym::server {

TemporaryFolder::TemporaryFolder()
    : path_(std::filesystem::temp_directory_path() / ("toponym-test-" + RandomId())) {
  std::filesystem::create_directory(path_);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Gate::Gate() {
  if (mkfifo((folder_ / "gate").c_str(), 0600) != 0) throw std::runtime_error("no named pipe");
}

std::string Gate::feature_id() const { return "gate:" + (folder_ / "gate").string(); }

void Gate::AwaitWorker() { pipe_ = FileDescriptor(open((folder_ / "gate").c_str(), O_WRONLY)); }

void Must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}

testing::AssertionResult Fails(const absl::Status& status, absl::StatusCode code,
                               const std::string& text) {
  if (status.code() == code && absl::StrContains(status.message(), text)) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "it is " << status;
}

}  // namespace toponym::server
