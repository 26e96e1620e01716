// Writes numbers and expressions into a document.
#ifndef TOPONYM_EXCHANGE_FREECAD_SCALARS_H_
#define TOPONYM_EXCHANGE_FREECAD_SCALARS_H_

#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <string>

#include "kernel_adapter/frame.h"
#include "modeling/parameters.h"

namespace toponym::freecad {

using kernel::Vec2;
using modeling::Scalar;
using modeling::Scalars;
using naming::Vec3;

inline double ToDegrees(double radians) { return radians * 180 / std::numbers::pi; }

// The short decimal that the author typed, if only rounding has moved the number off it.
inline double Tidy(double number) {
  const double rounded = std::round(number * 1e6) / 1e6;
  return (std::abs(rounded - number) < 1e-10 ? rounded : number) + 0.0;
}

inline std::string Spell(double number) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), Tidy(number)).ptr};
}

inline void Put(Scalar* scalar, double number) { scalar->set_number_value(Tidy(number)); }
inline void Put(Scalar* scalar, const std::string& formula) { scalar->set_string_value(formula); }

inline void Put(Scalars* point, Vec2 at) {
  for (const double coordinate : {at.x, at.y}) Put(point->Add(), coordinate);
}
inline void Put(Scalars* point, Vec3 at) {
  for (const double coordinate : {at.x, at.y, at.z}) Put(point->Add(), coordinate);
}

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_SCALARS_H_
