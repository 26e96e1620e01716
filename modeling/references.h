// What the references, planes, axes and points of a feature stand for on the part just before it.
//
// Their scalars have been evaluated, and their picks bound. `path` is the field, for a message.
#ifndef TOPONYM_MODELING_REFERENCES_H_
#define TOPONYM_MODELING_REFERENCES_H_

#include <functional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/workbench.h"

namespace toponym::modeling {

using References = google::protobuf::RepeatedPtrField<v1::Reference>;

naming::Vec3 ToVec3(const Scalars& coordinates);

// Entities. The ids are those of `bench.Survey()`.

// Whether two pieces or candidates serve the caller equally well.
using Agree = std::function<bool(naming::EntityId, naming::EntityId)>;

// For what needs one answer. Several entities give the first if they all agree, a merged face that
// has come apart gives its first piece with a warning, and anything else fails.
absl::StatusOr<naming::EntityId> ResolveOne(const v1::Reference& reference, const std::string& path,
                                            Workbench& bench, const Agree& agree = nullptr);

// The same, but with all the pieces that agree.
absl::StatusOr<std::vector<naming::EntityId>> ResolveAlike(const v1::Reference& reference,
                                                           const std::string& path,
                                                           Workbench& bench, const Agree& agree);

// Every piece of a split entity, and with a warning every candidate of an ambiguous one; the
// earliest feature's first. Never empty.
absl::StatusOr<std::vector<naming::EntityId>> ResolveAll(const v1::Reference& reference,
                                                         const std::string& path, Workbench& bench);

// The same for a list. Each entity stands once, where it is first met.
absl::StatusOr<std::vector<naming::EntityId>> ResolveAll(const References& references,
                                                         const std::string& path, Workbench& bench);

// The same for a blend's `edges`. Smooth edges of a face are passed over; one that is named fails.
absl::StatusOr<std::vector<naming::EntityId>> ResolveCreases(const References& references,
                                                             Workbench& bench);

// The direction of a line or the axis of a circle that `reference` led to; else zero. It does not
// flip across edits.
naming::Vec3 DirectionOf(const v1::Reference& reference, naming::EntityId edge,
                         const naming::Complex& complex, const Workbench& bench);

// Likewise for an edge of any shape: 1 if it runs as its samples do, -1 if not; else 0.
int SenseOf(const v1::Reference& reference, naming::EntityId edge, const naming::Complex& complex,
            const Workbench& bench);

// Planes, axes and points. `own` is the feature's own sketch, which a `curve` is looked for in.

absl::StatusOr<kernel::Frame> ResolvePlane(const v1::Plane& plane, Workbench& bench,
                                           const std::string& path = "plane",
                                           const BuiltSketch* own = nullptr);

// For a plane whose x matters. The choice of `x` for a face is written to `saved`, so that it is
// kept when the face turns.
absl::StatusOr<kernel::Frame> ResolvePlane(const v1::Plane& plane, v1::Plane& saved,
                                           Workbench& bench, const std::string& path = "plane");

absl::StatusOr<kernel::Axis> ResolveAxis(const v1::Axis& axis, Workbench& bench,
                                         const std::string& path = "axis",
                                         const BuiltSketch* own = nullptr);

absl::StatusOr<naming::Vec3> ResolveLocation(const v1::Location& location, Workbench& bench,
                                             const std::string& path = "point",
                                             const BuiltSketch* own = nullptr);

// Of a datum of any kind. An axis is the frame's normal, and a point its origin.
absl::StatusOr<kernel::Frame> ResolveDatum(const v1::Feature& datum, v1::Feature& saved,
                                           Workbench& bench);

// The origin and the normal of a named or an explicit plane, before its offset.
absl::StatusOr<kernel::Axis> FixedPlane(const v1::Plane& plane);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REFERENCES_H_
