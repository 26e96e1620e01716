#include "naming/ingredients/edge_type.h"

#include <absl/strings/str_cat.h>

#include "naming/orientation.h"

namespace toponym::naming {

Traits EdgeType::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  if (inquiry.entity().kind != Kind::kEdge) return traits;
  for (int side = 0; side < inquiry.side_count(); ++side) {
    const Carrier* carrier = inquiry.CarrierOf(side);
    if (carrier == nullptr || carrier->sweep.motion == Sweep::Motion::kNone) continue;
    const Signs onward = Onward(inquiry.entity(), *inquiry.UseOf(side), carrier->sweep);
    traits[{WriteOrdinal(side)}] = absl::StrCat(1 + int{onward.positive} + int{onward.negative});
  }
  return traits;
}

std::string EdgeType::Explain(const Name& name, const Clause& clause) const {
  const char* how = clause[2] == "1"   ? "runs along"
                    : clause[2] == "2" ? "cuts across"
                                       : "rings a hole in";
  return absl::StrCat("it ", how, " the sweep of ", SideText(name, clause[1]));
}

}  // namespace toponym::naming
