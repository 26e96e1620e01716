// The order of edges round a face, and of faces round a vertex.
#ifndef TOPONYM_NAMING_LOOPS_H_
#define TOPONYM_NAMING_LOOPS_H_

#include <optional>
#include <vector>

#include "naming/complex.h"

namespace toponym::naming {

// The faces round a vertex, counter-clockwise from outside. Empty if they form no single ring.
std::vector<EntityId> Ring(const Complex& complex, EntityId vertex);

// The edges of each connected border of a face, in no order.
std::vector<std::vector<EntityId>> LoopsOf(const Complex& complex, EntityId face);

// The edge that follows an edge or a vertex on the border of `face`, if just one does.
std::optional<EntityId> EdgeAfter(const Complex& complex, EntityId face, EntityId place,
                                  bool backwards);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_LOOPS_H_
