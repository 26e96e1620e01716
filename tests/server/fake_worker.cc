// A worker with no geometry, whose features do what their ids say:
//
//   crash, quit, hog, hang   take the worker down, each in its own way
//   refuse                   makes the job INVALID_ARGUMENT
//   crash-at-end             crashes after the last feature
//   gate:PATH                waits until the named pipe PATH is opened and closed again
//
// A build's volume is the worker's process id, and its snapshot is the job. So is an export.
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <string>
#include <vector>

#include "server/base/status.h"
#include "server/workers/worker_loop.h"

namespace toponym::server {
namespace {

void Hog() {
  static std::vector<std::string> kept;
  kept.assign(1024, std::string(1 << 20, 'x'));
}

absl::Status Perform(const std::string& id) {
  if (id == "refuse") return InvalidField("features[0]", "it is refused");
  if (id == "crash") std::raise(SIGSEGV);
  if (id == "quit") _exit(7);
  if (id == "hog") Hog();
  if (id == "hang") pause();
  if (id.starts_with("gate:")) std::ifstream(id.substr(id.find(':') + 1)).get();
  return absl::OkStatus();
}

absl::StatusOr<internal::JobResult> Run(const internal::Job& job, const ReportProgress& progress) {
  const internal::Recipe& recipe = job.recipe();
  internal::JobResult result;
  v1::Revision& revision = *result.mutable_revision();
  bool crash_at_end = false;
  for (const v1::Feature& feature : recipe.document().features()) {
    v1::FeatureResult& outcome = *revision.add_features();
    outcome.set_id(feature.id());
    const bool forced = recipe.forced_failures().contains(feature.id());
    outcome.set_status(forced ? v1::FeatureResult::FAILED : v1::FeatureResult::OK);
    if (forced) {
      outcome.set_message(recipe.forced_failures().at(feature.id()));
      continue;
    }
    progress(feature.id());
    RETURN_IF_ERROR(Perform(feature.id()));
    crash_at_end |= feature.id() == "crash-at-end";
  }
  progress("");
  if (crash_at_end) std::raise(SIGSEGV);
  *revision.mutable_document() = recipe.document();
  revision.set_volume(getpid());
  result.set_snapshot(job.SerializeAsString());
  result.set_content(result.snapshot());
  return result;
}

}  // namespace
}  // namespace toponym::server

int main(int argc, char** argv) {
  namespace server = toponym::server;
  return server::RunWorker(server::ReadWorkerArguments(argc, argv), server::Run);
}
