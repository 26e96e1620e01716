// The limits of a dimension, however it gives its tolerance.
#ifndef TOPONYM_MODELING_TAGS_LIMITS_H_
#define TOPONYM_MODELING_TAGS_LIMITS_H_

#include <optional>
#include <string>

#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// In the dimension's unit.
struct Limits {
  std::optional<double> lower, upper;
};

// Fits are known up to 500 mm, in the grades 5 to 16, for the deviations D to H, JS and K to P of
// holes and of shafts. Others have no limits.
Limits LimitsOf(const v1::Dimension& dimension);

// Whether ISO 286 has such a tolerance class, known here or not.
bool IsToleranceClass(const std::string& fit);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_LIMITS_H_
