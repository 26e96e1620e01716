#include "naming/ingredients/ordered_use.h"

#include <absl/strings/str_cat.h>

#include "naming/borders.h"
#include "naming/loops.h"

namespace toponym::naming {
namespace {

constexpr int kFarthest = 4;

}  // namespace

Traits OrderedUse::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const Complex& complex = inquiry.complex;
  for (int side = 0; side < inquiry.side_count(); ++side) {
    if (inquiry.CarrierOf(side) == nullptr) continue;
    const EntityId face = inquiry.UseOf(side)->face;
    const bool mirrored = inquiry.CarrierOf(side)->mirrored;
    std::optional<EntityId> edge = inquiry.candidate.entity;
    for (int step = 0; step < kFarthest; ++step) {
      edge = EdgeAfter(complex, face, *edge, mirrored);
      if (!edge || edge == inquiry.candidate.entity) break;
      const std::vector<CarrierId> across = Across(complex, complex[*edge], face);
      if (across.empty()) continue;
      traits[{WriteOrdinal(side), WriteOrdinal(step)}] = complex[across.front()].key;
    }
  }
  return traits;
}

std::string OrderedUse::Explain(const Name& name, const Clause& clause) const {
  return absl::StrCat("on the border of ", SideText(name, clause[1]), ", edge number ", clause[2],
                      " after it is shared with ", clause[3]);
}

}  // namespace toponym::naming
