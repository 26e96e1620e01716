#include "server/workers/launcher.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <csignal>

#include "server/base/status.h"
#include "server/workers/channel.h"

namespace toponym::server {
namespace {

// The child gets its channel and the server's standard error, and no other file.
struct ChildFiles {
  explicit ChildFiles(int channel) {
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, channel, kWorkerChannelFd);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addclosefrom_np(&actions, kWorkerChannelFd + 1);
  }
  ~ChildFiles() { posix_spawn_file_actions_destroy(&actions); }

  posix_spawn_file_actions_t actions{};
};

// The child blocks no signal, and has a process group of its own: otherwise Ctrl-C, meant for the
// server, would look like a crash and be blamed on a feature.
struct ChildSignals {
  ChildSignals() {
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
  }
  ~ChildSignals() { posix_spawnattr_destroy(&attributes); }

  posix_spawnattr_t attributes{};
};

absl::StatusOr<Child> Spawn(std::vector<std::string>& command) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    return SystemError("cannot make a socket for a worker", errno);
  }
  Child child{.socket = FileDescriptor(ends[0])};
  const FileDescriptor far_end(ends[1]);

  std::vector<char*> argv(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) argv[i] = command[i].data();
  const ChildFiles files(far_end.get());
  const ChildSignals signals;
  const int error =
      posix_spawn(&child.pid, argv[0], &files.actions, &signals.attributes, argv.data(), environ);
  if (error != 0) return SystemError("cannot start " + command[0], error);
  return child;
}

}  // namespace

Launcher::Launcher() : thread_([this](const std::stop_token& stop) { RunTasks(stop); }) {}

absl::StatusOr<Child> Launcher::Launch(std::vector<std::string> command) {
  std::unique_lock lock(mutex_);
  auto child = tasks_.emplace_back([&command] { return Spawn(command); }).get_future();
  lock.unlock();
  queued_.notify_one();
  return child.get();
}

void Launcher::RunTasks(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (queued_.wait(lock, stop, [this] { return !tasks_.empty(); })) {
    tasks_.front()();
    tasks_.pop_front();
  }
}

}  // namespace toponym::server
