// Answers `Lineage` by replaying the history. That needs the kernel, so a server asks a worker:
//
//   internal::Job job;
//   *job.mutable_lineage() = request;
//   ASSIGN_OR_RETURN(internal::JobResult result, revisions.RunOn(key, std::move(job)));
//   result.mutable_lineage()->set_revision(key.number);
#ifndef TOPONYM_MODELING_HISTORY_LINEAGE_H_
#define TOPONYM_MODELING_HISTORY_LINEAGE_H_

#include <absl/status/statusor.h>

#include "modeling/evaluator.h"
#include "toponym/v1/history.pb.h"

namespace toponym::modeling {

// INVALID_ARGUMENT if both `id` and `name` are given, or the part has no such id. A name
// that fits nothing is no error.
absl::StatusOr<v1::LineageResponse> TraceLineage(const internal::Recipe& recipe,
                                                 const v1::LineageRequest& request,
                                                 const Evaluator::Progress& progress);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_HISTORY_LINEAGE_H_
