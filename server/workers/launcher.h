// Starts worker processes.
#ifndef TOPONYM_SERVER_WORKERS_LAUNCHER_H_
#define TOPONYM_SERVER_WORKERS_LAUNCHER_H_

#include <sys/types.h>

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include <absl/status/statusor.h>

#include "server/base/file_descriptor.h"

namespace toponym::server {

struct Child {
  pid_t pid;
  // The other end is the child's `kWorkerChannelFd`.
  FileDescriptor socket;
};

// A worker asks to be killed when its parent dies, and Linux takes that to mean the thread that
// started it. Threads that serve requests come and go, so one lasting thread starts all workers.
class Launcher {
 public:
  Launcher();

  // `command` is a program's path and its arguments. Thread-safe.
  absl::StatusOr<Child> Launch(std::vector<std::string> command);

 private:
  using Task = std::packaged_task<absl::StatusOr<Child>()>;

  void RunTasks(const std::stop_token& stop);

  std::mutex mutex_;
  std::condition_variable_any queued_;
  std::deque<Task> tasks_;
  std::jthread thread_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_LAUNCHER_H_
