#include "server/workers/worker_pool.h"

#include <sys/prctl.h>
#include <sys/wait.h>

#include <csignal>
#include <future>
#include <thread>

#include <gmock/gmock.h>

#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using std::chrono::seconds;
using testing::AllOf;
using testing::HasSubstr;

internal::Job JobOf(const std::vector<std::string>& feature_ids) {
  internal::Job job;
  for (const std::string& id : feature_ids) {
    job.mutable_recipe()->mutable_document()->add_features()->set_id(id);
  }
  return job;
}

// Leaves the process for its pool to reap.
void KillAndAwait(pid_t pid) {
  kill(pid, SIGKILL);
  siginfo_t ignored;
  waitid(P_PID, pid, &ignored, WEXITED | WNOWAIT);
}

class WorkerPoolTest : public testing::Test {
 protected:
  void Start(int size, WorkerOptions options = {}) {
    options.program = FAKE_WORKER;
    pool_ = Must(WorkerPool::Start(size, options));
  }

  absl::StatusOr<v1::Revision> Build(const std::vector<std::string>& feature_ids,
                                     const std::string& model_id = "m") {
    internal::Job job = JobOf(feature_ids);
    const auto result = pool_->Build(model_id, job);
    if (!result.ok()) return result.status();
    return result->revision();
  }

  // Returns once a worker is inside the feature of `gate`.
  std::future<absl::StatusOr<v1::Revision>> BuildUpTo(Gate& gate) {
    auto build = std::async(std::launch::async, [&] { return Build({gate.feature_id()}); });
    gate.AwaitWorker();
    return build;
  }

  pid_t WorkerOf(const std::string& model_id) { return Must(Build({}, model_id)).volume(); }

  std::unique_ptr<WorkerPool> pool_;
};

TEST_F(WorkerPoolTest, ACrashFailsOnlyItsOwnFeature) {
  Start(1);
  const v1::Revision revision = Must(Build({"block", "crash", "slot", "quit"}));
  EXPECT_EQ(revision.features(0).status(), v1::FeatureResult::OK);
  EXPECT_THAT(revision.features(1).message(), AllOf(HasSubstr("SIGSEGV"), HasSubstr("\"crash\"")));
  EXPECT_EQ(revision.features(2).status(), v1::FeatureResult::OK);
  EXPECT_THAT(revision.features(3).message(), HasSubstr("exit code 7"));
}

TEST_F(WorkerPoolTest, AHangFailsItsFeatureAtTheDeadline) {
  Start(1, {.step_timeout = seconds(1)});
  EXPECT_THAT(
      Must(Build({"hang"})).features(0).message(),
      AllOf(HasSubstr("deadline of 1 s while building \"hang\""), HasSubstr("--feature-timeout")));
}

TEST_F(WorkerPoolTest, TheMemoryCapFailsTheFeatureThatReachesIt) {
  Start(1, {.memory_mib = 64});
  EXPECT_THAT(Must(Build({"hog"})).features(0).message(), HasSubstr("out of its 64 MiB"));
}

TEST_F(WorkerPoolTest, ACrashOutsideAnyFeatureFailsTheJob) {
  Start(1);
  EXPECT_TRUE(Fails(Build({"crash-at-end"}), kInternal, "SIGSEGV"));
  EXPECT_TRUE(Build({"block"}).ok());
}

TEST_F(WorkerPoolTest, AStoredRevisionGainsNoFailures) {
  Start(1);
  EXPECT_TRUE(Fails(pool_->Run("m", JobOf({"crash"})), kInternal, "nothing was changed"));
}

TEST_F(WorkerPoolTest, ARefusalCostsNoWorker) {
  Start(1);
  const pid_t worker = WorkerOf("m");
  EXPECT_TRUE(Fails(Build({"refuse"}), kInvalidArgument, "features[0]: it is refused"));
  EXPECT_EQ(WorkerOf("m"), worker);
}

TEST_F(WorkerPoolTest, AKilledIdleWorkerFailsNothing) {
  Start(1);
  const pid_t worker = WorkerOf("m");
  KillAndAwait(worker);
  const v1::Revision revision = Must(Build({"block"}));
  EXPECT_EQ(revision.features(0).status(), v1::FeatureResult::OK);
  EXPECT_NE(revision.volume(), worker);
}

