#include <atomic>
#include <functional>
#include <future>
#include <thread>
#include <vector>

#include "server/store/schema.h"
#include "tests/store/fixture.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using DatabaseTest = StoreFixture;

constexpr int kThreads = 6;

void OnManyThreads(const std::function<absl::Status()>& work) {
  std::vector<std::future<absl::Status>> threads(kThreads);
  for (auto& thread : threads) thread = std::async(std::launch::async, work);
  for (auto& thread : threads) EXPECT_EQ(thread.get(), absl::OkStatus());
}

TEST_F(DatabaseTest, WritersThatReadFirstLoseNoUpdate) {
  constexpr int kEach = 10;
  OnManyThreads([&]() -> absl::Status {
    ASSIGN_OR_RETURN(const auto replica, OpenDatabase(location_));
    for (int i = 0; i < kEach; ++i) {
      RETURN_IF_ERROR(replica->Write([](Transaction& db) -> absl::Status {
        ASSIGN_OR_RETURN(const int64_t last, db.QueryNumber("SELECT last_tag FROM models"));
        return db.Execute("UPDATE models SET last_tag = ?", {last + 1});
      }));
    }
    return absl::OkStatus();
  });
  EXPECT_EQ(Count(absl::StrCat("models WHERE last_tag = ", kThreads * kEach)), 1);
}

TEST_F(DatabaseTest, ALookSeesEachWriteOfAnotherProgramAtOnce) {
  const auto other = Must(OpenDatabase(location_));
  const auto look = [](Database& database, const char* model) {
    return Must(database.Look("SELECT last_tag FROM models WHERE id = ?", {model}));
  };
  for (int64_t number = 1; number <= 20; ++number) {
    Must(other->Write([&](Transaction& db) -> absl::Status {
      RETURN_IF_ERROR(db.Execute("UPDATE models SET last_tag = ?", {number}));
      EXPECT_EQ(look(*other, "m")[0][0].number, number);
      return absl::OkStatus();
    }));
    EXPECT_EQ(look(store().database(), "m")[0][0].number, number);
    EXPECT_EQ(look(store().database(), "m")[0][0].number, number);
    EXPECT_TRUE(look(store().database(), "other").empty());
  }
}

TEST_F(DatabaseTest, DeletionsAtOnceLeaveAModelOneRevision) {
  for (int base = 1; base < kThreads; ++base) Must(store().AddRevision({"m", base}, Built(2), {}));
  std::atomic<int> last = 0;
  OnManyThreads([&] {
    const absl::Status status = store().DeleteRevision({"m", ++last});
    return absl::IsFailedPrecondition(status) ? absl::OkStatus() : status;
  });
  EXPECT_EQ(Count("revisions"), 1);
}

TEST_F(DatabaseTest, AFileStaysForWhoeverAddsItWhileOthersDropIt) {
  std::atomic<int> last = 0;
  OnManyThreads([&]() -> absl::Status {
    for (int i = 0; i < 5; ++i) {
      BuiltRevision built = Built(1);
      const std::string id = absl::StrCat("model", ++last);
      built.revision.set_model_id(id);
      RETURN_IF_ERROR(store().AddModel("s", built, OneFile("b.step", "shared")).status());
      EXPECT_EQ(Must(store().GetFiles({id, 1}, {"b.step"})).size(), 1);
      RETURN_IF_ERROR(store().DeleteModel(id));
    }
    return absl::OkStatus();
  });
  EXPECT_EQ(Count("files"), 1);
}

TEST_F(DatabaseTest, CallsWithinAWriteStandOrFallWithIt) {
  const absl::Status status = store().database().Write([&](Transaction& /*db*/) {
    Must(store().AddRevision({"m", 1}, Built(2), {}));
    EXPECT_EQ(Width(2), 2);
    EXPECT_EQ(Count("revisions"), 1);
    return absl::CancelledError("undone");
  });
  EXPECT_TRUE(Fails(status, kCancelled, "undone"));
  EXPECT_EQ(Count("revisions"), 1);
}

TEST_F(DatabaseTest, AFailureThatIsIgnoredStillUndoesTheWrite) {
  const absl::Status status = store().database().Write([&](Transaction& db) {
    Must(store().DeleteModel("m"));
    db.Execute("DELETE FROM nowhere").IgnoreError();
    return absl::OkStatus();
  });
  EXPECT_TRUE(Fails(status, kInternal, "nowhere"));
  EXPECT_EQ(Count("models"), 1);
}

TEST_F(DatabaseTest, AReadSeesOneMoment) {
  Must(store().database().Read([&](Transaction& /*db*/) {
    EXPECT_EQ(Width(1), 1);
    std::thread([&] { Must(store().DeleteModel("m")); }).join();
    return store().GetModel("m");
  }));
  EXPECT_EQ(Count("models"), 0);
}

TEST_F(DatabaseTest, ReplicasThatStartAtOnceMigrateOnce) {
  if (OnSqlite()) GTEST_SKIP() << "a folder has one server";
  const StoreLocation empty = NewStoreLocation(folder_);
  OnManyThreads([&] { return OpenStore(empty).status(); });
  EXPECT_EQ(Must(VersionOf(*Must(FindDatabase(empty)))), SchemaVersion());
}

}  // namespace
}  // namespace toponym::server
