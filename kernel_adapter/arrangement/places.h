// Where an entity lies in its carriers' own parameters, for local ordering and local naming. Only
// this folder's sources include it.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_PLACES_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_PLACES_H_

#include <vector>

#include "kernel_adapter/arrangement/clusters.h"

namespace toponym::kernel {

// `agreements` holds `Contact::Agreement` of each of the cluster's pieces. `entity` lacks only its
// places.
std::vector<naming::generic::Place> PlacesOf(const naming::generic::Entity& entity,
                                             const Cluster& cluster,
                                             const std::vector<int>& agreements,
                                             const std::vector<Locus>& loci);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_PLACES_H_
