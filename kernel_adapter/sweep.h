// The generated features of Chen and Hoffmann, "Towards Feature Attachment": solids swept from a
// profile between two limits, and not yet part of anything.
//
// Their carriers are `ID.start`, `ID.end` and `ID.side(CURVE)`.
#ifndef TOPONYM_KERNEL_ADAPTER_SWEEP_H_
#define TOPONYM_KERNEL_ADAPTER_SWEEP_H_

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/boolean.h"
#include "kernel_adapter/part.h"
#include "kernel_adapter/profile.h"
#include "kernel_adapter/survey.h"

namespace toponym::kernel {

// Some faces of a part.
struct FaceSet {
  Survey survey;
  std::vector<naming::EntityId> faces;
};

// Its faces lie in the frame's plane, and face the way of its normal. A side is named after the
// edge that sweeps it.
struct FaceProfile {
  Frame frame;
  FaceSet faces;
};

using AnyProfile = std::variant<Profile, FaceProfile>;

inline Frame FrameOf(const AnyProfile& profile) {
  return std::visit([](const auto& one) { return one.frame; }, profile);
}

// How a profile travels.
struct Travel {
  // A direction on the side of the profile's normal, or an axis in its plane. `start` is not used.
  naming::Sweep sweep;
  // Against that direction, or left-handed.
  bool backwards = false;
  // For a travel along the normal: the degrees by which the sides lean in, ahead of the profile and
  // behind it.
  double taper = 0, back_taper = 0;
};

// The kinds are those of `v1::Limit`, and the profile's own place.
struct Limit {
  enum class Kind : std::uint8_t { kProfile, kAll, kNext, kFace, kPlane, kSurface, kFirst, kLast };

  Kind kind = Kind::kProfile;
  // Along the travel, in millimetres or degrees.
  double offset = 0;
  // For kPlane: a point and the normal.
  Axis plane;
  // For kFace and kSurface.
  std::optional<FaceSet> faces;
};

// The solids that `operation` is to combine with `part`. Between limits that are parallel to
// the profile, as a length and kAll are, this runs no Boolean operation.
//
// Preconditions: kNext is paired with neither kNext nor kAll, and a revolution has no kAll.
absl::StatusOr<Part> Generate(const AnyProfile& profile, const Travel& travel, const Limit& from,
                              const Limit& to, const Part& part, Operation operation,
                              const Author& author);

// `start` and `end` are different heights above the profile's plane, in either order.
absl::StatusOr<Part> Extrude(const Profile& profile, double start, double end,
                             const Author& author);

// The axis lies in the profile's plane and does not cross it. `degrees` is signed, and at most 360.
absl::StatusOr<Part> Revolve(const Profile& profile, const Axis& axis, double degrees,
                             const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_SWEEP_H_
