// The regions of a plane that a sweep starts from.
#ifndef TOPONYM_KERNEL_ADAPTER_PROFILE_H_
#define TOPONYM_KERNEL_ADAPTER_PROFILE_H_

#include <optional>
#include <string>
#include <vector>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// The points centre + cos(t) major + sin(t) minor, as t rises from `start` by `turn` radians. The
// axes are perpendicular. Either may be the longer, and `minor` may lie on either side.
struct Ellipse {
  Vec2 centre, major, minor;
  double start = 0, turn = 0;
};

// A rational B-spline, with its knots as a document gives them.
struct Spline {
  std::vector<Vec2> poles;
  std::vector<double> weights, knots;
  std::vector<int> multiplicities;
  int degree = 3;
  bool periodic = false;
  // It is run through from its last knot to its first.
  bool reversed = false;
};

// One curve of a loop: a line unless it says otherwise. It ends where the next segment starts, so a
// loop cannot gape.
struct Segment {
  // The author's id of the curve.
  std::string id;
  Vec2 from;
  // All but lines: a point midway. For a circle, a loop of one segment, it is opposite `from`.
  std::optional<Vec2> through;
  // With neither of these, a segment that has `through` is a circular arc.
  std::optional<Ellipse> ellipse;
  std::optional<Spline> spline;
};

using Loop = std::vector<Segment>;

// The first loop is the outer one and runs counter-clockwise; holes run clockwise. None touch.
using Region = std::vector<Loop>;

struct Profile {
  Frame frame;
  std::vector<Region> regions;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_PROFILE_H_
