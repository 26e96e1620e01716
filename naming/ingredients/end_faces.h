// Tells edges apart by the faces at their ends, in no order: "ends block.side(left) yes" (Gao).
//
// `Adjacency` says more, and also follows an edge that is split.
#ifndef TOPONYM_NAMING_INGREDIENTS_END_FACES_H_
#define TOPONYM_NAMING_INGREDIENTS_END_FACES_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class EndFaces final : public TraitIngredient {
 public:
  EndFaces() : TraitIngredient({.keyword = "ends", .words = 2, .otherwise = "no"}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_END_FACES_H_
