// The geometry of an arrangement's carriers, in numbers. In the plane, z is 0 and axes are +Z.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_FIGURE_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_FIGURE_H_

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// Points nearer than this are one.
inline constexpr double kCoincident = 1e-6;

// An open box, of no height in the plane.
struct Space {
  int dimension = 3;
  Vec3 min, max;
};

struct Figure {
  // A point, then curves, then surfaces.
  enum class Nature : std::uint8_t {
    kPoint,
    kLine,
    kSegment,
    kArc,
    kCircle,
    kEllipse,
    kBezier,
    kPlane,
    kSphere,
    kCylinder,
    kCone,
    kTorus,
    kPatch,
  };

  std::string id;
  Nature nature = Nature::kPoint;
  // An origin, a centre or an apex; or the points of a segment, an arc, a curve or, by rows, a
  // patch.
  std::vector<Vec3> points;
  // A line's direction, a normal or an axis; and the direction of an ellipse's first radius.
  Vec3 axis{0, 0, 1}, x{1, 0, 0};
  // Radii, or a cone's angle in degrees.
  std::array<double, 2> sizes{};
  int rows = 0;
  // Names may use the direction of its axis.
  bool directed = false;
  // Each number puts the kernel's seams elsewhere, which changes no entity.
  int layout = 0;
};

int DimensionOf(Figure::Nature nature);

// Whether it has an inside and an outside in a space of this dimension.
bool IsSigned(Figure::Nature nature, int dimension);

// -1 inside a signed figure, +1 outside, and 0 on it.
int SideOf(const Figure& figure, Vec3 point);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_FIGURE_H_
