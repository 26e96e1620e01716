// Half of the section through a hole, with the radius as x and the depth as y.
#ifndef TOPONYM_MODELING_FEATURES_HOLE_OUTLINE_H_
#define TOPONYM_MODELING_FEATURES_HOLE_OUTLINE_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/profile.h"
#include "toponym/v1/pattern.pb.h"

namespace toponym::modeling {

// Its curves have the roles of their faces as ids. `reach` is the depth that a hole through all
// must pass. Precondition: the hole's structure is right, and its scalars are numbers.
absl::StatusOr<kernel::Loop> HoleOutline(const v1::Hole& hole, double reach);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_HOLE_OUTLINE_H_
