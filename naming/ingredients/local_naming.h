// Names an edge or a vertex within the two-dimensional complex on one of its carriers (Rappoport),
// by the connected border that it is on there: "loop 1 X yes" is on the loop of side 1 that also
// borders X.
#ifndef TOPONYM_NAMING_INGREDIENTS_LOCAL_NAMING_H_
#define TOPONYM_NAMING_INGREDIENTS_LOCAL_NAMING_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class LocalNaming final : public TraitIngredient {
 public:
  LocalNaming() : TraitIngredient({.keyword = "loop", .words = 3, .otherwise = "no"}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_LOCAL_NAMING_H_
