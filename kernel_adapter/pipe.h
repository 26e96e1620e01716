// Proto features that a profile traces along a path or a helix. One that would run through itself
// is an error.
//
// Their carriers are `ID.start`, `ID.end`, and `ID.side(CURVE,LEG)` along a path, as in Gao and
// Zhang's figure 2, or `ID.side(CURVE)` along a helix.
#ifndef TOPONYM_KERNEL_ADAPTER_PIPE_H_
#define TOPONYM_KERNEL_ADAPTER_PIPE_H_

#include <cstdint>

#include <absl/status/statusor.h>

#include "kernel_adapter/path.h"

namespace toponym::kernel {

// How a profile is carried along a path. forming.proto describes the choices.
struct Carriage {
  enum class Corner : std::uint8_t { kMitred, kRound, kSheared };
  enum class Attitude : std::uint8_t { kUntwisted, kFrenet, kFixed };

  Corner corner = Corner::kMitred;
  Attitude attitude = Attitude::kUntwisted;
};

// The profile stays where it is drawn. If that is at an end of the path, `ID.start` is there;
// otherwise `ID.end` is where its normal leads.
absl::StatusOr<Part> Pipe(const Profile& profile, const Path& path, const Carriage& carriage,
                          const Author& author);

struct Screw {
  Axis axis;
  // Right-handed about the axis; not zero.
  double turns = 0;
  // How far the profile moves in all: along the axis, and away from it.
  double rise = 0, spread = 0;
};

absl::StatusOr<Part> Helix(const Profile& profile, const Screw& screw, const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_PIPE_H_
