// Tells edges and vertices apart by their place among the edges that are ordered round one of their
// faces (Rappoport): "then 1 2 X" means that on the border of side 1, the second edge after it is
// shared with X.
#ifndef TOPONYM_NAMING_INGREDIENTS_ORDERED_USE_H_
#define TOPONYM_NAMING_INGREDIENTS_ORDERED_USE_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class OrderedUse final : public TraitIngredient {
 public:
  OrderedUse() : TraitIngredient({.keyword = "then", .words = 3}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_ORDERED_USE_H_
