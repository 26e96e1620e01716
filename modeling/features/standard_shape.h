// What holes and primitives have in common. They are sweeps of outlines that no author drew, so
// their faces are named by role.
#ifndef TOPONYM_MODELING_FEATURES_STANDARD_SHAPE_H_
#define TOPONYM_MODELING_FEATURES_STANDARD_SHAPE_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "kernel_adapter/profile.h"
#include "modeling/parameters.h"
#include "naming/carrier.h"

namespace toponym::modeling {

// Fails unless the size is positive. `what` is for the message.
absl::StatusOr<double> PositiveSize(const Scalar& size, const char* what);

// Turns an outline about the frame's normal, starting at its x. The outline's x is the radius and
// its y the height, it runs counter-clockwise, and lines of no length are passed over.
//
// The id of each curve is the role of its face. Flat faces are caps, and straight curves count as
// swept along the normal, so that the faces are named as those of an extruded circle would be.
absl::StatusOr<kernel::Part> Lathe(const kernel::Frame& frame, const kernel::Loop& outline,
                                   double degrees, const kernel::Author& author);

// Changes the end of the carrier's key, and of its aliases. Further details become aliases.
void Recast(const std::string& role, const std::vector<std::string>& details,
            naming::Carrier& carrier);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_STANDARD_SHAPE_H_
