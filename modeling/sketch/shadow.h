// Curves in space as a sketch sees them, along its normal. Each keeps its direction.
#ifndef TOPONYM_MODELING_SKETCH_SHADOW_H_
#define TOPONYM_MODELING_SKETCH_SHADOW_H_

#include <string>

#include "kernel_adapter/edge_curve.h"
#include "modeling/sketch/drawing.h"

namespace toponym::modeling {

kernel::SpaceCurve InSpace(const Curve& curve, const kernel::Frame& frame);

kernel::SpaceCurve Reversed(kernel::SpaceCurve curve);

Vec2 ShadowOf(naming::Vec3 point, const kernel::Frame& frame);

// A curve that is seen end-on is a point. A conic that is seen edge-on is a line with the conic's
// axis on its left.
Figure ShadowOf(const std::string& id, const kernel::SpaceCurve& curve, const kernel::Frame& frame);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_SHADOW_H_
