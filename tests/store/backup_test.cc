#include "server/store/backup.h"

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <fstream>
#include <map>
#include <thread>
#include <vector>

#include "server/store/sqlite_database.h"
#include "tests/store/fixture.h"

namespace toponym::server {
namespace {

namespace fs = std::filesystem;
using enum absl::StatusCode;
using enum IfNotEmpty;

class BackupTest : public StoreFixture {
 protected:
  // Every cell of every table that the database's own catalogue lists.
  static std::map<std::string, std::vector<std::string>> Contents(Database& database) {
    std::map<std::string, std::vector<std::string>> tables;
    Must(database.Read([&](Transaction& db) {
      const char* names =
          database.dialect() == Dialect::kSqlite
              ? "SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'sqlite_sequence'"
              : "SELECT tablename FROM pg_tables WHERE schemaname = current_schema() AND tablename "
                "<> 'toponym_schema'";
      for (const Row& name : Must(db.Query(names))) {
        std::vector<std::string>& rows = tables[name[0].bytes];
        for (const Row& row : Must(db.Query("SELECT * FROM " + name[0].bytes))) {
          std::string& text = rows.emplace_back();
          for (const Cell& cell : row)
            absl::StrAppend(&text, static_cast<int>(cell.type), ":", cell.number, cell.bytes, "|");
        }
        std::ranges::sort(rows);
      }
      return absl::OkStatus();
    }));
    return tables;
  }

  const fs::path file_ = folder_ / "backup.db";
  TemporaryFolder other_folder_;
  const StoreLocation other_ = NewStoreLocation(other_folder_);
};

TEST_F(BackupTest, CarriesEveryCell) {
  BuiltRevision built = Built(2);
  built.tags.resize(450);  // Several batches, and external ids that are NULL.
  built.forced_failures[std::string("a\0\1", 3)] = "";
  Must(store().AddRevision({"m", 1}, built, OneFile("large", std::string(3 << 20, '\0'))));
  EXPECT_GT(Must(Backup(location_, file_)), 450);
  Must(Restore(file_, other_, kRefuse));
  const auto original = Contents(store().database());
  EXPECT_TRUE(Contents(*SqliteDatabase(file_)) == original);
  EXPECT_TRUE(Contents(*Must(FindDatabase(other_))) == original);
  EXPECT_EQ(fs::status(file_).permissions(), fs::perms::owner_read | fs::perms::owner_write);

  const auto restored = Must(OpenStore(other_));
  Must(restored->AddSession(FromJson<v1::Session>(R"({"id": "later"})")));
  EXPECT_EQ(Must(restored->ListSessions({.size = 2})).items.at(1).id(), "later");
}

TEST_F(BackupTest, CarriesTablesThatItWasNeverToldOf) {
  const auto source = Must(OpenDatabase({other_folder_ / "source"}));
  constexpr char kTables[] =
      "CREATE TABLE parents (id TEXT PRIMARY KEY);"
      "CREATE TABLE children (parent TEXT REFERENCES parents);";
  Sql(kTables);
  Must(source->Write([](Transaction& db) {
    return db.ExecuteScript(
        "CREATE TABLE children (parent TEXT REFERENCES parents);"
        "CREATE TABLE parents (id TEXT PRIMARY KEY);"
        "INSERT INTO parents VALUES ('p'); INSERT INTO children VALUES ('p')");
  }));
  EXPECT_EQ(Must(CopyTables(*source, store().database(), kReplace)), 2);
  EXPECT_EQ(Count("children"), 1);
}

TEST_F(BackupTest, IsOfOneMomentThoughWritesGoOn) {
  std::atomic<bool> is_done = false;
  std::thread writer([&] {
    for (int base = 1; !is_done; ++base) Must(store().AddRevision({"m", base}, Built(base), {}));
  });
  const std::vector<fs::path> files = {folder_ / "1", folder_ / "2", folder_ / "3"};
  for (const fs::path& file : files) EXPECT_EQ(Backup(location_, file).status(), absl::OkStatus());
  is_done = true;
  writer.join();
  for (const fs::path& file : files) {
    Store backup(SqliteDatabase(file));
    const auto tables = Contents(backup.database());
    for (const char* table : {"revisions", "snapshots", "revision_files"}) {
      EXPECT_EQ(tables.at(table).size(), Must(backup.LastNumber("m"))) << table;
    }
  }
}

TEST_F(BackupTest, ReplacesOnlyIfTold) {
  Must(Backup(location_, file_));
  Must(store().AddRevision({"m", 1}, Built(2), OneFile("b.step", "second")));
  const RevisionKey undone = Must(store().FindRevision("m", 0));
  EXPECT_TRUE(Fails(Backup(location_, file_), kAlreadyExists, "backup.db exists already"));
  EXPECT_TRUE(Fails(Restore(file_, location_, kRefuse), kAlreadyExists, "add --replace"));
  EXPECT_EQ(Width(2), 2);

  Must(Restore(file_, location_, kReplace));
  EXPECT_TRUE(Contents(store().database()) == Contents(*SqliteDatabase(file_)));
  // The number is given again, but a call that began before the restore cannot mistake it.
  EXPECT_EQ(Must(store().AddRevision({"m", 1}, Built(3), {})).number(), 2);
  EXPECT_TRUE(Fails(store().GetSnapshot(undone), kAborted, "restored"));
  EXPECT_TRUE(Fails(store().AddRevision(undone, Built(4), {}), kAborted, "changed"));
}

TEST_F(BackupTest, ABadFileIsRefusedAndLosesNothing) {
  const auto before = Contents(store().database());
  const auto restore = [&](const fs::path& file) { return Restore(file, location_, kReplace); };
  EXPECT_TRUE(Fails(restore(file_), kUnavailable, "backup.db: it cannot be read: No such file"));
  EXPECT_TRUE(Fails(restore(folder_ / "."), kInvalidArgument, "it is not a file"));
  Must(Backup(location_, file_));
  // This one fails only when half of it is copied.
  Must(SqliteDatabase(file_)->Write(
      [](Transaction& db) { return db.Execute("DROP TABLE snapshots"); }));
  Must(SqliteDatabase(file_)->Write(
      [](Transaction& db) { return db.Execute("CREATE TABLE snapshots AS SELECT 1 AS odd"); }));
  EXPECT_FALSE(restore(file_).ok());
  fs::resize_file(file_, fs::file_size(file_) / 2);
  EXPECT_TRUE(Fails(restore(file_), kDataLoss, "backup.db: "));
  fs::resize_file(file_, 0);
  EXPECT_TRUE(Fails(restore(file_), kFailedPrecondition, "it holds no Toponym store"));
  std::ofstream(file_) << "These are somebody's notes, and not a database.";
  EXPECT_TRUE(Fails(restore(file_), kDataLoss, "not a database"));
  EXPECT_TRUE(Contents(store().database()) == before);
}

TEST_F(BackupTest, MakesNoFileOfAStoreThatIsNotThere) {
  EXPECT_FALSE(Backup(other_, other_folder_ / "backup.db").ok());
  EXPECT_TRUE(fs::is_empty(other_folder_ / "."));
  EXPECT_TRUE(
      Fails(Backup(location_, folder_ / "absent/backup.db"), kUnavailable, "cannot write in"));
}

}  // namespace
}  // namespace toponym::server
