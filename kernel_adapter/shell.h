// Hollows solids. The outside of the wall keeps the carriers of the faces that it follows, whether
// or not it has moved, and the inside is on `ID.inner(CARRIER)`.
#ifndef TOPONYM_KERNEL_ADAPTER_SHELL_H_
#define TOPONYM_KERNEL_ADAPTER_SHELL_H_

#include <span>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct Wall {
  // Positive.
  double thickness = 0;
  // It lies outside the solid's faces.
  bool outward = false;
  // Faces that the offset draws apart are joined by a round, and not extended until they meet.
  bool round_joins = false;
};

// Hollows the solids that have one of `open_faces`, or all if there is none. A wall that is too
// thick is an error, never an invalid solid.
absl::StatusOr<Part> Shell(const Survey& survey, std::span<const naming::EntityId> open_faces,
                           const Wall& wall, const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_SHELL_H_
