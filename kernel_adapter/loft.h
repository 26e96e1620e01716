// The proto feature that joins several profiles. One that would run through itself is an error.
//
// Its carriers are `ID.start`, `ID.end` and `ID.side(CURVE,…)`, with the sketch at which a span
// starts after the curves where the loft is straight from one profile to the next.
#ifndef TOPONYM_KERNEL_ADAPTER_LOFT_H_
#define TOPONYM_KERNEL_ADAPTER_LOFT_H_

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "kernel_adapter/profile.h"

namespace toponym::kernel {

struct LoftPlan {
  struct Section {
    // The id of its sketch.
    std::string id;
    Frame frame;
    Region region;
  };

  // With the points there are at least two, and three if it is closed.
  std::vector<Section> sections;
  // A closed loft has neither.
  std::optional<Vec3> start_point, end_point;
  bool ruled = false;
  bool closed = false;
  // Curves that have the same ids in the same order are joined.
  bool by_ids = true;
};

absl::StatusOr<Part> Loft(const LoftPlan& plan, const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_LOFT_H_
