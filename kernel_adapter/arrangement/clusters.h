// Joins the kernel's pieces across seams, so that each cluster is one entity. Only this folder's
// sources include it.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_CLUSTERS_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_CLUSTERS_H_

#include <vector>

#include "kernel_adapter/arrangement/pieces.h"

namespace toponym::kernel {

struct Cluster {
  // The largest first.
  std::vector<const Piece*> pieces;
  double measure = 0;
  Vec3 centroid;

  const Piece& chief() const { return *pieces.front(); }
};

// Cells, faces, edges and vertices, each kind in an order that does not depend on the kernel's.
// Seams, poles and the vertices that only join two stretches of one curve are in none.
std::vector<Cluster> ClustersOf(const std::vector<Piece>& pieces, const std::vector<Locus>& loci);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_CLUSTERS_H_
