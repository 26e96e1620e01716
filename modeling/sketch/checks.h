// Refuses a sketch whose structure is wrong, or that is too large to solve in good time.
#ifndef TOPONYM_MODELING_SKETCH_CHECKS_H_
#define TOPONYM_MODELING_SKETCH_CHECKS_H_

#include <string>

#include <absl/status/status.h>

#include "modeling/structure.h"

namespace toponym::modeling {

// A shorthand counts as its members.
inline constexpr int kMostCurves = 2000;
inline constexpr int kMostUnknowns = 10000;
inline constexpr int kMostConstraints = 10000;

absl::Status CheckSketch(const v1::Sketch& sketch, const Scope& scope, const std::string& path);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_CHECKS_H_
