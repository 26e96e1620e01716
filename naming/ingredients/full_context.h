// Adjacency to any depth, as Capoyleas's full context: "context 3 DIGEST" stands for the whole
// spectrum up to three steps away. Any edit within that reach makes the name ambiguous.
#ifndef TOPONYM_NAMING_INGREDIENTS_FULL_CONTEXT_H_
#define TOPONYM_NAMING_INGREDIENTS_FULL_CONTEXT_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class FullContext final : public TraitIngredient {
 public:
  explicit FullContext(int depth)
      : TraitIngredient({.keyword = "context", .words = 2}), depth_(depth) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;

  int depth_;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_FULL_CONTEXT_H_
