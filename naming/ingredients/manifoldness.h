// Tells an edge or a vertex at which the part pinches from an ordinary one: "manifold no"
// (Capoyleas, section 4.3).
#ifndef TOPONYM_NAMING_INGREDIENTS_MANIFOLDNESS_H_
#define TOPONYM_NAMING_INGREDIENTS_MANIFOLDNESS_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class Manifoldness final : public TraitIngredient {
 public:
  Manifoldness() : TraitIngredient({.keyword = "manifold"}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_MANIFOLDNESS_H_
