#include "server/workers/worker_loop.h"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <utility>

#include <absl/strings/numbers.h>

#include "server/workers/channel.h"

namespace toponym::server {
namespace {

// A sanitizer maps terabytes for its own use.
#ifdef TOPONYM_SANITIZED
constexpr bool kIsSanitized = true;
#else
constexpr bool kIsSanitized = false;
#endif

void LowerLimit(int resource, rlim_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min(most, limit.rlim_max);
  setrlimit(resource, &limit);
}

void Confine(rlim_t memory_mib) {
  // If the server died before this line, the first `Send` fails instead.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  LowerLimit(RLIMIT_CORE, 0);
  // Lookups go first when every core is at work.
  constexpr int kDeference = 10;
  setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + kDeference);
  // Unlike RLIMIT_AS, this leaves out the kernel's libraries and address space only reserved.
  if (!kIsSanitized) LowerLimit(RLIMIT_DATA, memory_mib << 20);
  // Unwinding would leave the geometry kernel's global state in doubt.
  std::set_new_handler([] { _exit(kOutOfMemoryExitCode); });
}

absl::Status Answer(Channel& channel, std::string request, const JobHandler& handler) {
  internal::Job job;
  if (!job.ParseFromString(std::exchange(request, {}))) {
    const auto error = absl::InvalidArgumentError("document: it is nested too deeply");
    return channel.Send(Frame::Type::kError, EncodeError(error));
  }
  const auto result = handler(job, [&](const std::string& feature_id) {
    if (!channel.Send(Frame::Type::kProgress, feature_id).ok()) _exit(EXIT_SUCCESS);
  });
  return result.ok() ? channel.Send(Frame::Type::kResult, result->SerializeAsString())
                     : channel.Send(Frame::Type::kError, EncodeError(result.status()));
}

}  // namespace

WorkerArguments ReadWorkerArguments(int argc, char** argv) {
  WorkerArguments arguments{.plain = argc == 3 && argv[2] == std::string_view{"plain"}};
  if (argc == (arguments.plain ? 3 : 2) && absl::SimpleAtoi(argv[1], &arguments.memory_mib))
    return arguments;
  std::fputs("This program does geometry for toponymd, which starts it by itself.\n", stderr);
  _exit(EXIT_FAILURE);
}

int RunWorker(const WorkerArguments& arguments, const JobHandler& handler) {
  Confine(arguments.memory_mib);
  Channel channel{FileDescriptor(kWorkerChannelFd)};
  absl::Status status = channel.Send(Frame::Type::kReady, "");
  while (status.ok()) {
    absl::StatusOr<Frame> job = channel.Receive();
    status = job.ok() ? Answer(channel, std::move(job->payload), handler) : job.status();
  }
  // Closing the channel tells the server that the exit code is final.
  _exit(absl::IsUnavailable(status) ? EXIT_SUCCESS : EXIT_FAILURE);
}

}  // namespace toponym::server
