// Attaches a proto feature to a part.
#ifndef TOPONYM_KERNEL_ADAPTER_BOOLEAN_H_
#define TOPONYM_KERNEL_ADAPTER_BOOLEAN_H_

#include <cstdint>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"

namespace toponym::kernel {

enum class Operation : std::uint8_t { kAdd, kCut, kIntersect };

// Solids that the tool does not reach are left as they are, also where they touch each other, as
// those of an assembly do. The result may be empty.
absl::StatusOr<Part> Combine(const Part& part, const Part& tool, Operation operation);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_BOOLEAN_H_
