// Names a face by its carriers, and an edge or a vertex by those of its faces. The candidates for
// a name are the entities that share them.
//
// Where a face is merged, an edge that one feature made by itself keeps to that feature's carriers.
// Any other edge lists them all, since it can slide from one to the next with nothing to see.
#ifndef TOPONYM_NAMING_INGREDIENTS_CARRIER_IDENTITIES_H_
#define TOPONYM_NAMING_INGREDIENTS_CARRIER_IDENTITIES_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class CarrierIdentities final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

// The carriers that name each face round an edge or a vertex, in the order of its uses.
std::vector<std::vector<CarrierId>> NamingCarriers(const Complex& complex, const Entity& entity);

// For each side, the use by which the entity lies on it. Empty unless it lies on them all.
std::vector<const Use*> UsesBySide(const Complex& complex,
                                   const std::vector<std::vector<CarrierId>>& sides,
                                   const Entity& entity);

// The carriers of a side of a name, in its order.
std::vector<CarrierId> FindAll(const Complex& complex, const Side& side);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_CARRIER_IDENTITIES_H_
