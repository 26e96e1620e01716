// Runs geometry in other processes, so that a crash or a hang of the kernel costs one feature and
// never the server.
#ifndef TOPONYM_SERVER_WORKERS_WORKER_POOL_H_
#define TOPONYM_SERVER_WORKERS_WORKER_POOL_H_

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/workers/fair_queue.h"
#include "server/workers/launcher.h"
#include "server/workers/worker.h"
#include "toponym/internal/job.pb.h"

namespace toponym::server {

// Thread-safe. Jobs wait for a worker in a `FairQueue`, and take the idle one that last saw their
// model, since its part is still warm there. A job is RESOURCE_EXHAUSTED if the queue is full, and
// ends with the current call if that is cancelled or out of time.
class WorkerPool {
 public:
  struct Load {
    int workers = 0;
    int running = 0;
    int waiting = 0;
    int64_t restarts = 0;
    // The sums over all builds.
    int64_t features_reused = 0, features_local = 0, features_whole = 0;
    double naming_seconds = 0;
  };

  // Returns once all `size` workers are ready.
  static absl::StatusOr<std::unique_ptr<WorkerPool>> Start(int size, WorkerOptions options);

  // Builds a new revision. A feature that takes a worker down is added to the job's
  // `recipe.forced_failures`, and the job is run again.
  absl::StatusOr<internal::JobResult> Build(const std::string& model_id, internal::Job& job);

  // As `Build`, for long series of variants. Together they take all workers but one, so that other
  // calls need not wait. With only one worker they take turns with those.
  absl::StatusOr<internal::JobResult> BuildInBackground(internal::Job& job);

  // Runs a job on a revision that exists, and so must not change: if it takes two workers down,
  // the result is an error.
  absl::StatusOr<internal::JobResult> Run(const std::string& model_id, const internal::Job& job);

  // Makes waiting and later jobs UNAVAILABLE, and also the running ones that do not end within
  // `grace`. No feature is blamed for that.
  void Stop(std::chrono::milliseconds grace);

  Load load();

 private:
  // Whoever made a slot `busy` may use its worker without the lock, but not replace it.
  struct Slot {
    std::unique_ptr<Worker> worker;
    bool busy = false;
    std::deque<std::string> recent_models;  // Newest first.
    uint64_t last_turn = 0;
  };

  WorkerPool(int size, WorkerOptions options)
      : options_(std::move(options)), slots_(size), queue_(size, options_.queue) {}

  // `blamed` is the job's own forced failures, or null if it may gain none.
  absl::StatusOr<internal::JobResult> RunToEnd(
      const std::string& model_id, const internal::Job& job,
      google::protobuf::Map<std::string, std::string>* blamed);

  void Count(const internal::Effort& effort);

  absl::StatusOr<Slot*> Acquire(const std::string& model_id);
  // Wakes the one job that may start now, if any.
  void WakeNext();
  Slot* BestIdleSlot(const std::string& model_id);
  void Release(Slot& slot, const std::string& model_id);
  absl::Status ReplaceIfDead(Slot& slot);

  const WorkerOptions options_;
  Launcher launcher_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Slot> slots_;
  FairQueue queue_;
  std::map<FairQueue::Ticket, std::condition_variable> sleepers_;
  uint64_t turn_ = 0;  // How many jobs have started.
  Load totals_;
  uint64_t background_jobs_begun_ = 0;
  uint64_t background_jobs_ended_ = 0;
  bool stopped_ = false;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_WORKER_POOL_H_
