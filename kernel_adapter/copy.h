// The same solids in another place, or on other carriers.
#ifndef TOPONYM_KERNEL_ADAPTER_COPY_H_
#define TOPONYM_KERNEL_ADAPTER_COPY_H_

#include <functional>
#include <set>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "kernel_adapter/placement.h"
#include "naming/carrier.h"

namespace toponym::kernel {

// Gives a carrier its new identity.
using Relabel = std::function<void(naming::Carrier&)>;

// The same motion, as it is seen in the copy. A mirror image turns about the opposite axis.
naming::Sweep Moved(const naming::Sweep& sweep, const Placement& placement);

// Its carriers are moved with it before they are relabelled.
absl::StatusOr<Part> Copy(const Part& part, const Placement& placement, const Relabel& relabel);

// Only the carriers of this rank change.
Part Relabelled(const Part& part, int rank, const Relabel& relabel);

std::vector<naming::Carrier> CarriersOf(const Part& part, int rank);

// Those of the carriers that have a face.
std::set<int> RanksOnBoundary(const Part& part);

// The solids of all of them, as they are. If some overlap, it is good only for cutting.
Part Gather(std::span<const Part> parts);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_COPY_H_
