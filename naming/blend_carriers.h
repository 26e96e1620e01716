// The carriers of a fillet or a chamfer. They are named after what they replace, so they do not
// depend on the order of the feature's edges, or on which of them the author listed.
//
//   round.blend(block.end|block.side(front))
//   round.blend(block.end|slot.side(c){+})
//   round.corner(block.end|block.side(front)|block.side(left))
#ifndef TOPONYM_NAMING_BLEND_CARRIERS_H_
#define TOPONYM_NAMING_BLEND_CARRIERS_H_

#include <span>
#include <string>
#include <vector>

#include "naming/complex.h"

namespace toponym::naming {

// Refers to its arguments, which must outlive it. The surface of a carrier is left to the caller.
class BlendCarriers {
 public:
  // `edges` are all that the feature blends, tangent chains included, on the part just before it.
  BlendCarriers(const Complex& complex, std::span<const EntityId> edges, const std::string& feature,
                int rank)
      : complex_(complex), edges_(edges), feature_(feature), rank_(rank) {}

  // Several if the edge is between merged faces, so that the blend comes apart when they do.
  std::vector<Carrier> OfEdge(EntityId edge) const;
  Carrier OfVertex(EntityId vertex) const;

  // For a patch that replaces nothing in particular, by the keys of each face round it.
  Carrier OfPatch(const std::vector<std::vector<std::string>>& faces) const;

 private:
  Carrier Between(std::vector<std::string> keys) const;
  std::vector<Carrier> OfPairs(EntityId id) const;
  bool HasSharpSibling(EntityId edge, const Carrier& carrier) const;
  Carrier Make(const char* role, const std::string& detail) const;

  const Complex& complex_;
  std::span<const EntityId> edges_;
  const std::string& feature_;
  int rank_;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_BLEND_CARRIERS_H_
