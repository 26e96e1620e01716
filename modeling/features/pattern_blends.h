// Carries a fillet or a chamfer to the instances of a pattern.
//
// The blend is made anew on each instance's own edges, so it fits whatever the instance runs into.
// Its faces are then named as copies of the original's:
// `row[3].round.blend(block.end|hole.side(c))`.
#ifndef TOPONYM_MODELING_FEATURES_PATTERN_BLENDS_H_
#define TOPONYM_MODELING_FEATURES_PATTERN_BLENDS_H_

#include <span>

#include <absl/status/status.h>

#include "modeling/workbench.h"

namespace toponym::modeling {

// `copies` are all of one original, which is a blend.
absl::Status RepeatBlend(std::span<const Step> copies, Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_PATTERN_BLENDS_H_
