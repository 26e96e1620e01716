// From a point to the entity that a person meant by it.
#ifndef TOPONYM_MODELING_PICKING_H_
#define TOPONYM_MODELING_PICKING_H_

#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "naming/pipeline.h"

namespace toponym::modeling {

inline constexpr double kPickTolerance = 1e-3;

struct Pick {
  naming::Kind kind;
  naming::Vec3 at;
  double tolerance = kPickTolerance;
};

// The nearest entity. If there is none within the tolerance, or two are equally near, the pick at
// `path` is refused with the names of those that are near.
absl::StatusOr<naming::EntityId> Locate(const Pick& pick, const kernel::Survey& survey,
                                        const naming::Pipeline& pipeline, const std::string& path);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PICKING_H_
