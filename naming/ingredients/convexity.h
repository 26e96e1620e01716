// Says whether an edge is a ridge, a valley or neither (Rappoport's special entity geometry).
//
// It is written for edges of merged faces. When such a face comes apart, a step appears whose root
// has the same carriers as the old edge but bends the other way. An edit can also bend an edge
// itself, so this only chooses among candidates and never drops the last.
#ifndef TOPONYM_NAMING_INGREDIENTS_CONVEXITY_H_
#define TOPONYM_NAMING_INGREDIENTS_CONVEXITY_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class Convexity final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {"convex", "concave", "smooth"}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_CONVEXITY_H_
