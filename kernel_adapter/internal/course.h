// The rigid motion that carries a profile, in stretches that are each smooth and short enough to
// give one patch for each curve. These may throw: call them `Guarded`.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_COURSE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_COURSE_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <gp_Ax1.hxx>
#include <gp_Trsf.hxx>

#include <absl/status/statusor.h>

#include "kernel_adapter/pipe.h"
#include "naming/carrier.h"

namespace toponym::kernel {

struct Stretch {
  enum class Kind : std::uint8_t { kSlide, kTurn, kFree };

  Kind kind = Kind::kFree;
  // As in names. Empty on a helix.
  std::string leg;
  // From its start to a fraction of it. A slide or a turn goes on beyond 0 and 1.
  std::function<gp_Trsf(double)> motion;
  naming::Sweep sweep;

  // Of a rotary sweep.
  std::optional<gp_Ax1> axis() const;
};

// Where a stretch ends at an angle to the next, and the profile turns to follow.
struct Kink {
  Stretch turn;
  // The plane that halves the angle.
  Vec3 point, normal;
  bool is_round = false;
};

struct Course {
  struct Step {
    Stretch stretch;
    // Takes the profile from where it is drawn to the start of the stretch.
    gp_Trsf pose;
    // At its end.
    std::optional<Kink> kink;
  };

  std::vector<Step> steps;
  bool closed = false;
  // It runs against the profile's normal, or a helix's axis.
  bool backwards = false;
};

// `centre` is that of the profile.
absl::StatusOr<Course> CourseAlong(const Path& path, const Carriage& carriage, const Frame& frame,
                                   Vec3 centre);
Course CourseAbout(const Screw& screw, Vec3 centre);

// The first `share` of the screw's motion.
gp_Trsf Screwed(const Screw& screw, Vec3 centre, double share);

Vec3 Moved(Vec3 point, const gp_Trsf& motion);
Frame Moved(const Frame& frame, const gp_Trsf& motion);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_COURSE_H_
