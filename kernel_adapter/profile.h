// The regions of a plane that a sweep starts from.
#ifndef TOPONYM_KERNEL_ADAPTER_PROFILE_H_
#define TOPONYM_KERNEL_ADAPTER_PROFILE_H_

#include <optional>
#include <string>
#include <vector>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// A line or an arc. It ends where the next segment of its loop starts, so a loop cannot gape.
struct Segment {
  // The author's id of the curve.
  std::string id;
  Vec2 from;
  // Arcs: the point halfway along. For a loop of one segment, a circle, it is opposite `from`.
  std::optional<Vec2> through;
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
