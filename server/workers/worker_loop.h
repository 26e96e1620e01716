// The inside of a worker process: it confines itself, then runs jobs until the server is gone.
#ifndef TOPONYM_SERVER_WORKERS_WORKER_LOOP_H_
#define TOPONYM_SERVER_WORKERS_WORKER_LOOP_H_

#include <functional>
#include <string>

#include <absl/status/statusor.h>

#include "toponym/internal/job.pb.h"

namespace toponym::server {

using ReportProgress = std::function<void(const std::string& feature_id)>;
using JobHandler =
    std::function<absl::StatusOr<internal::JobResult>(const internal::Job&, const ReportProgress&)>;

// From its command line: the memory cap in MiB, and perhaps the word "plain".
struct WorkerArguments {
  size_t memory_mib = 0;
  bool plain = false;
};

// Ends the process unless a server has started it.
WorkerArguments ReadWorkerArguments(int argc, char** argv);

// The rest of a worker's `main`.
int RunWorker(const WorkerArguments& arguments, const JobHandler& handler);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_WORKER_LOOP_H_
