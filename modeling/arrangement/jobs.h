// Runs the jobs of arrangements: building, picking and classifying points.
#ifndef TOPONYM_MODELING_ARRANGEMENT_JOBS_H_
#define TOPONYM_MODELING_ARRANGEMENT_JOBS_H_

#include <absl/status/statusor.h>

#include "toponym/internal/job.pb.h"

namespace toponym::modeling {

// Precondition: the job's document has an arrangement.
absl::StatusOr<internal::JobResult> RunArrangementJob(const internal::Job& job);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_JOBS_H_
