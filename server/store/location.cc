#include "server/store/location.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <tuple>
#include <utility>

#include "server/base/file_descriptor.h"
#include "server/base/status.h"
#include "server/store/postgres_connection.h"
#include "server/store/postgres_database.h"
#include "server/store/schema.h"
#include "server/store/sqlite_database.h"

namespace toponym::server {
namespace {

namespace fs = std::filesystem;

// Whoever can read the file can read every model, so a new folder is its owner's alone.
absl::Status CreatePrivateFolder(const fs::path& folder) {
  if (folder.empty()) return absl::InvalidArgumentError("the data folder's path is empty");
  std::error_code error;
  if (fs::create_directories(folder, error)) fs::permissions(folder, fs::perms::owner_all, error);
  if (error) return SystemError("cannot create the data folder " + folder.string(), error.value());
  return absl::OkStatus();
}

// What root makes in a service's folder, as with `sudo toponymd token create`, must be the
// service's to open. SQLite gives its other files the owner and mode of the first.
// Whatever fails here shows when the file is opened.
void CreateForFolderOwner(const fs::path& file) {
  const FileDescriptor made(open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  struct stat folder {};
  if (made.is_open() && geteuid() == 0 && stat(file.parent_path().c_str(), &folder) == 0) {
    std::ignore = fchown(made.get(), folder.st_uid, folder.st_gid);
  }
}

absl::StatusOr<FileDescriptor> Lock(const fs::path& folder) {
  const fs::path file = folder / "lock";
  CreateForFolderOwner(file);
  FileDescriptor lock(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  if (lock.is_open() && flock(lock.get(), LOCK_EX | LOCK_NB) == 0) return lock;
  const int error = errno;
  if (error != EWOULDBLOCK) return SystemError("cannot write in " + folder.string(), error);
  return absl::FailedPreconditionError("the data folder " + folder.string() +
                                       " is in use by another toponymd. Stop that one, or give "
                                       "this one another --data.");
}

fs::path FileIn(const fs::path& folder) { return folder / "toponym.db"; }

absl::StatusOr<std::unique_ptr<Database>> OpenSqlite(const fs::path& folder, bool as_server) {
  RETURN_IF_ERROR(CreatePrivateFolder(folder));
  // The system releases it however the process ends, so no stale lock is ever left.
  ASSIGN_OR_RETURN(FileDescriptor lock, as_server ? Lock(folder) : FileDescriptor());
  const fs::path file = FileIn(folder);
  CreateForFolderOwner(file);
  std::unique_ptr<Database> database = SqliteDatabase(file, std::move(lock));
  absl::Status status = Migrate(*database);
  // Only now that the file is known to be ours.
  if (status.ok()) status = UseWriteAheadLog(file);
  if (!status.ok()) return WithPrefix("cannot open " + file.string() + ": ", status);
  return database;
}

absl::StatusOr<std::unique_ptr<Database>> OpenPostgres(const std::string& url) {
  ASSIGN_OR_RETURN(std::unique_ptr<Database> database, PostgresDatabase(url));
  RETURN_IF_ERROR(Migrate(*database));
  return database;
}

absl::StatusOr<std::unique_ptr<Database>> Open(const StoreLocation& location, bool as_server) {
  auto database = location.database_url.empty() ? OpenSqlite(location.data, as_server)
                                                : OpenPostgres(location.database_url);
  if (!database.ok()) return WithPrefix(location.Flag() + ": ", database.status());
  return database;
}

}  // namespace

std::string StoreLocation::Flag() const { return database_url.empty() ? "--data" : "--database"; }

std::string StoreLocation::ToString() const {
  return database_url.empty() ? data.string() : DescribePostgres(database_url);
}

absl::StatusOr<std::unique_ptr<Store>> OpenStore(const StoreLocation& location) {
  ASSIGN_OR_RETURN(std::unique_ptr<Database> database, Open(location, /*as_server=*/true));
  return std::make_unique<Store>(std::move(database));
}

absl::StatusOr<std::unique_ptr<Database>> OpenDatabase(const StoreLocation& location) {
  return Open(location, /*as_server=*/false);
}

absl::StatusOr<std::unique_ptr<Database>> FindDatabase(const StoreLocation& location) {
  if (!location.database_url.empty()) return PostgresDatabase(location.database_url);
  std::error_code ignored;
  if (fs::exists(FileIn(location.data), ignored)) return SqliteDatabase(FileIn(location.data));
  return absl::NotFoundError("there is no store that can be read in " + location.ToString());
}

}  // namespace toponym::server
