#include <csignal>
#include <fstream>

#include "server/store/schema.h"
#include "tests/store/fixture.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using StoreTest = StoreFixture;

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
  Sql("ALTER TABLE snapshots RENAME TO elsewhere");
  EXPECT_TRUE(Fails(store().AddRevision({"m", 1}, Built(2), OneFile("b.step", "second")), kInternal,
                    "snapshots"));
  EXPECT_EQ(Count("revisions"), 1);
  EXPECT_EQ(Count("files"), 1);
  Sql("ALTER TABLE elsewhere RENAME TO snapshots");
  EXPECT_EQ(Must(store().AddRevision({"m", 1}, Built(2), {})).number(), 2);
}

TEST_F(StoreTest, ReportsADamagedRevision) {
  Must(store().database().Write([](Transaction& db) {
    return db.Execute("UPDATE revisions SET document = ?", {Blob{"\xff"}});
  }));
  EXPECT_TRUE(Fails(store().GetRevision({"m", 1}), kDataLoss, "revision 1 is damaged"));
}

TEST_F(StoreTest, KeepsAnyTextAsItIs) {
  const std::string odd = std::string{'a', '\0'} + "\1\2'?$1\\é";
  EXPECT_TRUE(Fails(store().GetModel(odd), kNotFound, "there is no model"));
  BuiltRevision built = Built(2);
  built.forced_failures[odd] = odd;
  Must(store().AddRevision({"m", 1}, built, OneFile(odd, "")));
  EXPECT_EQ(Must(store().GetForcedFailures({"m", 2})).at(odd), odd);
  EXPECT_EQ(Must(store().GetFiles({"m", 2}, {odd})).at(odd), "");
}

TEST_F(StoreTest, ListsTheSessionsThatAUserOwnsOrShares) {
  Must(store().AddSession(FromJson<v1::Session>(R"({"id": "t", "owner": "second"})")));
  Must(store().AddSession(FromJson<v1::Session>(R"({"id": "u", "owner": "second"})")));
  Sql("INSERT INTO shares VALUES ('u', 'first', 1)");
  const Page<v1::Session> page = Must(store().ListSessions({.size = 10}, "first"));
  ASSERT_EQ(page.items.size(), 2);
  EXPECT_EQ(page.items[0].id(), "s");
  EXPECT_EQ(page.items[1].owner(), "second");
  EXPECT_EQ(Must(store().ListSessions({.size = 10})).items.size(), 3);
}

TEST_F(StoreTest, CountsAFileOnceInWhatItsOwnerStores) {
  constexpr int kSize = 100'000;
  Must(store().AddRevision({"m", 1}, Built(2), OneFile("b.step", std::string(kSize, 'x'))));
  Must(store().AddRevision({"m", 2}, Built(3), {}));
  EXPECT_NEAR(Must(store().BytesStored("first")), kSize + 150, 150);
  EXPECT_EQ(Must(store().BytesStored("second")), 0);
}

TEST_F(StoreTest, LeavesANewerSchemaAlone) {
  EXPECT_EQ(Must(VersionOf(store().database())), SchemaVersion());
  Sql(OnSqlite() ? "PRAGMA user_version = 1000" : "INSERT INTO toponym_schema VALUES (1000)");
  EXPECT_TRUE(Fails(Open(), kFailedPrecondition, "its schema is version 1000"));
  EXPECT_EQ(Count("revisions"), 1);
}

TEST(DataFolder, IsHeldByOneServerAtATime) {
  const TemporaryFolder folder;
  const auto first = Must(OpenStore({folder / "data"}));
  EXPECT_TRUE(Fails(OpenStore({folder / "data"}), kFailedPrecondition, "in use"));
  Must(Must(OpenDatabase({folder / "data"}))->Ping());
}

TEST(DataFolder, LeavesAnotherProgramsDatabaseAlone) {
  const TemporaryFolder folder;
  Must(Must(OpenDatabase({folder / "data"}))->Write([](Transaction& db) {
    return db.Execute("PRAGMA application_id = 0");
  }));
  EXPECT_TRUE(Fails(OpenStore({folder / "data"}), kFailedPrecondition, "not a Toponym store"));
}

TEST(DataFolder, NamesAFileThatIsNoDatabase) {
  const TemporaryFolder folder;
  std::ofstream(folder / "toponym.db") << "These are somebody's notes, and not a database.";
  EXPECT_TRUE(Fails(OpenStore({folder / "."}), kDataLoss,
                    "toponym.db: the store failed: file is not a database"));
}

TEST(DatabaseUrl, IsRefusedWithoutShowingItsPassword) {
  for (const char* url : {"mysql://u:secret@127.0.0.1/x", "postgresql://u:secret@[::1/x",
                          "postgresql://u:secret%zz@127.0.0.1/x"}) {
    const absl::Status status = OpenStore({.database_url = url}).status();
    EXPECT_TRUE(Fails(status, kInvalidArgument, "--database: it must be a URL like"));
    EXPECT_EQ(MessageOf(status).find("secret"), std::string::npos);
  }
}

}  // namespace
}  // namespace toponym::server
