// From loose curves to the regions that they bound by the even-odd rule.
#ifndef TOPONYM_MODELING_SKETCH_REGIONS_H_
#define TOPONYM_MODELING_SKETCH_REGIONS_H_

#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/profile.h"
#include "modeling/sketch/curve.h"

namespace toponym::modeling {

// The result does not depend on the order or the direction of the curves. Fails with the curves
// and the place if they do not close, or if they branch, cross or touch.
absl::StatusOr<std::vector<kernel::Region>> FindRegions(std::vector<Curve> curves);

// Whether `curve` has an end at which none of the others ends.
bool Dangles(const Curve& curve, std::span<const Curve> curves);

// Moves to `strays` the curves that dangle, and those that then do.
void SetStraysAside(std::vector<Curve>& curves, std::vector<Curve>& strays);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_REGIONS_H_
