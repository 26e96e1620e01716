// Tells apart the curves in which the same two carriers meet, by how each lies to the sweep of one
// of them (Capoyleas, section 4.2).
//
// A round slot meets the top of a block in two rims. The border of the top runs with the slot's
// sweep along one (+) and against it along the other (-). A hole across a shaft has two mouths: its
// sweep goes "in" at one and "out" at the other. That holds wherever the slot or the hole is, and
// whether or not the other curve exists, so it is written wherever carriers can meet twice.
//
// The keyword is followed by the number of the swept side unless that is the last, and in the name
// of a vertex always by the numbers of the swept side and of the other.
#ifndef TOPONYM_NAMING_INGREDIENTS_FEATURE_ORIENTATION_H_
#define TOPONYM_NAMING_INGREDIENTS_FEATURE_ORIENTATION_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class FeatureOrientation final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override { return {"+", "-", "in", "out"}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

// The clause for an edge whose sides are two given carriers; none where they can meet only once.
std::optional<Clause> OrientationOf(const Complex& complex, EntityId edge, const Use& first_use,
                                    CarrierId first, const Use& second_use, CarrierId second);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_FEATURE_ORIENTATION_H_
