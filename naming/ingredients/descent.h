// Which of the siblings that a name lists each of today's pieces comes from, by their neighbours.
#ifndef TOPONYM_NAMING_INGREDIENTS_DESCENT_H_
#define TOPONYM_NAMING_INGREDIENTS_DESCENT_H_

#include <functional>
#include <string>
#include <vector>

#include "naming/ingredients/bearing.h"
#include "naming/ingredients/siblings.h"

namespace toponym::naming {

struct Choice {
  // By candidate.
  std::vector<bool> chosen;
  std::string doubt;
  // Every rival is still a piece of its own, so what is chosen has taken none in.
  bool stands_apart = false;
  // Some candidate is more like the piece than like any rival.
  bool has_heir = false;
};

// Corrects a choice that was made by the neighbours that the name spells out. `candidates` has the
// tokens of each, and `bearing_of` says where one lies from what had split the piece off.
void Reconsider(const Siblings& siblings, std::vector<Signature> candidates,
                const std::function<Bearing(size_t)>& bearing_of, Choice& choice);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_DESCENT_H_
