#include "client/cpp/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace toponym::client {
namespace {

constexpr std::chrono::seconds kTimeToStop(5);

// Runs between fork and exec, where only async-signal-safe calls are allowed.
[[noreturn]] void Become(char* const* command, pid_t parent, int output, const char* log) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  // Ctrl-C reaches the parent alone, which then stops the child in good order.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() == parent) {
    dup2(output, STDOUT_FILENO);
    dup2(open(log, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600), STDERR_FILENO);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    execv(command[0], command);
  }
  _exit(127);
}

pid_t Spawn(std::vector<std::string> command, int output, const std::filesystem::path& log) {
  std::vector<char*> words(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  const pid_t parent = getpid();
  const pid_t pid = fork();
  if (pid == 0) Become(words.data(), parent, output, log.c_str());
  return pid;
}

// Does not reap it, so its id cannot pass to another process while a signal is on its way.
void AwaitEnd(pid_t pid) {
  siginfo_t info;
  TEMP_FAILURE_RETRY(waitid(P_PID, pid, &info, WEXITED | WNOWAIT));
}

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& command,
                           const std::filesystem::path& log) {
  std::array<int, 2> pipe;
  if (pipe2(pipe.data(), O_CLOEXEC) != 0) return;
  output_ = pipe[0];
  std::promise<pid_t> started;
  std::future<pid_t> pid = started.get_future();
  // Linux kills the child when the thread that forked it ends, so that thread stays until then.
  ended_ = std::async(std::launch::async, [&, started = std::move(started)]() mutable {
    const pid_t child = Spawn(command, pipe[1], log);
    started.set_value(child);
    if (child > 0) AwaitEnd(child);
  });
  pid_ = pid.get();
  close(pipe[1]);
}

ChildProcess::~ChildProcess() {
  if (pid_ > 0) {
    kill(pid_, SIGTERM);
    if (ended_.wait_for(kTimeToStop) == std::future_status::timeout) kill(pid_, SIGKILL);
    ended_.wait();
    waitpid(pid_, nullptr, 0);
  }
  if (output_ >= 0) close(output_);
}

std::optional<std::string> ChildProcess::ReadLine(std::chrono::milliseconds patience) const {
  pollfd readable{.fd = output_, .events = POLLIN};
  std::string line;
  char byte = 0;
  while (pid_ > 0 && TEMP_FAILURE_RETRY(poll(&readable, 1, patience.count())) > 0 &&
         read(output_, &byte, 1) == 1) {
    if (byte == '\n') return line;
    line += byte;
  }
  return std::nullopt;
}

}  // namespace toponym::client
