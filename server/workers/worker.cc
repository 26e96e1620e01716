#include "server/workers/worker.h"

#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>

#include <absl/strings/str_cat.h>

#include "server/base/call.h"
#include "server/base/log.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

// Loading the program is no step of a job, so a short step timeout does not apply to it.
constexpr std::chrono::seconds kStartTimeout(60);
// A job that nobody wants gets this long to end by itself, since killing its worker also loses the
// parts that are warm there.
constexpr std::chrono::milliseconds kCancellationGrace(500);
constexpr std::chrono::milliseconds kCancellationPoll(50);

std::string SignalName(int signal) {
  const char* name = sigabbrev_np(signal);
  return absl::StrCat("signal ", signal, name ? absl::StrCat(" (SIG", name, ")") : "");
}

Loss Timeout(const WorkerOptions& options) {
  return {.code = absl::StatusCode::kDeadlineExceeded,
          .cause = absl::StrCat("passed its deadline of ", options.step_timeout.count(), " s"),
          .remedy = "Simplify the geometry, or start the server with a longer --feature-timeout."};
}

Loss Death(int wait_status, const WorkerOptions& options) {
  if (WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == kOutOfMemoryExitCode) {
    return {.code = absl::StatusCode::kResourceExhausted,
            .cause = absl::StrCat("ran out of its ", options.memory_mib, " MiB of memory"),
            .remedy = "Simplify the geometry, or start the server with more --worker-memory."};
  }
  const int signal = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
  if (signal == SIGKILL || signal == SIGTERM) {
    return {.code = absl::StatusCode::kUnavailable,
            .cause = "was killed by " + SignalName(signal),
            .remedy = "Check that the machine has memory to spare, and try again."};
  }
  return {.code = absl::StatusCode::kInternal,
          .cause = signal != 0 ? "crashed with " + SignalName(signal)
                               : absl::StrCat("quit with exit code ", WEXITSTATUS(wait_status)),
          .remedy = "Change the dimensions a little, or make the shape another way."};
}

std::string During(const std::string& feature_id) {
  return feature_id.empty() ? "" : " in " + Quoted(feature_id);
}

}  // namespace

absl::StatusOr<std::unique_ptr<Worker>> Worker::Start(Launcher& launcher,
                                                      const WorkerOptions& options) {
  std::vector<std::string> command = {options.program, absl::StrCat(options.memory_mib)};
  if (options.plain) command.emplace_back("plain");
  ASSIGN_OR_RETURN(Child child, launcher.Launch(std::move(command)));
  LogInfo(absl::StrCat("worker ", child.pid, " started"));
  return std::unique_ptr<Worker>(new Worker(std::move(child), options));
}

Worker::Worker(Child child, WorkerOptions options)
    : options_(std::move(options)), pid_(child.pid), channel_(std::move(child.socket)) {}

Worker::~Worker() { KillAndReap(); }

absl::Status Worker::AwaitReady() {
  if (ready_) return absl::OkStatus();
  RETURN_IF_ERROR(channel_.Receive(Clock::now() + kStartTimeout).status());
  ready_ = true;
  return absl::OkStatus();
}

Worker::Outcome Worker::Run(const std::string& serialized_job) {
  std::string feature_id;
  const absl::StatusOr<Frame> last = Converse(serialized_job, feature_id);
  if (!last.ok()) return Bury(last.status(), feature_id);
  if (last->type == Frame::Type::kError) return DecodeError(last->payload);
  internal::JobResult result;
  if (last->type == Frame::Type::kResult && result.ParseFromString(last->payload)) return result;
  return absl::InternalError("the geometry worker's answer cannot be read");
}

void Worker::Interrupt() {
  interrupted_ = true;
  channel_.Shutdown();
}

Deadline Worker::StepDeadline() const {
  return Clock::now() + std::chrono::ceil<Clock::duration>(options_.step_timeout);
}

absl::StatusOr<Frame> Worker::Converse(const std::string& serialized_job, std::string& feature_id) {
  RETURN_IF_ERROR(AwaitReady());
  RETURN_IF_ERROR(channel_.Send(Frame::Type::kJob, serialized_job, StepDeadline()));
  std::optional<Deadline> patience;
  while (true) {
    ASSIGN_OR_RETURN(Frame frame, NextFrame(patience));
    if (frame.type != Frame::Type::kProgress) return frame;
    feature_id = std::move(frame.payload);
    if (feature_id.empty()) continue;
    LogDebug(absl::StrCat("worker ", pid_, " builds ", Quoted(feature_id)));
  }
}

absl::StatusOr<Frame> Worker::NextFrame(std::optional<Deadline>& patience) {
  const Deadline step_deadline = StepDeadline();
  do {
    if (!patience && !CurrentCall().Check().ok()) patience = Clock::now() + kCancellationGrace;
    if (patience && Clock::now() >= *patience) {
      LogInfo(absl::StrCat("worker ", pid_, " is stopped, since its call has ended"));
      interrupted_ = true;
      return absl::CancelledError("the call has ended");
    }
  } while (Clock::now() < step_deadline &&
           !channel_.AwaitInput(std::min(step_deadline, Clock::now() + kCancellationPoll)));
  return channel_.Receive(step_deadline);
}

Loss Worker::Bury(const absl::Status& channel_error, const std::string& feature_id) {
  const int wait_status = KillAndReap();
  Loss loss =
      absl::IsDeadlineExceeded(channel_error) ? Timeout(options_) : Death(wait_status, options_);
  loss.feature_id = feature_id;
  if (!interrupted_) LogWarning(absl::StrCat("worker ", pid_, " ", loss.cause, During(feature_id)));
  return loss;
}

// A process that is already dying keeps its own status.
int Worker::KillAndReap() {
  if (!wait_status_) {
    kill(pid_, SIGKILL);
    int status = 0;
    while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) continue;
    wait_status_ = status;
  }
  return *wait_status_;
}

}  // namespace toponym::server
