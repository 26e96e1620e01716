// The folder in which a server keeps its store, held by one server at a time.
#ifndef TOPONYM_SERVER_STORE_DATA_DIRECTORY_H_
#define TOPONYM_SERVER_STORE_DATA_DIRECTORY_H_

#include <filesystem>
#include <memory>

#include <absl/status/statusor.h>

#include "server/base/file_descriptor.h"
#include "server/store/store.h"

namespace toponym::server {

struct DataDirectory {
  // Creates the folder if it is missing. FAILED_PRECONDITION if another server has it open.
  static absl::StatusOr<DataDirectory> Open(const std::filesystem::path& folder);

  // The system releases it however the process ends, so no stale lock is ever left.
  FileDescriptor lock;
  std::unique_ptr<Store> store;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_DATA_DIRECTORY_H_
