#include "kernel_adapter/spare_core.h"

#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

namespace toponym::kernel {
namespace {

thread_local bool has_spare_core = false;

class Loop {
 public:
  Loop(size_t count, absl::FunctionRef<void(size_t)> work)
      : count_(count), work_(work), first_failed_(count) {}

  // Any number of threads may call it at once.
  void Work() {
    for (size_t i = next_++; i < count_; i = next_++) {
      try {
        work_(i);
      } catch (...) {
        next_ = count_;
        const std::lock_guard lock(mutex_);
        if (i > first_failed_) continue;
        first_failed_ = i;
        failure_ = std::current_exception();
      }
    }
  }

  void Rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  const size_t count_;
  const absl::FunctionRef<void(size_t)> work_;
  std::atomic<size_t> next_ = 0;
  std::mutex mutex_;
  size_t first_failed_;
  std::exception_ptr failure_;
};

// The caller never waits for it to wake: what it comes too late for is done without it.
class Helper {
 public:
  // It lives as long as the process. Without the memory for a thread, nothing takes an offer up.
  static Helper& Get() {
    static Helper* const helper = new Helper;
    return *helper;
  }

  void Share(Loop& loop) {
    loop_ = &loop;
    Become(State::kOffered);
    loop.Work();
    if (!Change(State::kOffered, State::kIdle)) AwaitOtherThan(State::kTaken);
  }

 private:
  enum class State { kIdle, kOffered, kTaken };

  Helper() {
    try {
      std::thread([this] { Serve(); }).detach();
    } catch (const std::system_error&) {
    }
  }

  [[noreturn]] void Serve() {
    while (true) {
      AwaitOtherThan(State::kIdle);
      if (!Change(State::kOffered, State::kTaken)) continue;
      loop_->Work();
      Become(State::kIdle);
    }
  }

  bool Change(State from, State to) { return state_.compare_exchange_strong(from, to); }

  void Become(State state) {
    state_ = state;
    state_.notify_all();
  }

  // Loops often come in quick succession. Staying awake longer slows a core that shares its units.
  void AwaitOtherThan(State state) const {
    constexpr std::chrono::microseconds kAwake(50);
    const auto bedtime = std::chrono::steady_clock::now() + kAwake;
    while (state_ == state && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
    state_.wait(state);
  }

  std::atomic<State> state_ = State::kIdle;
  Loop* loop_ = nullptr;
};

}  // namespace

SpareCore::SpareCore(bool is_there) { has_spare_core = is_there; }
SpareCore::~SpareCore() { has_spare_core = false; }

bool HasSpareCore() { return has_spare_core; }

void InParallel(size_t count, absl::FunctionRef<void(size_t)> work) {
  if (count < 2 || !has_spare_core) {
    for (size_t i = 0; i < count; ++i) work(i);
    return;
  }
  Loop loop(count, work);
  has_spare_core = false;  // For the loops within.
  is_sharing = true;
  Helper::Get().Share(loop);
  is_sharing = false;
  has_spare_core = true;
  loop.Rethrow();
}

}  // namespace toponym::kernel
