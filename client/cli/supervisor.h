// Watches over long work: shows its progress on standard error, and lets Ctrl-C end it cleanly.
#ifndef TOPONYM_CLIENT_CLI_SUPERVISOR_H_
#define TOPONYM_CLIENT_CLI_SUPERVISOR_H_

#include <chrono>
#include <functional>
#include <mutex>
#include <string>

#include <absl/status/status.h>

namespace toponym::cli {

class Supervisor {
 public:
  explicit Supervisor(bool show_progress) : show_progress_(show_progress) {}

  // Runs `work` on another thread; call it before any other thread is started. After SIGINT,
  // SIGTERM or SIGHUP it lets the work unwind, and then ends the process by that signal.
  void Run(const std::function<void()>& work);

  // For the work: says what it does next. CANCELLED if it is to stop instead.
  absl::Status BeginStep(std::string description);

  // For the work: how to cut its current step short. Called on the supervising thread.
  void OnInterrupt(std::function<void()> cancel);

 private:
  void Interrupt();
  void ShowProgress(std::chrono::seconds elapsed);

  const bool show_progress_;
  std::chrono::seconds next_report_{1};
  bool line_is_open_ = false;

  std::mutex mutex_;
  std::string step_;
  std::function<void()> cancel_;
  bool interrupted_ = false;
};

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_SUPERVISOR_H_
