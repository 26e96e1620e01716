// Tells apart the components on a flat carrier that lie one inside another, as the rings of a
// target do (Rappoport): "within 1" is inside one of its rivals.
#ifndef TOPONYM_NAMING_INGREDIENTS_CONTAINMENT_H_
#define TOPONYM_NAMING_INGREDIENTS_CONTAINMENT_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class Containment final : public TraitIngredient {
 public:
  Containment() : TraitIngredient({.keyword = "within"}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_CONTAINMENT_H_
