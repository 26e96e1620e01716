// Tells solids, faces, edges and vertices apart. It is the first word of every name.
#ifndef TOPONYM_NAMING_INGREDIENTS_DIMENSION_H_
#define TOPONYM_NAMING_INGREDIENTS_DIMENSION_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class Dimension final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_DIMENSION_H_
