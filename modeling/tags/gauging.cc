#include "modeling/tags/gauging.h"

#include "kernel_adapter/gauge.h"
#include "modeling/api_types.h"
#include "modeling/coordinates.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

absl::StatusOr<internal::JobResult> RunGauges(const internal::Job::Gauges& job,
                                              const kernel::Survey& survey) {
  internal::JobResult result;
  for (const int id : job.entities()) {
    if (id < 1 || id > survey.complex().size()) {
      return absl::InternalError("the stored revision has an entity that its rebuild lacks");
    }
    ASSIGN_OR_RETURN(const kernel::Gauge gauge, kernel::GaugeOf(survey, EntityIdOf(id)));
    internal::Gauge& out = (*result.mutable_gauges())[id];
    *out.mutable_origin() = CoordinatesOf(gauge.origin);
    *out.mutable_axis() = CoordinatesOf(gauge.axis);
    out.set_radius(gauge.radius);
    out.set_half_angle(gauge.half_angle);
    for (const kernel::Gauge::Patch& patch : gauge.patches) {
      internal::Gauge::Patch& added = *out.add_patches();
      added.set_measure(patch.measure);
      *added.mutable_centroid() = CoordinatesOf(patch.centroid);
    }
  }
  return result;
}

}  // namespace toponym::modeling
