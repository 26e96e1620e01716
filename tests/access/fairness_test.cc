#include <atomic>
#include <future>
#include <map>
#include <thread>

#include "server/base/call.h"
#include "server/base/refusal.h"
#include "server/workers/fair_queue.h"
#include "server/workers/worker_pool.h"
#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

// Each letter of `arrivals` is a job of that user. Gives the order in which they start.
std::string OrderOnOneWorker(const std::string& arrivals) {
  FairQueue queue(1, 100);
  std::map<FairQueue::Ticket, std::string> users;
  for (const char user : arrivals) users[queue.Join({user})] = {user};
  std::string order;
  while (const auto next = queue.Next()) {
    queue.Start(users[*next]);
    EXPECT_FALSE(queue.Next());
    queue.Finish(users[*next]);
    order += users[*next];
  }
  return order;
}

int Fill(FairQueue& queue, const std::string& user) {
  int count = 0;
  for (; queue.HasRoomFor(user); ++count) queue.Join(user);
  return count;
}

TEST(FairQueueTest, UsersTakeTurns) { EXPECT_EQ(OrderOnOneWorker("aaaabbc"), "abcabaa"); }

TEST(FairQueueTest, AHeavyUserLeavesPlacesAndAWorker) {
  FairQueue queue(2, 16);
  EXPECT_EQ(Fill(queue, "heavy"), 8);
  queue.Start("heavy");
  EXPECT_FALSE(queue.Next());
  const FairQueue::Ticket light = queue.Join("light");
  EXPECT_EQ(queue.Next(), light);
}

TEST(FairQueueTest, WithoutUsersAllPlacesAndWorkersAreTaken) {
  FairQueue queue(2, 16);
  EXPECT_EQ(Fill(queue, ""), 16);
  queue.Start("");
  EXPECT_TRUE(queue.Next());
}

class BusyPoolTest : public testing::Test {
 protected:
  using Result = absl::StatusOr<internal::JobResult>;

  std::future<Result> Begin(const std::string& feature_id, const CallContext& call = {}) {
    return std::async(std::launch::async, [=, this] {
      const CallScope scope(call);
      internal::Job job;
      job.mutable_recipe()->mutable_document()->add_features()->set_id(feature_id);
      return pool_->Build("m", job);
    });
  }

  void AwaitWaiting(int count) {
    while (pool_->load().waiting != count)
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }

  const std::unique_ptr<WorkerPool> pool_ = Must(WorkerPool::Start(
      1, {.program = FAKE_WORKER, .step_timeout = std::chrono::hours(1), .queue = 1}));
  Gate gate_;
  std::atomic<bool> has_left_ = false;
  const CallContext impatient_{.client_has_left = [this] { return has_left_.load(); }};
};

TEST_F(BusyPoolTest, AFullQueueRefusesAtOnce) {
  auto running = Begin(gate_.feature_id());
  gate_.AwaitWorker();
  auto waiting = Begin("block");
  AwaitWaiting(1);
  EXPECT_EQ(LimitOf(Begin("block").get().status()), "QUEUE_FULL");
  gate_.Release();
  EXPECT_TRUE(running.get().ok() && waiting.get().ok());
}

TEST_F(BusyPoolTest, AWaitingJobEndsWithItsCall) {
  auto running = Begin(gate_.feature_id());
  gate_.AwaitWorker();
  auto waiting = Begin("block", impatient_);
  AwaitWaiting(1);
  has_left_ = true;
  EXPECT_TRUE(Fails(waiting.get(), kCancelled, "has left"));
  const Deadline soon = DeadlineIn(std::chrono::milliseconds(10));
  EXPECT_TRUE(Fails(Begin("block", {.deadline = soon}).get(), kDeadlineExceeded, "deadline"));
  gate_.Release();
  EXPECT_TRUE(running.get().ok());
  EXPECT_EQ(pool_->load().restarts, 0);
}

TEST_F(BusyPoolTest, CancellingStopsTheWorkerAndBlamesNoFeature) {
  auto running = Begin(gate_.feature_id(), impatient_);
  gate_.AwaitWorker();
  has_left_ = true;
  EXPECT_TRUE(Fails(running.get(), kCancelled, "has left"));
  EXPECT_EQ(pool_->load().restarts, 1);
  EXPECT_TRUE(Begin("block").get().ok());
}

}  // namespace
}  // namespace toponym::server
