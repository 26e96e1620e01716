// Tells entities apart by labels that the user has put on them (Rappoport's attributes).
//
// "tagged use datum" is the one whose attribute "use" is "datum". Only an entity that has an
// attribute cites it, so that removing one cannot pass a name on to a rival.
#ifndef TOPONYM_NAMING_INGREDIENTS_ATTRIBUTES_H_
#define TOPONYM_NAMING_INGREDIENTS_ATTRIBUTES_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class Attributes final : public TraitIngredient {
 public:
  Attributes() : TraitIngredient({.keyword = "tagged", .words = 2}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_ATTRIBUTES_H_
