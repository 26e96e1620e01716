// Whether each body of a mesh is tied down. A solver gives numbers for one that is not, all wrong.
#ifndef TOPONYM_EXCHANGE_SOLVER_BODIES_H_
#define TOPONYM_EXCHANGE_SOLVER_BODIES_H_

#include <map>
#include <set>
#include <vector>

#include <absl/status/status.h>

#include "exchange/solver/gmsh_mesh.h"

namespace toponym::exchange {

// The sets of elements that nodes join. Its checks give FAILED_PRECONDITION.
class Bodies {
 public:
  // `mesh` must outlive this.
  Bodies(const GmshMesh& mesh, const std::vector<Element>& solids);

  // Each has three of these nodes that are not in a line.
  absl::Status CheckHeldBy(const std::set<int>& nodes) const;
  // Each has one of these nodes.
  absl::Status CheckTemperedBy(const std::set<int>& nodes) const;

 private:
  // Where those of `nodes` are that each body has, by the body's first node.
  std::map<int, std::vector<naming::Vec3>> PointsByBody(const std::set<int>& nodes) const;

  const GmshMesh& mesh_;
  // The first node of its body, by node.
  std::map<int, int> first_;
};

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_SOLVER_BODIES_H_
