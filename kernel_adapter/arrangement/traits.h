// What naming needs to know of an entity's geometry. All of it follows from the carriers' own
// directions, never from the kernel's. Only this folder's sources include it.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_TRAITS_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_TRAITS_H_

#include <vector>

#include "kernel_adapter/arrangement/clusters.h"

namespace toponym::kernel {

// An entity for each cluster. The loci are in the order of their ids.
std::vector<naming::generic::Entity> Describe(const std::vector<Cluster>& clusters,
                                              const std::vector<Piece>& pieces,
                                              const std::vector<Locus>& loci, int dimension);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_TRAITS_H_
