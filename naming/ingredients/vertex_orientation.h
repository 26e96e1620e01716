// Tells vertices apart by whether the sweep of one of their faces leaves the material through
// another: "sweep 3 2 +" (Capoyleas, figure 9).
#ifndef TOPONYM_NAMING_INGREDIENTS_VERTEX_ORIENTATION_H_
#define TOPONYM_NAMING_INGREDIENTS_VERTEX_ORIENTATION_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class VertexOrientation final : public TraitIngredient {
 public:
  VertexOrientation() : TraitIngredient({.keyword = "sweep", .words = 3, .is_intrinsic = true}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_VERTEX_ORIENTATION_H_
