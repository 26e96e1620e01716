// What the codes of Gao and others say of edges and vertices: adjacent faces, end faces, sides of
// reference lines, and the father of a split edge. Their faces do not merge, so a carrier stands
// for one.
//
// The paper draws its reference lines by hand. Here one runs with the sweep of the later face,
// through the middle of what that face took from the earlier, so each rim of a slot has its side
// whether or not the other is there.
#ifndef TOPONYM_NAMING_DIALECTS_GAO_TOPOLOGY_H_
#define TOPONYM_NAMING_DIALECTS_GAO_TOPOLOGY_H_

#include <array>
#include <vector>

#include "naming/complex.h"

namespace toponym::naming::dialects {

using Faces = std::vector<CarrierId>;

// The earliest first.
Faces AdjacentFaces(const Complex& complex, const Entity& entity);

// The faces in which an edge's ends lie, sorted by id. None if it is closed.
Faces EndFaces(const Complex& complex, const Entity& edge);

// The edges or vertices that have just these adjacent faces. Precondition: there is one at least.
std::vector<EntityId> Between(const Complex& complex, const Faces& faces, Kind kind);

// An edge as it was before anything split it: a record of the paper's edge split table.
struct FatherEdge {
  std::vector<EntityId> pieces;
  Faces ends;
  // Of the reference line: 1, -1, or 0 where there can be none.
  int side = 0;
};

std::vector<FatherEdge> FathersBetween(const Complex& complex, const Faces& faces);

// A vertex's sides of the reference line, and of a second one across it.
std::array<int, 2> SidesOfVertex(const Complex& complex, EntityId vertex, const Faces& faces);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_GAO_TOPOLOGY_H_
