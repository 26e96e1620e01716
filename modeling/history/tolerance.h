// When two states of an entity count as the same.
#ifndef TOPONYM_MODELING_HISTORY_TOLERANCE_H_
#define TOPONYM_MODELING_HISTORY_TOLERANCE_H_

#include <algorithm>
#include <cmath>

namespace toponym::modeling {

// In millimetres: ten times the kernel's resolution.
inline constexpr double kSamePlace = 1e-6;

inline bool IsSameMeasure(double a, double b) {
  return std::abs(a - b) <= std::max(kSamePlace, 1e-9 * a);
}

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_HISTORY_TOLERANCE_H_
