// A program that is started, watched and stopped, and that does not outlive this process.
#ifndef TOPONYM_CLIENT_CPP_CHILD_PROCESS_H_
#define TOPONYM_CLIENT_CPP_CHILD_PROCESS_H_

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <future>
#include <optional>
#include <string>
#include <vector>

namespace toponym::client {

class ChildProcess {
 public:
  // `command` is a program's path and its arguments. Its standard error goes to `log`.
  ChildProcess(const std::vector<std::string>& command, const std::filesystem::path& log);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  // Asks it to stop, and kills it if it does not.
  ~ChildProcess();

  // The next line of its output. Empty if it could not be started, ends, or is silent so long.
  std::optional<std::string> ReadLine(std::chrono::milliseconds patience) const;

 private:
  pid_t pid_ = -1;
  int output_ = -1;
  std::future<void> ended_;
};

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_CHILD_PROCESS_H_
