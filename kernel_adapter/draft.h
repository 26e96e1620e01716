// Tilts faces so that a part comes out of its mould. No carrier is made, and none is lost.
#ifndef TOPONYM_KERNEL_ADAPTER_DRAFT_H_
#define TOPONYM_KERNEL_ADAPTER_DRAFT_H_

#include <span>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct DraftShape {
  // Each face turns about the curve in which it meets this plane.
  Frame neutral;
  // A unit vector.
  Vec3 pull;
  // Between each face and the pull. A positive angle narrows the part along it.
  double degrees = 0;
};

// Tilts `faces` and those tangent to them. A draft that is too steep is an error, never an invalid
// solid.
absl::StatusOr<Part> Draft(const Survey& survey, std::span<const naming::EntityId> faces,
                           const DraftShape& shape);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_DRAFT_H_
