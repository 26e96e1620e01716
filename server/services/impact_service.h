// The calls of `toponym.v1.TagService` that hand tags on: reports, the stream and solver input.
#ifndef TOPONYM_SERVER_SERVICES_IMPACT_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_IMPACT_SERVICE_H_

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <set>
#include <string>

#include <absl/status/statusor.h>

#include "modeling/tags/impact.h"
#include "server/services/revisions.h"
#include "server/store/store.h"
#include "toponym/v1/impact.pb.h"
#include "toponym/v1/solver.pb.h"

namespace toponym::server {

// Thread-safe. A response means nothing unless the status is OK.
class ImpactService {
 public:
  ImpactService(Store& store, Revisions& revisions) : store_(store), revisions_(revisions) {}

  absl::Status Impact(const v1::ImpactRequest& request, v1::ImpactResponse& response);
  absl::Status ExportSolver(const v1::ExportSolverRequest& request,
                            v1::ExportSolverResponse& response);

  // It learns of revisions from the store alone, so it also sees those of other servers. Ends as
  // soon as `send` fails.
  absl::Status Watch(const v1::WatchRequest& request,
                     const std::function<absl::Status(const v1::WatchResponse&)>& send);
  // Ends every watch, now and to come, with UNAVAILABLE.
  void Stop();

 private:
  // The newest revision before `key`, or `key` itself if there is none.
  absl::StatusOr<RevisionKey> Predecessor(const RevisionKey& key);
  absl::StatusOr<v1::ImpactReport> Assess(const RevisionKey& from, const RevisionKey& to,
                                          bool untagged_faces);
  absl::StatusOr<modeling::TaggedRevision> Place(modeling::Tags tags, const RevisionKey& key);
  absl::StatusOr<modeling::Gauges> Gauge(const std::set<int>& entities, const RevisionKey& key);
  absl::StatusOr<std::string> Page(const v1::ImpactReport& report, const std::string& title);
  absl::StatusOr<v1::WatchResponse> NewsOf(const RevisionKey& key);
  // UNAVAILABLE as soon as the watches are to end.
  absl::Status Pause(std::chrono::milliseconds time);

  Store& store_;
  Revisions& revisions_;

  std::mutex mutex_;
  std::condition_variable stopping_;
  bool is_stopped_ = false;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_IMPACT_SERVICE_H_
