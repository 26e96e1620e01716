// A rigid motion, or the mirror image of one.
#ifndef TOPONYM_KERNEL_ADAPTER_PLACEMENT_H_
#define TOPONYM_KERNEL_ADAPTER_PLACEMENT_H_

#include <cmath>
#include <numbers>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// The images of the world's axes and of its origin.
struct Placement {
  Vec3 x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1}, origin;

  static Placement Shift(Vec3 by) { return {.origin = by}; }

  // Right-handed about the axis.
  static Placement Turn(const Axis& axis, double degrees) {
    const double angle = degrees / 180 * std::numbers::pi;
    return About(axis.origin, [&](Vec3 v) {
      const Vec3 across = Reject(v, axis.direction);
      return v + (std::cos(angle) - 1) * across + std::sin(angle) * Cross(axis.direction, v);
    });
  }

  static Placement Reflection(const Frame& plane) {
    return About(plane.origin, [&](Vec3 v) { return v - 2 * Dot(v, plane.normal) * plane.normal; });
  }

  Vec3 Vector(Vec3 v) const { return v.x * x + v.y * y + v.z * z; }
  Vec3 Point(Vec3 p) const { return origin + Vector(p); }
  // The point that it takes to `p`.
  Vec3 Preimage(Vec3 p) const {
    return {Dot(p - origin, x), Dot(p - origin, y), Dot(p - origin, z)};
  }
  bool Reflects() const { return Dot(Cross(x, y), z) < 0; }

  Placement Then(const Placement& next) const {
    return {next.Vector(x), next.Vector(y), next.Vector(z), next.Point(origin)};
  }

 private:
  template <typename Linear>
  static Placement About(Vec3 fixed, Linear map) {
    return {map({1, 0, 0}), map({0, 1, 0}), map({0, 0, 1}), fixed - map(fixed)};
  }
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_PLACEMENT_H_
