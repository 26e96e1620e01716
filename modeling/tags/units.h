// The units in which tags give their numbers. tag.proto lists them.
#ifndef TOPONYM_MODELING_TAGS_UNITS_H_
#define TOPONYM_MODELING_TAGS_UNITS_H_

#include <cstdint>
#include <string>

#include <absl/status/statusor.h>

#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// The base units are mm, deg, N, MPa, degC and W/m2.
enum class Quantity : std::uint8_t { kLength, kAngle, kForce, kPressure, kTemperature, kHeatFlux };

Quantity QuantityOf(const v1::Dimension& dimension);
// Precondition: it is not FIXED.
Quantity QuantityOf(const v1::BoundaryCondition& condition);

// How tag.proto spells a unit: "in" for "inch", and the base unit for none. INVALID_ARGUMENT about
// the field `path` if it is no unit of the quantity.
absl::StatusOr<std::string> SpellUnit(const std::string& unit, Quantity quantity,
                                      const std::string& path);

// NaN if `unit` is no unit of the quantity.
double ToBase(double value, const std::string& unit, Quantity quantity);
double FromBase(double value, const std::string& unit, Quantity quantity);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_UNITS_H_
