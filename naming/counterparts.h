// Finds in one instance of a pattern what an entity is in another.
//
// The faces that the pattern repeats give the answer by their keys. The faces that they run into
// need not be the same in each instance: holes round a hexagon each enter another side. So an
// edge's counterpart lies on the copies of its repeated faces, and lies to their sweeps as it does
// itself.
#ifndef TOPONYM_NAMING_COUNTERPARTS_H_
#define TOPONYM_NAMING_COUNTERPARTS_H_

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "naming/instance.h"
#include "naming/resolver.h"

namespace toponym::naming {

struct Correspondence {
  // The key of a carrier in the other instance. None if it is not repeated.
  std::function<std::optional<std::string>(const std::string&)> image;
  // The one is a mirror image of the other.
  bool reflects = false;
};

struct Counterparts {
  // Those that run into the very faces that the entity does, and those that run into others.
  std::vector<EntityId> on_same_faces, on_other_faces;

  const std::vector<EntityId>& Best() const {
    return on_same_faces.empty() ? on_other_faces : on_same_faces;
  }
};

// `entity` is of `from`, and its counterparts of `to`, which may be a later state of the part.
// Pieces are not told apart.
Counterparts FindCounterparts(const Complex& from, EntityId entity, const Complex& to,
                              const Correspondence& correspondence);

// What `name`, which may be of any instance of the pattern, is in `target`. Precondition: the
// pattern is in the resolver's lineage.
Resolution ResolveIn(const Instance& target, const Name& name, const Resolver& resolver);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_COUNTERPARTS_H_
