#include "server/workers/worker_pool.h"

#include <algorithm>
#include <climits>
#include <thread>
#include <tuple>
#include <utility>

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_cat.h>

#include "server/base/call.h"
#include "server/base/refusal.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

using JobResultOr = absl::StatusOr<internal::JobResult>;

// More than a worker keeps warm, so that nothing is gained by remembering others.
constexpr size_t kModelsRemembered = 16;
// Under an id of their own they keep to one worker, and leave the parts in the others warm.
constexpr char kBackground[] = "background";
constexpr std::chrono::milliseconds kCancellationPoll(100);

bool HasSpareCore(const WorkerPool::Load& load) {
  static const bool kHasTwoCores = std::thread::hardware_concurrency() > 1;
  return kHasTwoCores && load.workers > 1 && load.running == 1 && load.waiting == 0;
}

absl::Status Stopping() { return absl::UnavailableError("the server is stopping"); }

std::string FeatureFailure(const Loss& loss) {
  return absl::StrCat("the geometry kernel ", loss.cause, " while building ",
                      Quoted(loss.feature_id), ". ", loss.remedy);
}

absl::Status JobFailure(const Loss& loss) {
  return {loss.code, absl::StrCat("the geometry kernel failed twice, and nothing was changed. It ",
                                  loss.cause, ". ", loss.remedy)};
}

}  // namespace

absl::StatusOr<std::unique_ptr<WorkerPool>> WorkerPool::Start(int size, WorkerOptions options) {
  std::unique_ptr<WorkerPool> pool(new WorkerPool(size, std::move(options)));
  for (Slot& slot : pool->slots_) {
    ASSIGN_OR_RETURN(slot.worker, Worker::Start(pool->launcher_, pool->options_));
  }
  for (Slot& slot : pool->slots_) {
    if (slot.worker->AwaitReady().ok()) continue;
    return absl::UnavailableError(pool->options_.program.string() + " did not get ready");
  }
  return pool;
}

JobResultOr WorkerPool::Build(const std::string& model_id, internal::Job& job) {
  return RunToEnd(model_id, job, job.mutable_recipe()->mutable_forced_failures());
}

JobResultOr WorkerPool::BuildInBackground(internal::Job& job) {
  std::unique_lock lock(mutex_);
  const uint64_t ticket = background_jobs_begun_++;
  const uint64_t at_once = std::max<size_t>(1, slots_.size() - 1);
  changed_.wait(lock, [&] { return stopped_ || ticket < background_jobs_ended_ + at_once; });
  lock.unlock();
  const absl::Cleanup make_room = [&] {
    lock.lock();
    ++background_jobs_ended_;
    changed_.notify_all();
  };
  return Build(kBackground, job);
}

JobResultOr WorkerPool::Run(const std::string& model_id, const internal::Job& job) {
  return RunToEnd(model_id, job, nullptr);
}

void WorkerPool::Stop(std::chrono::milliseconds grace) {
  std::unique_lock lock(mutex_);
  stopped_ = true;
  changed_.notify_all();
  for (auto& [ticket, sleeper] : sleepers_) sleeper.notify_one();
  changed_.wait_for(lock, grace, [this] { return std::ranges::none_of(slots_, &Slot::busy); });
  for (Slot& slot : slots_) slot.worker->Interrupt();
}

WorkerPool::Load WorkerPool::load() {
  const std::lock_guard lock(mutex_);
  Load load = totals_;
  load.workers = static_cast<int>(slots_.size());
  load.running = queue_.running();
  load.waiting = queue_.waiting();
  return load;
}

void WorkerPool::Count(const internal::Effort& effort) {
  const std::lock_guard lock(mutex_);
  totals_.features_reused += effort.reused();
  totals_.features_local += effort.local();
  totals_.features_whole += effort.whole();
  totals_.naming_seconds += effort.naming_seconds();
}

