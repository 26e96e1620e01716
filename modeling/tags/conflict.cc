#include "modeling/tags/conflict.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "modeling/tags/limits.h"
#include "modeling/tags/tag.h"
#include "modeling/tags/units.h"

namespace toponym::modeling {
namespace {

using v1::BoundaryCondition;

struct Amount {
  std::optional<double> value;
  const std::string& unit;
};

bool Differ(const Amount& a, const Amount& b, Quantity quantity = Quantity::kLength) {
  if (!a.value || !b.value) return a.value != b.value;
  const double first = ToBase(*a.value, a.unit, quantity);
  return std::abs(first - ToBase(*b.value, b.unit, quantity)) > 1e-9 * (1 + std::abs(first));
}

// Only sizes that one entity has by itself.
bool Conflict(const v1::Dimension& a, const v1::Dimension& b) {
  if (a.type() != b.type() || a.type() > v1::Dimension::LENGTH) return false;
  const Limits of_a = LimitsOf(a), of_b = LimitsOf(b);
  if (!of_a.lower && !of_a.upper && !of_b.lower && !of_b.upper) {
    return a.fit() != b.fit() || Differ({a.nominal(), a.unit()}, {b.nominal(), b.unit()});
  }
  return Differ({of_a.lower, a.unit()}, {of_b.lower, b.unit()}) ||
         Differ({of_a.upper, a.unit()}, {of_b.upper, b.unit()});
}

bool Conflict(const v1::GeometricTolerance& a, const v1::GeometricTolerance& b) {
  // A tolerance per unit and a composite frame's lower segment refine another.
  if (a.type() != b.type() || a.has_per() != b.has_per() ||
      a.refines().empty() != b.refines().empty()) {
    return false;
  }
  return Differ({a.value(), a.unit()}, {b.value(), b.unit()}) || a.zone() != b.zone() ||
         !std::is_permutation(a.modifiers().begin(), a.modifiers().end(), b.modifiers().begin(),
                              b.modifiers().end());
}

bool Conflict(const v1::SurfaceFinish& a, const v1::SurfaceFinish& b) {
  if (!a.process().empty() && !b.process().empty() && a.process() != b.process()) return true;
  return a.parameter() == b.parameter() && Differ({a.value(), a.unit()}, {b.value(), b.unit()});
}

bool Conflict(const BoundaryCondition& a, const BoundaryCondition& b) {
  if (a.type() > b.type()) return Conflict(b, a);
  switch (a.type()) {
    case BoundaryCondition::FIXED:  // The support would swallow the load.
      return b.type() == BoundaryCondition::FORCE || b.type() == BoundaryCondition::PRESSURE;
    case BoundaryCondition::TEMPERATURE:
      return b.type() == BoundaryCondition::HEAT_FLUX ||
             Differ({a.value(), a.unit()}, {b.value(), b.unit()}, Quantity::kTemperature);
    case BoundaryCondition::PRESSURE:
    case BoundaryCondition::HEAT_FLUX:  // Even equal ones, since they would add up.
      return a.type() == b.type();
    default:
      return false;
  }
}

}  // namespace

bool AreInConflict(const v1::Tag& a, const v1::Tag& b) {
  if (KindOf(a) != KindOf(b)) return false;
  switch (KindOf(a)) {
    case v1::Tag::DIMENSION:
      return Conflict(a.dimension(), b.dimension());
    case v1::Tag::GEOMETRIC_TOLERANCE:
      return CitedDatums(a) == CitedDatums(b) &&
             Conflict(a.geometric_tolerance(), b.geometric_tolerance());
    case v1::Tag::DATUM:
      return a.datum().label() != b.datum().label();
    case v1::Tag::SURFACE_FINISH:
      return Conflict(a.surface_finish(), b.surface_finish());
    case v1::Tag::BOUNDARY_CONDITION:
      return Conflict(a.boundary_condition(), b.boundary_condition());
    case v1::Tag::ATTRIBUTES:
      return std::ranges::any_of(a.attributes(), [&](const auto& attribute) {
        const auto other = b.attributes().find(attribute.first);
        return other != b.attributes().end() && other->second != attribute.second;
      });
    default:
      return false;
  }
}

}  // namespace toponym::modeling
