// Rectangles, polygons and slots, as the curves and the constraints that they stand for.
#ifndef TOPONYM_MODELING_SKETCH_SHORTHANDS_H_
#define TOPONYM_MODELING_SKETCH_SHORTHANDS_H_

#include <absl/status/status.h>

#include "modeling/sketch/drawing.h"

namespace toponym::modeling {

inline bool IsShorthand(const v1::Curve& curve) {
  return curve.has_rectangle() || curve.has_polygon() || curve.has_slot();
}

// Adds its members, under their `MemberIds`, and their ties. Fails if it is degenerate.
absl::Status Expand(const v1::Curve& shorthand, Drawing& drawing);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_SHORTHANDS_H_
