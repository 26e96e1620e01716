// Tells from the result of an operation which islands it has made.
#ifndef TOPONYM_KERNEL_ADAPTER_ISLANDS_PARTING_H_
#define TOPONYM_KERNEL_ADAPTER_ISLANDS_PARTING_H_

#include <optional>
#include <vector>

#include "kernel_adapter/archipelago.h"
#include "kernel_adapter/islands/island.h"
#include "kernel_adapter/islands/mainland.h"

namespace toponym::kernel::islands {

struct Parting {
  // Those of `seen` that the operation has touched, and which are now part of `added`.
  Archipelago::Islands taken;
  Berths added;
};

// `view` is the mainland with `seen`, and differs from `next` only within `region`. None if `next`
// is not the mainland with islands, or has one that would change the carriers of a face outside it.
std::optional<Parting> Parted(const Mainland& mainland, const Archipelago::Islands& seen,
                              const Part& view, const Part& next, const std::vector<Box>& region);

}  // namespace toponym::kernel::islands

#endif  // TOPONYM_KERNEL_ADAPTER_ISLANDS_PARTING_H_
