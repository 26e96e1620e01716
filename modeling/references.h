// What the references, planes and axes of a feature stand for on the part just before it.
//
// Their scalars have been evaluated, and their picks bound.
#ifndef TOPONYM_MODELING_REFERENCES_H_
#define TOPONYM_MODELING_REFERENCES_H_

#include <vector>

#include <absl/status/statusor.h>

#include "modeling/workbench.h"

namespace toponym::modeling {

naming::Vec3 ToVec3(const Scalars& coordinates);

// Every piece of a split edge, and with a warning every candidate of an ambiguous one. Smooth edges
// of a face are passed over; one that is named fails.
absl::StatusOr<std::vector<naming::EntityId>> ResolveCreases(
    const google::protobuf::RepeatedPtrField<v1::Reference>& references, Workbench& bench);

// The origin and the normal of a plane that is no face, before its offset.
absl::StatusOr<kernel::Axis> FixedPlane(const v1::Plane& plane);

// The choice of `x` for a face is written to `saved`, so that it is kept when the face turns.
absl::StatusOr<kernel::Frame> ResolvePlane(const v1::Plane& plane, v1::Plane& saved,
                                           Workbench& bench);

absl::StatusOr<kernel::Axis> ResolveAxis(const v1::Axis& axis, const BuiltSketch& sketch,
                                         Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REFERENCES_H_
