#include "tests/server/support.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>
#include <stdexcept>

#include <absl/strings/match.h>

#include "server/base/crypto.h"
#include "server/store/postgres_connection.h"

namespace toponym::server {

TemporaryFolder::TemporaryFolder()
    : path_(std::filesystem::temp_directory_path() / ("toponym-test-" + RandomId())) {
  std::filesystem::create_directory(path_);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

StoreLocation NewStoreLocation(const TemporaryFolder& folder) {
  const char* url = std::getenv("TOPONYM_TEST_DATABASE");
  if (url == nullptr) return {.data = folder / "data"};
  const std::string schema = "test_" + RandomId();
  Must(Must(ConnectToPostgres(url))->RunScript("CREATE SCHEMA " + schema));
  return {.database_url = url + ("&options=-csearch_path%3D" + schema)};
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