JobResultOr WorkerPool::RunToEnd(const std::string& model_id, const internal::Job& job,
                                 google::protobuf::Map<std::string, std::string>* blamed) {
  if (job.ByteSizeLong() > INT_MAX) {
    return absl::ResourceExhaustedError("the document and the files it imports exceed 2 GiB");
  }
  ASSIGN_OR_RETURN(Slot* const slot, Acquire(model_id));
  const absl::Cleanup release = [&] { Release(*slot, model_id); };
  RETURN_IF_ERROR(ReplaceIfDead(*slot));

  // This ends: a feature is blamed at most once, and one loss is forgiven.
  bool forgiven = false;
  while (true) {
    // Joined bytes parse as the two messages merged.
    internal::Job terms;
    terms.set_spare_core(HasSpareCore(load()));
    Worker::Outcome outcome =
        slot->worker->Run(job.SerializeAsString() + terms.SerializeAsString());
    if (std::holds_alternative<Loss>(outcome)) RETURN_IF_ERROR(ReplaceIfDead(*slot));
    RETURN_IF_ERROR(CurrentCall().Check());
    if (auto* answer = std::get_if<JobResultOr>(&outcome)) {
      if (answer->ok()) Count((*answer)->effort());
      return std::move(*answer);
    }
    const Loss& loss = std::get<Loss>(outcome);
    if (blamed && !loss.feature_id.empty() && !blamed->contains(loss.feature_id)) {
      (*blamed)[loss.feature_id] = FeatureFailure(loss);
    } else if (std::exchange(forgiven, true)) {
      return JobFailure(loss);
    }
  }
}

absl::StatusOr<WorkerPool::Slot*> WorkerPool::Acquire(const std::string& model_id) {
  std::unique_lock lock(mutex_);
  const CallContext& call = CurrentCall();
  // Background jobs are few, and a long series should not be lost to a busy moment.
  if (model_id != kBackground && !queue_.HasRoomFor(call.user)) {
    return PastLimit("QUEUE_FULL", absl::StrCat(queue_.waiting(),
                                                " jobs already wait for a geometry worker, and "
                                                "nothing was changed. Try again shortly."));
  }
  const FairQueue::Ticket ticket = queue_.Join(call.user);
  const absl::Cleanup pass_on = [&] {
    sleepers_.erase(ticket);
    WakeNext();
  };
  while (true) {
    if (absl::Status status = stopped_ ? Stopping() : call.Check(); !status.ok()) {
      queue_.GiveUp(call.user, ticket);
      return status;
    }
    if (queue_.Next() == ticket) break;
    sleepers_[ticket].wait_for(lock, kCancellationPoll);
  }
  queue_.Start(call.user);
  Slot* slot = BestIdleSlot(model_id);
  slot->busy = true;
  slot->last_turn = ++turn_;
  return slot;
}

void WorkerPool::WakeNext() {
  if (const auto next = queue_.Next()) sleepers_[*next].notify_one();
}

// Failing the one that last saw the model, the longest idle has the least to lose.
WorkerPool::Slot* WorkerPool::BestIdleSlot(const std::string& model_id) {
  const auto merit = [&](const Slot& slot) {
    const bool warm = std::ranges::count(slot.recent_models, model_id) > 0;
    const uint64_t turns_idle = turn_ - slot.last_turn;
    return std::tuple(!slot.busy, warm, turns_idle);
  };
  Slot& best = *std::ranges::max_element(slots_, {}, merit);
  return best.busy ? nullptr : &best;
}

void WorkerPool::Release(Slot& slot, const std::string& model_id) {
  const std::lock_guard lock(mutex_);
  for (Slot& other : slots_) std::erase(other.recent_models, model_id);
  slot.recent_models.push_front(model_id);
  if (slot.recent_models.size() > kModelsRemembered) slot.recent_models.pop_back();
  slot.busy = false;
  queue_.Finish(CurrentCall().user);
  WakeNext();
  changed_.notify_all();
}

absl::Status WorkerPool::ReplaceIfDead(Slot& slot) {
  if (!slot.worker->IsDead()) return absl::OkStatus();
  const std::lock_guard lock(mutex_);
  if (stopped_) return Stopping();
  ASSIGN_OR_RETURN(slot.worker, Worker::Start(launcher_, options_));
  slot.recent_models.clear();
  ++totals_.restarts;
  return absl::OkStatus();
}

}  // namespace toponym::server
