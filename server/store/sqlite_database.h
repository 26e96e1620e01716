// The embedded database: one SQLite file, synced at every commit.
#ifndef TOPONYM_SERVER_STORE_SQLITE_DATABASE_H_
#define TOPONYM_SERVER_STORE_SQLITE_DATABASE_H_

#include <filesystem>
#include <memory>

#include "server/base/file_descriptor.h"
#include "server/store/database.h"

namespace toponym::server {

// The first transaction creates the file if it is missing. `lock` is kept open as long as the file.
std::unique_ptr<Database> SqliteDatabase(const std::filesystem::path& file,
                                         FileDescriptor lock = {});

// Lets reads and a write go on at once. The mode is written into the file, and stays.
absl::Status UseWriteAheadLog(const std::filesystem::path& file);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_SQLITE_DATABASE_H_
