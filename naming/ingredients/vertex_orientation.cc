#include "naming/ingredients/vertex_orientation.h"

#include <absl/strings/str_cat.h>

namespace toponym::naming {

Traits VertexOrientation::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  if (inquiry.entity().kind != Kind::kVertex) return traits;
  for (int swept = 0; swept < inquiry.side_count(); ++swept) {
    for (int other = 0; other < inquiry.side_count(); ++other) {
      if (other == swept || !inquiry.CarrierOf(swept) || !inquiry.CarrierOf(other)) continue;
      const Vec3 sweep = inquiry.CarrierOf(swept)->sweep.At(inquiry.entity().point);
      const double side = inquiry.CarrierOf(other)->mirrored ? -1 : 1;
      if (const auto sign = SignOf(side * Dot(sweep, inquiry.NormalOf(other)))) {
        traits[{WriteOrdinal(swept), WriteOrdinal(other)}] = *sign;
      }
    }
  }
  return traits;
}

std::string VertexOrientation::Explain(const Name& name, const Clause& clause) const {
  return absl::StrCat("the sweep of ", SideText(name, clause[1]),
                      clause[3] == "+" ? " comes out of " : " goes into ",
                      SideText(name, clause[2]), " at it");
}

}  // namespace toponym::naming
