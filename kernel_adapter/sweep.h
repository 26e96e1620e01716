// The proto features of Chen and Hoffmann: solids swept from a profile, not yet part of anything.
//
// Their carriers are `ID.start`, `ID.end` and `ID.side(CURVE)`.
#ifndef TOPONYM_KERNEL_ADAPTER_SWEEP_H_
#define TOPONYM_KERNEL_ADAPTER_SWEEP_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "kernel_adapter/profile.h"

namespace toponym::kernel {

// `start` and `end` are different heights above the profile's plane, in either order.
absl::StatusOr<Part> Extrude(const Profile& profile, double start, double end,
                             const Author& author);

// The axis lies in the profile's plane and does not cross it. `degrees` is signed, and at most 360.
absl::StatusOr<Part> Revolve(const Profile& profile, const Axis& axis, double degrees,
                             const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_SWEEP_H_
