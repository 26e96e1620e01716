#include "naming/ingredients/tangency.h"

#include <absl/strings/str_cat.h>

namespace toponym::naming {

Traits Tangency::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  if (inquiry.entity().kind != Kind::kVertex) return traits;
  for (int second = 1; second < inquiry.side_count(); ++second) {
    for (int first = 0; first < second; ++first) {
      const Vec3 a = inquiry.NormalOf(first), b = inquiry.NormalOf(second);
      if (Norm(a) == 0 || Norm(b) == 0) continue;
      traits[{WriteOrdinal(first), WriteOrdinal(second)}] =
          SignOf(Norm(Cross(a, b))) ? "no" : "yes";
    }
  }
  return traits;
}

std::string Tangency::Explain(const Name& name, const Clause& clause) const {
  return absl::StrCat(SideText(name, clause[1]), " and ", SideText(name, clause[2]),
                      clause[3] == "yes" ? " are" : " are not", " tangent at it");
}

}  // namespace toponym::naming
