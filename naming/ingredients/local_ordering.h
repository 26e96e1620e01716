// Counts entities that nothing else tells apart along the sweep of one of their carriers:
// "nth 2 3 1" is the second of three along the sweep of side 1. Where every carrier is imported,
// and so cannot move, the last word may be "place" or "size" instead. Failing those it is the key
// of a revolved neighbour, along whose axis they are counted.
//
// A count says nothing once the number of entities has changed, and the answer is then in doubt.
#ifndef TOPONYM_NAMING_INGREDIENTS_LOCAL_ORDERING_H_
#define TOPONYM_NAMING_INGREDIENTS_LOCAL_ORDERING_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class LocalOrdering final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {"nth"}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_LOCAL_ORDERING_H_
