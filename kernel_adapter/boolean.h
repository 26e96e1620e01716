// Attaches a proto feature to a part.
#ifndef TOPONYM_KERNEL_ADAPTER_BOOLEAN_H_
#define TOPONYM_KERNEL_ADAPTER_BOOLEAN_H_

#include <cstdint>
#include <span>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"

namespace toponym::kernel {

enum class Operation : std::uint8_t { kAdd, kCut, kIntersect };

// The shortest sets a plain hole, pocket or boss into its face with no intersection computed. The
// general one is the reference for that.
enum class Route : std::uint8_t { kGeneral, kShortest };

// Solids that the tool does not reach are left as they are, also where they touch each other, as
// those of an assembly do. The result may be empty. Several tools may overlap, and act as their
// union, in one pass of the kernel.
absl::StatusOr<Part> Combine(const Part& part, std::span<const Part> tools, Operation operation,
                             Route route = Route::kGeneral);

inline absl::StatusOr<Part> Combine(const Part& part, const Part& tool, Operation operation) {
  return Combine(part, std::span(&tool, 1), operation);
}

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_BOOLEAN_H_