TEST_F(WorkerPoolTest, AKilledBusyWorkerFailsItsFeature) {
  Start(1);
  const pid_t worker = WorkerOf("m");
  Gate gate;
  auto build = BuildUpTo(gate);
  kill(worker, SIGKILL);
  EXPECT_THAT(Must(build.get()).features(0).message(), HasSubstr("SIGKILL"));
}

TEST_F(WorkerPoolTest, AModelGoesBackToItsWorker) {
  Start(2);
  const pid_t first = WorkerOf("a");
  const pid_t second = WorkerOf("b");
  EXPECT_NE(first, second);
  EXPECT_EQ(WorkerOf("b"), second);
  EXPECT_EQ(WorkerOf("a"), first);
  EXPECT_EQ(WorkerOf("a"), first);
}

TEST_F(WorkerPoolTest, OtherJobsGoOnWhileOneIsStuck) {
  Start(2);
  Gate gate;
  auto build = BuildUpTo(gate);
  const pid_t other = WorkerOf("m");
  gate.Release();
  EXPECT_NE(Must(build.get()).volume(), other);
}

TEST_F(WorkerPoolTest, OnlyAJobThatRunsAloneGetsASpareCore) {
  const auto gets_one = [&] {
    internal::Job job;
    EXPECT_TRUE(job.ParseFromString(Must(pool_->Run("other", job)).content()));
    return job.spare_core();
  };
  Start(1);
  EXPECT_FALSE(gets_one());
  Start(2);
  EXPECT_EQ(gets_one(), std::thread::hardware_concurrency() > 1);
  Gate gate;
  auto build = BuildUpTo(gate);
  EXPECT_FALSE(gets_one());
  gate.Release();
  Must(build.get());
}

TEST_F(WorkerPoolTest, BackgroundJobsLeaveAWorkerForOtherCalls) {
  Start(2);
  const auto in_background = [this](const std::vector<std::string>& feature_ids) {
    return std::async(std::launch::async, [this, feature_ids] {
      internal::Job job = JobOf(feature_ids);
      return Must(pool_->BuildInBackground(job)).revision().volume();
    });
  };
  Gate gate;
  auto first = in_background({gate.feature_id()});
  gate.AwaitWorker();
  auto second = in_background({});
  const pid_t free_worker = WorkerOf("m");
  gate.Release();
  EXPECT_NE(first.get(), free_worker);
  EXPECT_NE(second.get(), free_worker);
}

TEST_F(WorkerPoolTest, StoppingBlamesNoFeature) {
  Start(1);
  Gate gate;
  auto build = BuildUpTo(gate);
  pool_->Stop(seconds(0));
  EXPECT_TRUE(Fails(build.get(), kUnavailable, "stopping"));
  EXPECT_TRUE(Fails(Build({}), kUnavailable, "stopping"));
}

TEST_F(WorkerPoolTest, StoppingLetsARunningJobFinish) {
  Start(1);
  Gate gate;
  auto build = BuildUpTo(gate);
  const std::jthread stopper([this] { pool_->Stop(seconds(200)); });
  EXPECT_TRUE(Fails(Build({}), kUnavailable, "stopping"));
  gate.Release();
  EXPECT_EQ(Must(build.get()).features(0).status(), v1::FeatureResult::OK);
}

TEST_F(WorkerPoolTest, AWorkerOutlivesTheThreadThatNeededIt) {
  Start(1);
  const auto replacement =
      std::async(std::launch::async, [this] { return Build({"crash"}); }).get();
  EXPECT_EQ(WorkerOf("m"), Must(replacement).volume());
}

TEST_F(WorkerPoolTest, ABusyWorkerDiesWithItsServer) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  Gate gate;
  const pid_t server = fork();
  if (server == 0) {
    Start(1);
    _exit(Build({gate.feature_id()}).ok());
  }
  gate.AwaitWorker();
  kill(server, SIGKILL);
  waitpid(server, nullptr, 0);
  int status = 0;
  ASSERT_GT(wait(&status), 0);  // The orphan, which is now this process's child.
  EXPECT_TRUE(testing::KilledBySignal(SIGKILL)(status));
}

TEST_F(WorkerPoolTest, NamesAMissingProgram) {
  const TemporaryFolder folder;
  EXPECT_TRUE(Fails(WorkerPool::Start(1, {.program = folder / "absent"}), kUnavailable,
                    "absent: No such file"));
}

}  // namespace
}  // namespace toponym::server
