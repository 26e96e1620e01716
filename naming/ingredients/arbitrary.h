// Breaks a symmetry by decree (Rappoport): "arbitrary 2 1" is the first of two, in the order of
// their ids. After an edit the same name may be the other one, which is why it is marked, and why
// this ingredient is used only where a document asks for it.
#ifndef TOPONYM_NAMING_INGREDIENTS_ARBITRARY_H_
#define TOPONYM_NAMING_INGREDIENTS_ARBITRARY_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class Arbitrary final : public TraitIngredient {
 public:
  Arbitrary() : TraitIngredient({.keyword = "arbitrary", .words = 2}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_ARBITRARY_H_
