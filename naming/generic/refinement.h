// Entity to name: Rappoport's "refinement by ingredients" (section 4.2).
//
// Entities start in classes by dimension and carriers. Each ingredient in turn splits the classes
// until it can no longer, and the round is repeated until none can. A name depends only on the
// structure of the complex, never on the order of its entities, unless it says "arbitrary".
#ifndef TOPONYM_NAMING_GENERIC_REFINEMENT_H_
#define TOPONYM_NAMING_GENERIC_REFINEMENT_H_

#include <string>
#include <vector>

#include "naming/generic/ingredient.h"
#include "naming/generic/syntax.h"

namespace toponym::naming::generic {

struct Scheme {
  // The arbitrary ingredient, wherever it stands, waits until the others can do no more.
  std::vector<const Ingredient*> ingredients;
  // How deep one name may be nested in another. At most kMostDepth.
  int depth = kMostDepth;
};

Scheme StandardScheme();

// By entity. The entities of a class that stays symmetric share a name.
std::vector<std::string> NameAll(const Complex& complex, const Scheme& scheme);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_REFINEMENT_H_
