// Tells vertices apart by whether two of their faces touch there: "tangent 1 2 yes" (Rappoport's
// special entity geometry, figure 2). `Convexity` says the like of edges.
#ifndef TOPONYM_NAMING_INGREDIENTS_TANGENCY_H_
#define TOPONYM_NAMING_INGREDIENTS_TANGENCY_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class Tangency final : public TraitIngredient {
 public:
  Tangency() : TraitIngredient({.keyword = "tangent", .words = 3}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_TANGENCY_H_
