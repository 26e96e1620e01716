#include "naming/ingredients/reference_lines.h"

#include <absl/strings/str_cat.h>

#include "naming/orientation.h"

namespace toponym::naming {

Traits ReferenceLines::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const Entity& entity = inquiry.entity();
  const bool is_edge = entity.kind == Kind::kEdge;
  const size_t middle = entity.samples.size() / 2;
  for (int curved = 0; curved < inquiry.side_count(); ++curved) {
    for (int flat = 0; flat < inquiry.side_count(); ++flat) {
      const Carrier *swept = inquiry.CarrierOf(curved), *plane = inquiry.CarrierOf(flat);
      if (!swept || !plane || swept->surface == Geometry::kPlane) continue;
      if (plane->surface != Geometry::kPlane || (is_edge && !IsAligned(entity, swept->sweep)))
        continue;
      const Vec3 up =
          (plane->mirrored ? -1 : 1) * inquiry.complex[inquiry.UseOf(flat)->face].direction;
      const Vec3 left =
          Cross(up, swept->sweep.At(is_edge ? entity.samples[middle].point : entity.point));
      const Vec3 normal =
          is_edge ? inquiry.UseOf(curved)->normals[middle] : inquiry.NormalOf(curved);
      // The wall of a cut faces its middle, and that of a boss faces away.
      if (const auto sign = SignOf((swept->subtracted ? -1 : 1) * Dot(normal, left))) {
        traits[{WriteOrdinal(curved), WriteOrdinal(flat)}] = sign == "+" ? "left" : "right";
      }
    }
  }
  return traits;
}

std::string ReferenceLines::Explain(const Name& name, const Clause& clause) const {
  return absl::StrCat("on ", SideText(name, clause[2]), " it lies to the ", clause[3],
                      " of the middle of ", SideText(name, clause[1]));
}

}  // namespace toponym::naming
