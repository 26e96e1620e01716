// Tells entities apart by the side of a separating plane on which they lie: "side middle +".
//
// Only planes that the user gives are used. Any carrier that happens to lie between two entities
// would do today, and would tie the whole family to an accident (Rappoport, figure 3).
#ifndef TOPONYM_NAMING_INGREDIENTS_CARRIER_SIGNS_H_
#define TOPONYM_NAMING_INGREDIENTS_CARRIER_SIGNS_H_

#include "naming/ingredients/traits.h"

namespace toponym::naming {

class CarrierSigns final : public TraitIngredient {
 public:
  CarrierSigns() : TraitIngredient({.keyword = "side", .words = 2}) {}
  std::string Explain(const Name& name, const Clause& clause) const override;

 private:
  Traits TraitsOf(const Inquiry& inquiry) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_CARRIER_SIGNS_H_
