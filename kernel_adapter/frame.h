// Planes and axes in space.
#ifndef TOPONYM_KERNEL_ADAPTER_FRAME_H_
#define TOPONYM_KERNEL_ADAPTER_FRAME_H_

#include "naming/vec3.h"

namespace toponym::kernel {

using naming::Vec3;

struct Vec2 {
  double x = 0, y = 0;
};

// A plane with coordinates. `normal` and `x` are perpendicular unit vectors.
struct Frame {
  Vec3 origin, normal, x;

  Vec3 At(Vec2 point) const { return origin + point.x * x + point.y * Cross(normal, x); }
};

struct Axis {
  Vec3 origin;
  Vec3 direction;  // A unit vector.
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_FRAME_H_
