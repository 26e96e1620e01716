// What the server's tests share.
#ifndef TOPONYM_TESTS_SERVER_SUPPORT_H_
#define TOPONYM_TESTS_SERVER_SUPPORT_H_

#include <filesystem>
#include <string>
#include <utility>

#include <absl/status/statusor.h>
#include <gtest/gtest.h>

#include "proto/json/codec.h"
#include "server/base/file_descriptor.h"
#include "server/store/location.h"

namespace toponym::server {

// A new folder, which is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

// The place of an empty store: in `folder`, or, if TOPONYM_TEST_DATABASE holds a URL with a query,
// in a new schema of that PostgreSQL database.
StoreLocation NewStoreLocation(const TemporaryFolder& folder);

// Holds the fake worker inside a feature, so that a test can act at that moment without timing it.
class Gate {
 public:
  Gate();

  std::string feature_id() const;
  void AwaitWorker();
  void Release() { pipe_ = FileDescriptor(); }

 private:
  TemporaryFolder folder_;
  FileDescriptor pipe_;
};

// These end the test on an error.
void Must(const absl::Status& status);

template <typename T>
T Must(absl::StatusOr<T> result) {
  Must(result.status());
  return *std::move(result);
}

template <typename Message>
Message FromJson(const std::string& text) {
  Message message;
  Must(json::Parse(text, message));
  return message;
}

// Whether `status` has this code, and `text` in its message.
testing::AssertionResult Fails(const absl::Status& status, absl::StatusCode code,
                               const std::string& text);

template <typename T>
testing::AssertionResult Fails(const absl::StatusOr<T>& result, absl::StatusCode code,
                               const std::string& text) {
  return Fails(result.status(), code, text);
}

}  // namespace toponym::server

#endif  // TOPONYM_TESTS_SERVER_SUPPORT_H_
