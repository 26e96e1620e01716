// Fillets and chamfers.
#ifndef TOPONYM_KERNEL_ADAPTER_BLEND_H_
#define TOPONYM_KERNEL_ADAPTER_BLEND_H_

#include <cstdint>
#include <span>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

enum class BlendKind : std::uint8_t { kFillet, kChamfer };

// Blends `edges` and those tangent to them. `size` is the radius or the distance. A blend that is
// too large is an error, never an invalid solid.
absl::StatusOr<Part> Blend(const Survey& survey, std::span<const naming::EntityId> edges,
                           BlendKind kind, double size, const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_BLEND_H_
