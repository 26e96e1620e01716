#include "modeling/tags/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include <absl/strings/str_replace.h>

#include "modeling/errors.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

struct Unit {
  Quantity quantity;
  const char* symbol;
  const char* synonym;
  double factor;
  // Its reading at the base unit's zero.
  double zero = 0;
};

constexpr double kInch = 25.4;
constexpr double kPoundForce = 4.4482216152605;
constexpr double kPsi = kPoundForce / (kInch * kInch);

// The base unit of a quantity comes first.
constexpr auto kUnits = std::to_array<Unit>({
    {Quantity::kLength, "mm", "millimetre", 1},
    {Quantity::kLength, "um", "micron", 1e-3},
    {Quantity::kLength, "cm", "centimetre", 10},
    {Quantity::kLength, "m", "metre", 1e3},
    {Quantity::kLength, "in", "inch", kInch},
    {Quantity::kLength, "uin", "microinch", 1e-6 * kInch},
    {Quantity::kLength, "ft", "foot", 12 * kInch},
    {Quantity::kAngle, "deg", "degree", 1},
    {Quantity::kAngle, "rad", "radian", 180 / std::numbers::pi},
    {Quantity::kForce, "N", "newton", 1},
    {Quantity::kForce, "kN", "kilonewton", 1e3},
    {Quantity::kForce, "lbf", "", kPoundForce},
    {Quantity::kPressure, "MPa", "N/mm2", 1},
    {Quantity::kPressure, "Pa", "N/m2", 1e-6},
    {Quantity::kPressure, "kPa", "kN/m2", 1e-3},
    {Quantity::kPressure, "GPa", "kN/mm2", 1e3},
    {Quantity::kPressure, "bar", "", 0.1},
    {Quantity::kPressure, "psi", "lbf/in2", kPsi},
    {Quantity::kPressure, "ksi", "", 1e3 * kPsi},
    {Quantity::kTemperature, "degC", "C", 1},
    {Quantity::kTemperature, "K", "kelvin", 1, 273.15},
    {Quantity::kTemperature, "degF", "F", 5.0 / 9, 32},
    {Quantity::kHeatFlux, "W/m2", "", 1},
    {Quantity::kHeatFlux, "kW/m2", "mW/mm2", 1e3},
    {Quantity::kHeatFlux, "W/cm2", "", 1e4},
    {Quantity::kHeatFlux, "W/mm2", "MW/m2", 1e6},
});

const Unit* Find(const std::string& written, Quantity quantity) {
  // The micro sign and the Greek letter look alike.
  const std::string plain = absl::StrReplaceAll(
      written,
      {{"\u00B5", "u"}, {"\u03BC", "u"}, {"°", "deg"}, {"²", "2"}, {"^", ""}, {"meter", "metre"}});
  const auto* const unit = std::ranges::find_if(kUnits, [&](const Unit& one) {
    return one.quantity == quantity &&
           (plain.empty() || plain == one.symbol || plain == one.synonym);
  });
  return unit == kUnits.end() ? nullptr : unit;
}

}  // namespace

Quantity QuantityOf(const v1::Dimension& dimension) {
  const bool is_angle =
      dimension.type() == v1::Dimension::ANGLE || dimension.type() == v1::Dimension::ANGULAR_SIZE;
  return is_angle ? Quantity::kAngle : Quantity::kLength;
}

Quantity QuantityOf(const v1::BoundaryCondition& condition) {
  switch (condition.type()) {
    case v1::BoundaryCondition::PRESSURE:
      return Quantity::kPressure;
    case v1::BoundaryCondition::TEMPERATURE:
      return Quantity::kTemperature;
    case v1::BoundaryCondition::HEAT_FLUX:
      return Quantity::kHeatFlux;
    default:
      return Quantity::kForce;
  }
}

absl::StatusOr<std::string> SpellUnit(const std::string& unit, Quantity quantity,
                                      const std::string& path) {
  if (const Unit* found = Find(unit, quantity)) return found->symbol;
  constexpr std::array kNouns = {"length",   "angle",       "force",
                                 "pressure", "temperature", "heat flux"};
  std::vector<std::string> symbols;
  for (const Unit& one : kUnits) {
    if (one.quantity == quantity) symbols.emplace_back(one.symbol);
  }
  return Refusal(path, json::Excerpt(unit), " is no unit of ", kNouns[static_cast<int>(quantity)],
                 ". ", json::Suggest(unit, symbols));
}

double ToBase(double value, const std::string& unit, Quantity quantity) {
  const Unit* found = Find(unit, quantity);
  return found == nullptr ? std::nan("") : (value - found->zero) * found->factor;
}

double FromBase(double value, const std::string& unit, Quantity quantity) {
  const Unit* found = Find(unit, quantity);
  return found == nullptr ? std::nan("") : value / found->factor + found->zero;
}

}  // namespace toponym::modeling
