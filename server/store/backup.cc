#include "server/store/backup.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <string>
#include <utility>

#include "server/base/crypto.h"
#include "server/base/file_descriptor.h"
#include "server/store/schema.h"
#include "server/store/sqlite_database.h"

namespace toponym::server {
namespace {

namespace fs = std::filesystem;

// A name beside another, whose file goes with this object unless it was renamed.
class Scratch {
 public:
  explicit Scratch(const fs::path& beside)
      : path_(beside.string() + ".partial-" + RandomId().substr(0, 8)) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    for (const char* suffix : {"", "-journal"}) unlink((path_.string() + suffix).c_str());
  }

  const fs::path& path() const { return path_; }

 private:
  const fs::path path_;
};

absl::StatusOr<int64_t> CopyToNewFile(Database& source, int version, const fs::path& file) {
  // It will hold every model, so it is its owner's alone.
  if (!FileDescriptor(open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600))
           .is_open()) {
    const int error = errno;
    return SystemError("cannot write in " + fs::absolute(file).parent_path().string(), error);
  }
  const std::unique_ptr<Database> copy = SqliteDatabase(file);
  RETURN_IF_ERROR(Migrate(*copy, version));
  return CopyTables(source, *copy, IfNotEmpty::kRefuse);
}

absl::Status RenameForGood(const fs::path& from, const fs::path& to) {
  if (rename(from.c_str(), to.c_str()) != 0) return SystemError("cannot name the backup", errno);
  const FileDescriptor folder(open(fs::absolute(to).parent_path().c_str(), O_RDONLY | O_CLOEXEC));
  // Not every file system can sync a folder.
  if (folder.is_open()) fsync(folder.get());
  return absl::OkStatus();
}

absl::StatusOr<int> VersionOfStore(Database& database) {
  ASSIGN_OR_RETURN(const int version, VersionOf(database));
  if (version == 0) return absl::FailedPreconditionError("it holds no Toponym store");
  return version;
}

absl::StatusOr<int> VersionOfBackup(const fs::path& file, Database& backup) {
  if (access(file.c_str(), R_OK) != 0) return SystemError("it cannot be read", errno);
  if (!fs::is_regular_file(file)) return absl::InvalidArgumentError("it is not a file");
  ASSIGN_OR_RETURN(const int version, VersionOfStore(backup));
  ASSIGN_OR_RETURN(const Rows verdict, backup.Select("PRAGMA integrity_check(1)"));
  if (verdict[0][0].bytes != "ok")
    return absl::DataLossError("it is damaged: " + verdict[0][0].bytes);
  return version;
}

absl::StatusOr<int64_t> CopyInto(Database& backup, const StoreLocation& store,
                                 IfNotEmpty if_not_empty) {
  ASSIGN_OR_RETURN(const std::unique_ptr<Database> target, OpenDatabase(store));
  absl::StatusOr<int64_t> rows = CopyTables(backup, *target, if_not_empty);
  if (!absl::IsAlreadyExists(rows.status())) return rows;
  return absl::AlreadyExistsError("the store in " + store.ToString() +
                                  " is not empty. To delete all that it holds, add --replace.");
}

}  // namespace

absl::StatusOr<int64_t> Backup(const StoreLocation& store, const fs::path& file) {
  if (std::error_code ignored; fs::exists(fs::symlink_status(file, ignored))) {
    return absl::AlreadyExistsError(file.string() +
                                    " exists already. Give the name of a new file.");
  }
  ASSIGN_OR_RETURN(const std::unique_ptr<Database> source, FindDatabase(store));
  const absl::StatusOr<int> version = VersionOfStore(*source);
  if (!version.ok()) return WithPrefix(store.ToString() + ": ", version.status());
  const Scratch partial(file);
  ASSIGN_OR_RETURN(const int64_t rows, CopyToNewFile(*source, *version, partial.path()));
  RETURN_IF_ERROR(RenameForGood(partial.path(), file));
  return rows;
}

absl::StatusOr<int64_t> Restore(const fs::path& file, const StoreLocation& store,
                                IfNotEmpty if_not_empty) {
  const std::unique_ptr<Database> backup = SqliteDatabase(file);
  const absl::StatusOr<int> version = VersionOfBackup(file, *backup);
  if (!version.ok()) return WithPrefix(file.string() + ": ", version.status());
  if (*version == SchemaVersion()) return CopyInto(*backup, store, if_not_empty);
  const Scratch scratch(fs::temp_directory_path() / "toponym-restore");
  RETURN_IF_ERROR(CopyToNewFile(*backup, *version, scratch.path()).status());
  const std::unique_ptr<Database> upgraded = SqliteDatabase(scratch.path());
  RETURN_IF_ERROR(Migrate(*upgraded));
  return CopyInto(*upgraded, store, if_not_empty);
}

}  // namespace toponym::server
