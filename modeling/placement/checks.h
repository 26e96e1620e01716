// Refuses planes, axes and points that are wrong whatever the parameters are.
#ifndef TOPONYM_MODELING_PLACEMENT_CHECKS_H_
#define TOPONYM_MODELING_PLACEMENT_CHECKS_H_

#include <string>

#include <absl/status/status.h>

#include "modeling/structure.h"

namespace toponym::modeling {

// All that the feature holds, at any depth. Does not change it.
absl::Status CheckPlacements(v1::Feature& feature, const Scope& scope, const std::string& path);

// For a plane that stands outside the history.
absl::Status CheckFixedPlane(const v1::Plane& plane, const std::string& path);

// Whether it has only `named`, or `normal` and `origin`, with `offset` and `x`.
bool IsFixed(const v1::Plane& plane);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PLACEMENT_CHECKS_H_
