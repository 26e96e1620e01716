// Tells edges apart by how they lie on a swept face (Capoyleas, figure 11): "type 2 3" is of type 3
// on side 2. Type 1 runs along the sweep, type 2 cuts across it, and type 3 rings a hole, so that
// the sweep both enters and leaves the face through it.
#ifndef TOPONYM_NAMING_INGREDIENTS_EDGE_TYPE_H_
#define TOPONYM_NAMING_INGREDIENTS_EDGE_TYPE_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class EdgeType final : public TraitIngredient {
 public:
  EdgeType() : TraitIngredient({.keyword = "type", .words = 2}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_EDGE_TYPE_H_
