// A backup is one SQLite file, and itself a store. Both calls may run while servers use the store,
// do all or nothing, and return the number of rows.
#ifndef TOPONYM_SERVER_STORE_BACKUP_H_
#define TOPONYM_SERVER_STORE_BACKUP_H_

#include <cstdint>
#include <filesystem>

#include "server/store/location.h"
#include "server/store/table_copy.h"

namespace toponym::server {

// It keeps the store's version, so a newer server can make one before it upgrades. ALREADY_EXISTS
// if there is such a file.
absl::StatusOr<int64_t> Backup(const StoreLocation& store, const std::filesystem::path& file);

// The file may be of an earlier version, and is not changed.
absl::StatusOr<int64_t> Restore(const std::filesystem::path& file, const StoreLocation& store,
                                IfNotEmpty if_not_empty);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_BACKUP_H_
