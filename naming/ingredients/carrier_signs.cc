#include "naming/ingredients/carrier_signs.h"

#include <algorithm>

#include <absl/strings/str_cat.h>

#include "naming/borders.h"

namespace toponym::naming {
namespace {

constexpr double kClear = 1e-6;

}  // namespace

Traits CarrierSigns::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const std::vector<Vec3> points = PointsOf(inquiry.complex, inquiry.entity());
  for (const Guidance::Separator& plane : inquiry.complex.guidance().separators) {
    const auto height = [&](Vec3 point) { return Dot(point - plane.origin, plane.normal); };
    const auto [lowest, highest] = std::ranges::minmax(points, {}, height);
    const bool above = height(highest) > kClear, below = height(lowest) < -kClear;
    if (above != below) traits.emplace(Clause{EscapeId(plane.id)}, above ? "+" : "-");
  }
  return traits;
}

std::string CarrierSigns::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("it lies ", clause[2] == "+" ? "in front of" : "behind", " the separator ",
                      clause[1]);
}

}  // namespace toponym::naming
