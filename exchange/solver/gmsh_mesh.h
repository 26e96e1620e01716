// Reads the mesh that Gmsh makes of Toponym's script: MSH 2.2 as text, of second order.
#ifndef TOPONYM_EXCHANGE_SOLVER_GMSH_MESH_H_
#define TOPONYM_EXCHANGE_SOLVER_GMSH_MESH_H_

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/vec3.h"

namespace toponym::exchange {

// The numbers of its 1, 3, 6 or 10 nodes in Gmsh's order, which has the corners first.
using Element = std::vector<int>;

struct GmshMesh {
  // Every node of an element is here.
  std::map<int, naming::Vec3> nodes;
  // By the name of their physical group.
  std::unordered_map<std::string, std::vector<Element>> groups;
};

// INVALID_ARGUMENT about the field `mesh`.
absl::StatusOr<GmshMesh> ReadGmshMesh(const std::string& content);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_SOLVER_GMSH_MESH_H_
