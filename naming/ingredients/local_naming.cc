#include "naming/ingredients/local_naming.h"

#include <absl/strings/str_cat.h>

#include "naming/borders.h"
#include "naming/loops.h"
#include "naming/ranges.h"

namespace toponym::naming {

Traits LocalNaming::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const Complex& complex = inquiry.complex;
  const std::vector<EntityId> own = inquiry.entity().kind == Kind::kEdge
                                        ? std::vector{inquiry.candidate.entity}
                                        : inquiry.entity().edges;
  for (int side = 0; side < inquiry.side_count(); ++side) {
    if (inquiry.UseOf(side) == nullptr) continue;
    const EntityId face = inquiry.UseOf(side)->face;
    for (const std::vector<EntityId>& loop : LoopsOf(complex, face)) {
      if (!Intersect(loop, own)) continue;
      for (EntityId edge : loop) {
        for (CarrierId other : Across(complex, complex[edge], face)) {
          traits[{WriteOrdinal(side), complex[other].key}] = "yes";
        }
      }
    }
  }
  return traits;
}

std::string LocalNaming::Explain(const Name& name, const Clause& clause) const {
  return absl::StrCat("on ", SideText(name, clause[1]), " it is ", clause[3] == "yes" ? "" : "not ",
                      "in one loop with the border of ", clause[2]);
}

}  // namespace toponym::naming
