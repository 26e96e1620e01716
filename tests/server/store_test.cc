#include <csignal>
#include <fstream>

#include <absl/strings/str_cat.h>

#include "server/store/data_directory.h"
#include "server/store/database.h"
#include "server/store/schema.h"
#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

BuiltRevision Built(double width) {
  return {.revision = FromJson<v1::Revision>(absl::StrCat(
              R"({"modelId": "m", "volume": 8, "document": {"parameters": {"w": )", width, "}}}")),
          .snapshot = absl::StrCat("snapshot ", width)};
}

Files OneFile(const std::string& name, const std::string& content) {
  Files files;
  files[name] = content;
  return files;
}

class StoreTest : public testing::Test {
 protected:
  void SetUp() override {
    Must(Open());
    Must(store().AddSession(FromJson<v1::Session>(R"({"id": "s"})")));
    Must(store().AddModel("s", Built(1), OneFile("a.step", "first")));
  }

  absl::Status Open() {
    Close();
    ASSIGN_OR_RETURN(data_, DataDirectory::Open(folder_ / "data"));
    return absl::OkStatus();
  }
  void Close() { const DataDirectory closing = std::move(data_); }
  Store& store() { return *data_.store; }

  Rows Sql(const std::string& sql) {
    return Must(Must(Database::Open(folder_ / "data/toponym.db"))->Query(sql));
  }
  int Count(const std::string& table) { return Sql("SELECT count(*) FROM " + table)[0][0].number; }

  double Width(int number) {
    return Must(store().GetRevision({"m", number})).document().parameters().at("w").number_value();
  }

  TemporaryFolder folder_;
  DataDirectory data_;
};

TEST_F(StoreTest, AnAcknowledgedRevisionSurvivesAKill) {
  Close();
  const auto write_and_die = [this] {
    BuiltRevision built = Built(2);
    built.forced_failures["blend"] = "it crashed";
    Must(Open());
    Must(store().AddRevision({"m", 1}, built, OneFile("b.step", std::string("a\0b", 3))));
    std::raise(SIGKILL);
  };
  EXPECT_EXIT(write_and_die(), testing::KilledBySignal(SIGKILL), "");
  Must(Open());
  EXPECT_EQ(Must(store().FindRevision("m", 0)).number, 2);
  EXPECT_EQ(Width(1), 1);
  EXPECT_EQ(Width(2), 2);
  EXPECT_EQ(Must(store().GetSnapshot({"m", 2})), "snapshot 2");
  EXPECT_EQ(Must(store().GetForcedFailures({"m", 2})).at("blend"), "it crashed");
  EXPECT_EQ(Must(store().GetFiles({"m", 2}, {"b.step"})).at("b.step"), std::string("a\0b", 3));
}

TEST_F(StoreTest, NeverUsesANumberAgain) {
  Must(store().AddRevision({"m", 1}, Built(2), {}));
  Must(store().DeleteRevision({"m", 2}));
  EXPECT_EQ(Must(store().AddRevision({"m", 1}, Built(3), {})).number(), 3);
  EXPECT_TRUE(Fails(store().FindRevision("m", 2), kNotFound, "no revision 2; its newest is 3"));
}

TEST_F(StoreTest, RefusesAnEditOfARevisionThatIsNotTheNewest) {
  Must(store().AddRevision({"m", 1}, Built(2), {}));
  EXPECT_TRUE(Fails(store().AddRevision({"m", 1}, Built(3), {}), kAborted, "changed"));
  EXPECT_EQ(Count("revisions"), 2);
}

TEST_F(StoreTest, KeepsAModelsOnlyRevision) {
  EXPECT_TRUE(Fails(store().DeleteRevision({"m", 1}), kFailedPrecondition, "only revision"));
  EXPECT_EQ(Width(1), 1);
}

TEST_F(StoreTest, KeepsEachFileOnceAndOnlyWhileItIsUsed) {
  Must(store().AddRevision({"m", 1}, Built(2), OneFile("copy.step", "first")));
  EXPECT_EQ(Count("files"), 1);
  Must(store().AddRevision({"m", 2}, Built(3), OneFile("a.step", "second")));
  EXPECT_EQ(Must(store().GetFiles({"m", 2}, {"a.step"})).at("a.step"), "first");
  const Files newest = Must(store().GetFiles({"m", 3}, {"a.step", "copy.step", "absent"}));
  EXPECT_EQ(newest.size(), 2);
  EXPECT_EQ(newest.at("a.step"), "second");
  Must(store().DeleteRevision({"m", 3}));
  EXPECT_EQ(Count("files"), 1);
}

TEST_F(StoreTest, DeletingASessionLeavesNothingBehind) {
  Must(store().DeleteSession("s"));
  for (const char* table : {"models", "revisions", "snapshots", "files", "revision_files"}) {
    EXPECT_EQ(Count(table), 0) << table;
  }
  EXPECT_TRUE(Fails(store().GetModel("m"), kNotFound, R"(modelId: there is no model "m")"));
  EXPECT_TRUE(Fails(store().AddModel("s", Built(1), {}), kNotFound, "sessionId"));
}

TEST_F(StoreTest, AWriteThatFailsHalfwayLeavesNothing) {
  Sql("CREATE TRIGGER fail BEFORE INSERT ON snapshots BEGIN SELECT RAISE(FAIL, 'no room'); END");
  EXPECT_TRUE(Fails(store().AddRevision({"m", 1}, Built(2), OneFile("b.step", "second")), kInternal,
                    "no room"));
  EXPECT_EQ(Count("revisions"), 1);
  EXPECT_EQ(Count("files"), 1);
  Sql("DROP TRIGGER fail");
  EXPECT_EQ(Must(store().AddRevision({"m", 1}, Built(2), {})).number(), 2);
}

TEST_F(StoreTest, ReportsADamagedRevision) {
  Sql("UPDATE revisions SET document = x'ff'");
  EXPECT_TRUE(Fails(store().GetRevision({"m", 1}), kDataLoss, "revision 1 is damaged"));
}

TEST_F(StoreTest, IsHeldByOneServerAtATime) {
  EXPECT_TRUE(Fails(DataDirectory::Open(folder_ / "data"), kFailedPrecondition, "in use"));
}

TEST_F(StoreTest, LeavesANewerSchemaAlone) {
  EXPECT_EQ(Sql("PRAGMA user_version")[0][0].number, SchemaVersion());
  Sql("PRAGMA user_version = 1000");
  EXPECT_TRUE(Fails(Open(), kFailedPrecondition, "its schema is version 1000"));
  EXPECT_EQ(Count("revisions"), 1);
}

TEST_F(StoreTest, LeavesAnotherProgramsDatabaseAlone) {
  Sql("PRAGMA application_id = 0");
  EXPECT_TRUE(Fails(Open(), kFailedPrecondition, "not a Toponym store"));
}

TEST_F(StoreTest, NamesAFileThatIsNoDatabase) {
  Close();
  std::ofstream(folder_ / "data/toponym.db") << "These are somebody's notes, and not a database.";
  EXPECT_TRUE(Fails(Open(), kDataLoss, "toponym.db: the store failed: file is not a database"));
}

}  // namespace
}  // namespace toponym::server
