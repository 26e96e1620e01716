// Fillets and chamfers.
#ifndef TOPONYM_KERNEL_ADAPTER_BLEND_H_
#define TOPONYM_KERNEL_ADAPTER_BLEND_H_

#include <cstdint>
#include <optional>
#include <span>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

// The cross-section of a blend.
struct BlendShape {
  enum class Kind : std::uint8_t { kFillet, kChamfer, kTwoDistances, kDistanceAndAngle };

  Kind kind = Kind::kFillet;
  // The radius, or the distance on an edge's first face.
  double size = 0;
  // The distance on the other face, or the angle in degrees to the first.
  double second = 0;

  bool is_uneven() const { return kind >= Kind::kTwoDistances; }
};

struct BlendEdge {
  naming::EntityId edge{};
  // One of its two faces. An uneven blend needs it.
  std::optional<naming::EntityId> first_face;
};

// Blends `edges` and those tangent to them. In a tangent chain, the first of them that is listed
// gives its side to the rest. A blend that is too large is an error, never an invalid solid.
absl::StatusOr<Part> Blend(const Survey& survey, std::span<const BlendEdge> edges,
                           const BlendShape& shape, const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_BLEND_H_
