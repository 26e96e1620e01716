// Puts islands back on their mainland, with no intersection computed.
#ifndef TOPONYM_KERNEL_ADAPTER_ISLANDS_JOINING_H_
#define TOPONYM_KERNEL_ADAPTER_ISLANDS_JOINING_H_

#include <optional>

#include "kernel_adapter/islands/island.h"
#include "kernel_adapter/islands/mainland.h"

namespace toponym::kernel::islands {

// None unless the faces make one closed shell. It may throw: call it `Guarded`.
std::optional<Part> Join(const Mainland& mainland, const Berths& berths);

}  // namespace toponym::kernel::islands

#endif  // TOPONYM_KERNEL_ADAPTER_ISLANDS_JOINING_H_
