// Tells edges and vertices apart by their side of Gao's reference line: "ref 2 1 left".
//
// The line lies on a flat face, here side 1, and runs with the sweep of a curved one, here side 2,
// down its middle. It is closed where that sweep is a revolution.
#ifndef TOPONYM_NAMING_INGREDIENTS_REFERENCE_LINES_H_
#define TOPONYM_NAMING_INGREDIENTS_REFERENCE_LINES_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class ReferenceLines final : public TraitIngredient {
 public:
  ReferenceLines() : TraitIngredient({.keyword = "ref", .words = 3, .is_intrinsic = true}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_REFERENCE_LINES_H_
