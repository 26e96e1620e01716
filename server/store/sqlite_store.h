// The embedded store: one SQLite file in write-ahead mode, synced at every commit.
#ifndef TOPONYM_SERVER_STORE_SQLITE_STORE_H_
#define TOPONYM_SERVER_STORE_SQLITE_STORE_H_

#include <filesystem>
#include <memory>

#include <absl/status/statusor.h>

#include "server/store/store.h"

namespace toponym::server {

// Creates the file, or migrates it from an older schema.
absl::StatusOr<std::unique_ptr<Store>> OpenSqliteStore(const std::filesystem::path& file);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_SQLITE_STORE_H_
