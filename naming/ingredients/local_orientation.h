// Tells apart edges with the same end faces by the way that their first face goes round them:
// "runs A B yes" is used from A to B (Capoyleas, figure 7).
#ifndef TOPONYM_NAMING_INGREDIENTS_LOCAL_ORIENTATION_H_
#define TOPONYM_NAMING_INGREDIENTS_LOCAL_ORIENTATION_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class LocalOrientation final : public TraitIngredient {
 public:
  LocalOrientation() : TraitIngredient({.keyword = "runs", .words = 3, .otherwise = "no"}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_LOCAL_ORIENTATION_H_
