// Carries islands over to a mainland that has changed elsewhere.
#ifndef TOPONYM_KERNEL_ADAPTER_ISLANDS_MOORING_H_
#define TOPONYM_KERNEL_ADAPTER_ISLANDS_MOORING_H_

#include <optional>

#include "kernel_adapter/islands/island.h"
#include "kernel_adapter/islands/mainland.h"

namespace toponym::kernel::islands {

// None unless every shore and every notch has one place on `next`, on the very surface or curve
// that it had. It may throw: call it `Guarded`.
std::optional<Berths> Moor(const Berths& berths, const Mainland& old, const Mainland& next);

}  // namespace toponym::kernel::islands

#endif  // TOPONYM_KERNEL_ADAPTER_ISLANDS_MOORING_H_
