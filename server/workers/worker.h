// One worker process, as the server sees it.
#ifndef TOPONYM_SERVER_WORKERS_WORKER_H_
#define TOPONYM_SERVER_WORKERS_WORKER_H_

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include <absl/status/statusor.h>

#include "server/workers/channel.h"
#include "server/workers/launcher.h"
#include "server/workers/worker_options.h"
#include "toponym/internal/job.pb.h"

namespace toponym::server {

// How a job took its worker down.
struct Loss {
  // The feature that was being built. Empty before the first and after the last.
  std::string feature_id;
  absl::StatusCode code;
  // Follows "the geometry kernel", as in "crashed with SIGSEGV".
  std::string cause;
  // A sentence that says what to do about it.
  std::string remedy;
};

// For one thread at a time, but for `Interrupt`.
class Worker {
 public:
  // The job's own answer, which may be a refusal, or the end of the worker.
  using Outcome = std::variant<absl::StatusOr<internal::JobResult>, Loss>;

  // Returns without waiting for the program to load.
  static absl::StatusOr<std::unique_ptr<Worker>> Start(Launcher& launcher,
                                                       const WorkerOptions& options);
  // Kills the process.
  ~Worker();

  absl::Status AwaitReady();
  bool IsDead() const { return wait_status_.has_value() || channel_.PeerIsGone(); }

  // After a `Loss` the worker is dead. That is also how a long job ends when the current call is
  // cancelled or out of time.
  Outcome Run(const std::string& serialized_job);

  // Makes `Run` give a `Loss` at once, now or later.
  void Interrupt();

 private:
  Worker(Child child, WorkerOptions options);

  Deadline StepDeadline() const;
  // Sends the job and follows its progress in `feature_id`, up to its last frame.
  absl::StatusOr<Frame> Converse(const std::string& serialized_job, std::string& feature_id);
  // `patience` runs out some time after the current call has ended.
  absl::StatusOr<Frame> NextFrame(std::optional<Deadline>& patience);
  Loss Bury(const absl::Status& channel_error, const std::string& feature_id);
  int KillAndReap();

  const WorkerOptions options_;
  const pid_t pid_;
  Channel channel_;
  bool ready_ = false;
  std::atomic<bool> interrupted_ = false;
  std::optional<int> wait_status_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_WORKER_H_
