// Documents give angles in degrees, and geometry wants radians.
#ifndef TOPONYM_MODELING_SKETCH_ANGLES_H_
#define TOPONYM_MODELING_SKETCH_ANGLES_H_

#include <cmath>
#include <numbers>

#include "modeling/sketch/curve.h"

namespace toponym::modeling::angles {

inline constexpr double kHalfTurn = std::numbers::pi;
inline constexpr double kFullTurn = 2 * kHalfTurn;

inline double Radians(double degrees) { return degrees / 180 * kHalfTurn; }
inline double Degrees(double radians) { return radians / kHalfTurn * 180; }

inline double AngleOf(Vec2 v) { return std::atan2(v.y, v.x); }
inline Vec2 Polar(double radius, double angle) {
  return radius * Vec2{std::cos(angle), std::sin(angle)};
}

// The same direction, from 0 up to a full turn.
inline double Positive(double angle) { return angle - kFullTurn * std::floor(angle / kFullTurn); }

}  // namespace toponym::modeling::angles

#endif  // TOPONYM_MODELING_SKETCH_ANGLES_H_
