// Tells apart the two vertices in which an edge crosses a curved carrier of another feature, by
// whether the three proto features' normals are right-handed there: "hand +" (Capoyleas, figure 8).
//
// The order of faces round the vertex says the same until the features change places in the
// history. Then the material is on the other side, and the far crossing has the old order.
#ifndef TOPONYM_NAMING_INGREDIENTS_CROSSING_H_
#define TOPONYM_NAMING_INGREDIENTS_CROSSING_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class Crossing final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {"hand"}; }
  std::string Explain(const Name& name, const Clause& clause) const override;
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_CROSSING_H_
