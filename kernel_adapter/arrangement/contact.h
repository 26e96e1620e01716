// How the carriers of an entity meet at one of its points. Only this folder's sources include it.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_CONTACT_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_CONTACT_H_

#include <utility>
#include <vector>

#include "kernel_adapter/arrangement/pieces.h"

namespace toponym::kernel {

class Contact {
 public:
  Contact(const Piece& piece, const std::vector<Locus>& loci, int dimension);

  // +1 if the kernel directs the piece as its carriers do, -1 if not, and 0 if they do not. An edge
  // runs with its first curve, or else along the product of its first two normals that differ.
  int Agreement() const;

  // For a vertex: the sign with which its first carriers that cross do so. It is 0 where all are
  // flat, since they then meet only once, and the sign would only make the name frail.
  int Handedness() const;

  // The pairs of carriers that share a tangent here, by their positions among the loci.
  std::vector<std::pair<int, int>> Tangencies() const;

 private:
  struct Arm {
    int carrier;
    // A tangent or a normal.
    Vec3 direction;
  };

  // The cross product of each pair, in order.
  static std::vector<Vec3> Products(const std::vector<Arm>& arms);

  const Piece& piece_;
  const std::vector<Locus>& loci_;
  int dimension_;
  std::vector<Arm> curves_, surfaces_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_CONTACT_H_
