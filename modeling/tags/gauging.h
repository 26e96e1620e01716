// The worker's side of measuring entities.
#ifndef TOPONYM_MODELING_TAGS_GAUGING_H_
#define TOPONYM_MODELING_TAGS_GAUGING_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "toponym/internal/job.pb.h"

namespace toponym::modeling {

absl::StatusOr<internal::JobResult> RunGauges(const internal::Job::Gauges& job,
                                              const kernel::Survey& survey);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_GAUGING_H_
