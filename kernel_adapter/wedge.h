// A solid between two parallel rectangles: a box, a ramp, a pyramid or its stump.
//
// Its carriers are `ID.bottom`, `ID.top`, `ID.left`, `ID.right`, `ID.front` and `ID.back`.
#ifndef TOPONYM_KERNEL_ADAPTER_WEDGE_H_
#define TOPONYM_KERNEL_ADAPTER_WEDGE_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"

namespace toponym::kernel {

struct WedgeShape {
  // The base runs from the origin to this corner.
  Vec2 base;
  double height = 0;
  // The top's least and greatest corner. They may be level with each other.
  Vec2 top_from, top_to;
};

absl::StatusOr<Part> Wedge(const Frame& frame, const WedgeShape& shape, const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_WEDGE_H_
