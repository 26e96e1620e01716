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

// The whole of a worker's `main`. Its one argument is the memory cap in MiB.
int RunWorker(int argc, char** argv, const JobHandler& handler);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_WORKER_LOOP_H_
