// Where a store is, and the ways to open it.
#ifndef TOPONYM_SERVER_STORE_LOCATION_H_
#define TOPONYM_SERVER_STORE_LOCATION_H_

#include <filesystem>
#include <memory>
#include <string>

#include <absl/status/statusor.h>

#include "server/store/database.h"
#include "server/store/store.h"

namespace toponym::server {

struct StoreLocation {
  // The one that chose it.
  std::string Flag() const;
  // Without a password.
  std::string ToString() const;

  // A folder for SQLite. It is not used if there is a URL.
  std::filesystem::path data;
  std::string database_url;
};

// For a server: creates or migrates the store. A folder is held by one server at a time, and is
// FAILED_PRECONDITION for the next. An error names the flag.
absl::StatusOr<std::unique_ptr<Store>> OpenStore(const StoreLocation& location);

// The same for a command, which may run beside a server.
absl::StatusOr<std::unique_ptr<Database>> OpenDatabase(const StoreLocation& location);

// Neither creates nor migrates anything.
absl::StatusOr<std::unique_ptr<Database>> FindDatabase(const StoreLocation& location);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_LOCATION_H_
