// Adjacency to any depth, as Capoyleas's reduced context: of the classes of the spectrum, only
// those that set the entity apart. "near 3 X 1" has one X three steps away.
#ifndef TOPONYM_NAMING_INGREDIENTS_REDUCED_CONTEXT_H_
#define TOPONYM_NAMING_INGREDIENTS_REDUCED_CONTEXT_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class ReducedContext final : public TraitIngredient {
 public:
  explicit ReducedContext(int depth)
      : TraitIngredient({.keyword = "near", .words = 3, .otherwise = "0"}), depth_(depth) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;

  int depth_;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_REDUCED_CONTEXT_H_
