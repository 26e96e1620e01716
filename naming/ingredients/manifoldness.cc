#include "naming/ingredients/manifoldness.h"

#include <absl/strings/str_cat.h>

#include "naming/loops.h"

namespace toponym::naming {

Traits Manifoldness::TraitsOf(const Inquiry& inquiry) const {
  const Entity& entity = inquiry.entity();
  if (entity.kind > Kind::kEdge) return {};
  const bool is_manifold = entity.kind == Kind::kEdge
                               ? entity.uses.size() == 2
                               : !Ring(inquiry.complex, inquiry.candidate.entity).empty();
  return {{Clause{}, is_manifold ? "yes" : "no"}};
}

std::string Manifoldness::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("the part ", clause[1] == "yes" ? "does not pinch" : "pinches", " at it");
}

}  // namespace toponym::naming
