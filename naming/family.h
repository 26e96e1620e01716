// Rappoport's membership query. A family is spanned by an example and those of its entities that
// are essential; a candidate is a member if each of them is there, whole and on its own.
#ifndef TOPONYM_NAMING_FAMILY_H_
#define TOPONYM_NAMING_FAMILY_H_

#include <span>
#include <string>
#include <vector>

#include "naming/complex.h"
#include "naming/resolver.h"

namespace toponym::naming {

struct Family {
  // The names of all the example's entities, by id.
  std::span<const std::string> names;
  std::vector<EntityId> essential;
  // A member may have no entity that the example lacks.
  bool exact = false;
};

struct Membership {
  struct Defect {
    EntityId essential;  // In the example.
    Resolution resolution;
  };

  std::vector<Defect> defects;
  // For an exact family: the candidate's entities that no entity of the example became.
  std::vector<EntityId> surplus;

  bool IsMember() const { return defects.empty() && surplus.empty(); }
};

// `resolver` resolves on `candidate`.
Membership Classify(const Family& family, const Complex& candidate, const Resolver& resolver);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_FAMILY_H_
