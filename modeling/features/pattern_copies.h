// Does again, in each instance of a pattern, what earlier features did.
//
// It goes original by original, in the order of the history, and makes all copies of one in a
// single operation of the kernel. Each copy is a proto feature with a rank of its own.
#ifndef TOPONYM_MODELING_FEATURES_PATTERN_COPIES_H_
#define TOPONYM_MODELING_FEATURES_PATTERN_COPIES_H_

#include <functional>
#include <vector>

#include <absl/status/status.h>

#include "modeling/workbench.h"

namespace toponym::modeling {

// Those of inner patterns counted.
inline constexpr int kMostInstances = 10000;

struct Layout {
  // For each direction.
  std::vector<int> counts;
  // Takes the original to the copy with these numbers.
  std::function<kernel::Placement(const std::vector<int>& numbers)> place;
};

absl::Status Repeat(const Seed& seed, const Layout& layout, Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_PATTERN_COPIES_H_
