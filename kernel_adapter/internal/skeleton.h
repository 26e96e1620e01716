// The edges and vertices that a person sees: the kernel's, less seams, poles and the vertices that
// only join two stretches of one curve.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SKELETON_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SKELETON_H_

#include <array>
#include <optional>
#include <vector>

#include <TopoDS_Vertex.hxx>

#include "kernel_adapter/internal/patchwork.h"

namespace toponym::kernel {

// One of the kernel's edges, as part of a chain.
struct Link {
  // One for each face, in the order of their groups.
  std::vector<Patchwork::Flank> flanks;
  // Whether the chain runs with the edge's parameter.
  bool forward = true;

  const TopoDS_Edge& edge() const { return flanks.front().edge; }
};

struct Chain {
  std::vector<Link> links;
  // Positions in `Skeleton::vertices`. None if the chain is a smooth ring.
  std::optional<std::array<int, 2>> ends;
};

struct Skeleton {
  std::vector<Chain> chains;
  std::vector<TopoDS_Vertex> vertices;
};

Skeleton SkeletonOf(const Patchwork& patchwork);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SKELETON_H_
