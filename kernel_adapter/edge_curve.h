// The exact curve of an edge, in plain types.
#ifndef TOPONYM_KERNEL_ADAPTER_EDGE_CURVE_H_
#define TOPONYM_KERNEL_ADAPTER_EDGE_CURVE_H_

#include <variant>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/profile.h"
#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct SpaceLine {
  Vec3 from, to;
};

// A circle or an ellipse, as `Ellipse` has it in a plane.
struct SpaceConic {
  Vec3 centre, major, minor;
  double start = 0, turn = 0;
};

struct SpaceSpline {
  // All but its poles.
  Spline spline;
  std::vector<Vec3> poles;
};

using SpaceCurve = std::variant<SpaceLine, SpaceConic, SpaceSpline>;

// It runs as the edge's samples do.
absl::StatusOr<SpaceCurve> CurveOfEdge(const Survey& survey, naming::EntityId edge);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_EDGE_CURVE_H_
