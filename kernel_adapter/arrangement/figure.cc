#include "kernel_adapter/arrangement/figure.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace toponym::kernel {
namespace {

using Nature = Figure::Nature;

// Near the figure, this is its distance or a little less.
double Level(const Figure& figure, Vec3 point) {
  const Vec3 offset = point - figure.points.front(), axis = Unit(figure.axis);
  const double height = Dot(offset, axis), radius = Norm(Reject(offset, axis));
  const auto [first, second] = figure.sizes;
  switch (figure.nature) {
    case Nature::kLine:
      return Cross(offset, axis).z;
    case Nature::kEllipse: {
      const Vec3 x = Unit(figure.x);
      return (std::hypot(Dot(offset, x) / first, Cross(x, offset).z / second) - 1) *
             std::min(first, second);
    }
    case Nature::kPlane:
      return height;
    case Nature::kCylinder:
      return radius - first;
    case Nature::kCone: {
      const double angle = first * std::numbers::pi / 180;
      return radius * std::cos(angle) - height * std::sin(angle);
    }
    case Nature::kTorus:
      return std::hypot(radius - first, height) - second;
    default:  // A circle or a sphere.
      return Norm(offset) - first;
  }
}

}  // namespace

int DimensionOf(Nature nature) {
  return int{nature > Nature::kPoint} + int{nature >= Nature::kPlane};
}

bool IsSigned(Nature nature, int dimension) {
  if (dimension == 3) return DimensionOf(nature) == 2 && nature != Nature::kPatch;
  return nature == Nature::kLine || nature == Nature::kCircle || nature == Nature::kEllipse;
}

int SideOf(const Figure& figure, Vec3 point) {
  constexpr double kNoise = 1e-10;
  const double level = Level(figure, point);
  return int{level > kNoise} - int{level < -kNoise};
}

}  // namespace toponym::kernel
