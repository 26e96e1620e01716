// Tells entities with the same neighbours apart by the order of those neighbours (Capoyleas's local
// orientation).
//
// A line can meet a curved surface twice, and the two vertices are mirror images. So a vertex on a
// curved carrier always lists its sides counter-clockwise from outside: "around 1 3 2". A piece of
// a face gives two neighbours that follow each other on its border: "corner A B".
#ifndef TOPONYM_NAMING_INGREDIENTS_ORDERED_ADJACENCY_H_
#define TOPONYM_NAMING_INGREDIENTS_ORDERED_ADJACENCY_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class OrderedAdjacency final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {"around", "corner"}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_ORDERED_ADJACENCY_H_
