#include "server/store/data_directory.h"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>

#include "server/base/status.h"
#include "server/store/sqlite_store.h"

namespace toponym::server {
namespace {

namespace fs = std::filesystem;

// Ids are all that guards a model, so a new folder is its owner's alone.
absl::Status CreatePrivateFolder(const fs::path& folder) {
  std::error_code error;
  if (fs::create_directories(folder, error)) fs::permissions(folder, fs::perms::owner_all, error);
  if (error) return SystemError("cannot create the data folder " + folder.string(), error.value());
  return absl::OkStatus();
}

absl::StatusOr<FileDescriptor> Lock(const fs::path& folder) {
  FileDescriptor lock(open((folder / "lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  if (lock.is_open() && flock(lock.get(), LOCK_EX | LOCK_NB) == 0) return lock;
  const int error = errno;
  if (error != EWOULDBLOCK) return SystemError("cannot write in " + folder.string(), error);
  return absl::FailedPreconditionError("the data folder " + folder.string() +
                                       " is in use by another toponymd. Stop that one, or give "
                                       "this one another --data.");
}

}  // namespace

absl::StatusOr<DataDirectory> DataDirectory::Open(const fs::path& folder) {
  if (folder.empty()) return absl::InvalidArgumentError("the data folder's path is empty");
  RETURN_IF_ERROR(CreatePrivateFolder(folder));
  ASSIGN_OR_RETURN(FileDescriptor lock, Lock(folder));
  // SQLite would read a relative path that starts with "file:" as a URI.
  const fs::path file = fs::absolute(folder) / "toponym.db";
  auto store = OpenSqliteStore(file);
  if (!store.ok()) return WithPrefix("cannot open " + file.string() + ": ", store.status());
  return DataDirectory{std::move(lock), *std::move(store)};
}

}  // namespace toponym::server
