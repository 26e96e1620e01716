// Cuts space by all carriers at once. The pieces still have the kernel's seams. Only this folder's
// sources include it.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_PIECES_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_PIECES_H_

#include <vector>

#include "kernel_adapter/arrangement/locus.h"
#include "naming/generic/complex.h"

namespace toponym::kernel {

struct Piece {
  // Oriented forward. A solid has only the faces that close it.
  TopoDS_Shape shape;
  int dimension = 0;
  // Positions among the loci, in order.
  std::vector<int> carriers;
  // Between pieces, with senses by the kernel's own directions. The walls of space are in neither.
  std::vector<naming::generic::Incidence> boundary, uses;
  bool unbounded = false;

  double measure = 0;
  Vec3 centroid;
  // A point away from its border, and there the kernel's tangent or normal.
  Vec3 point, direction;
};

// Each comes after those that bound it.
absl::StatusOr<std::vector<Piece>> CutSpace(const Space& space, const std::vector<Locus>& loci);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_PIECES_H_
