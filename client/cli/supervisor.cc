#include "client/cli/supervisor.h"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <future>
#include <iostream>
#include <string_view>
#include <utility>

namespace toponym::cli {
namespace {

using std::chrono::seconds;
using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kTick(100);
constexpr seconds kTimeToUnwind(10);
constexpr seconds kLogInterval(10);
constexpr char kClearLine[] = "\r\033[K";

// Those that are ignored, as under nohup, stay so.
sigset_t StopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action;
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  return signals;
}

int TakePending(const sigset_t& signals) {
  const timespec no_wait{};
  return std::max(0, sigtimedwait(&signals, nullptr, &no_wait));
}

bool CanRedrawLine() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

}  // namespace

void Supervisor::Run(const std::function<void()>& work) {
  const sigset_t signals = StopSignals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  const Clock::time_point start = Clock::now();
  if (!CanRedrawLine()) next_report_ = kLogInterval;
  std::future<void> done = std::async(std::launch::async, work);

  int signal = 0;
  while (signal == 0 && done.wait_for(kTick) == std::future_status::timeout) {
    signal = TakePending(signals);
    ShowProgress(std::chrono::duration_cast<seconds>(Clock::now() - start));
  }
  if (line_is_open_) std::cerr << kClearLine;
  // From here on, a signal ends the process at once.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  if (signal != 0) {
    Interrupt();
    done.wait_for(kTimeToUnwind);
    std::raise(signal);
  }
  done.get();
}

absl::Status Supervisor::BeginStep(std::string description) {
  const std::lock_guard lock(mutex_);
  step_ = std::move(description);
  return interrupted_ ? absl::CancelledError("interrupted") : absl::OkStatus();
}

void Supervisor::OnInterrupt(std::function<void()> cancel) {
  const std::lock_guard lock(mutex_);
  cancel_ = std::move(cancel);
}

void Supervisor::Interrupt() {
  const std::lock_guard lock(mutex_);
  interrupted_ = true;
  if (cancel_) cancel_();
}

// A terminal gets one line that is redrawn each second, and a log gets a line now and then.
void Supervisor::ShowProgress(seconds elapsed) {
  if (!show_progress_ || elapsed < next_report_) return;
  line_is_open_ = CanRedrawLine();
  next_report_ = elapsed + (line_is_open_ ? seconds(1) : kLogInterval);
  const std::lock_guard lock(mutex_);
  std::cerr << (line_is_open_ ? kClearLine : "toponym: ") << step_ << "... " << elapsed.count()
            << " s" << (line_is_open_ ? "" : "\n");
}

}  // namespace toponym::cli
