// A box whose sides are parallel to the world's axes.
#ifndef TOPONYM_KERNEL_ADAPTER_BOX_H_
#define TOPONYM_KERNEL_ADAPTER_BOX_H_

#include <algorithm>
#include <limits>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// Empty until something is added.
struct Box {
  static constexpr double kFar = std::numeric_limits<double>::infinity();

  Vec3 low{kFar, kFar, kFar}, high{-kFar, -kFar, -kFar};

  bool Meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y && low.z <= other.high.z && other.low.z <= high.z;
  }

  bool Holds(const Box& other) const {
    return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y &&
           other.high.y <= high.y && low.z <= other.low.z && other.high.z <= high.z;
  }

  Box Grown(double margin) const {
    return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}};
  }

  void Add(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y),
           std::min(low.z, other.low.z)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y),
            std::max(high.z, other.high.z)};
  }

  bool operator==(const Box& other) const { return Holds(other) && other.Holds(*this); }
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_BOX_H_
