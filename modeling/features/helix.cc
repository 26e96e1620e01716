#include <cmath>
#include <numbers>

#include "kernel_adapter/pipe.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "modeling/sketch/regions.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

constexpr double kLeastTurns = 1e-4, kMostTurns = 200;

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Helix& helix = feature.helix();
  RETURN_IF_ERROR(scope.FindSketch(helix.sketch(), path + ".sketch").status());
  RETURN_IF_ERROR(Require(helix.has_axis(), path + ".axis"));
  if (int{helix.has_pitch()} + int{helix.has_height()} + int{helix.has_turns()} != 2) {
    return Refusal(path, "give two of pitch, height and turns");
  }
  if (helix.has_cone_angle() && helix.has_growth()) {
    return Refusal(path, "give coneAngle or growth, not both");
  }
  return absl::OkStatus();
}

absl::StatusOr<kernel::Screw> ScrewOf(const v1::Helix& helix, const kernel::Axis& axis) {
  const double pitch = helix.pitch().number_value(), cone = helix.cone_angle().number_value();
  if (pitch < 0 || helix.height().number_value() < 0) {
    return Failure("its pitch or its height is negative; reverse turns it round");
  }
  if (!helix.has_turns() && pitch <= kResolution) return Failure("its pitch is zero");
  const double turns =
      helix.has_turns() ? helix.turns().number_value() : helix.height().number_value() / pitch;
  if (turns < kLeastTurns || turns > kMostTurns) {
    return Failure("it has ", turns, " turns, and must have more than 0 and at most ", kMostTurns);
  }
  if (std::abs(cone) >= 90)
    return Failure("its cone angle is ", cone, ", and must be less than 90");
  const double height = helix.has_height() ? helix.height().number_value() : pitch * turns;
  const double spread = helix.has_growth() ? helix.growth().number_value() * turns
                                           : height * std::tan(cone / 180 * std::numbers::pi);
  return kernel::Screw{.axis = axis,
                       .turns = helix.left_handed() == helix.reverse() ? turns : -turns,
                       .rise = helix.reverse() ? -height : height,
                       .spread = spread};
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Helix& helix = feature.helix();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(helix.sketch()));
  ASSIGN_OR_RETURN(const kernel::Axis axis, ResolveAxis(helix.axis(), bench, "axis", sketch));
  ASSIGN_OR_RETURN(const kernel::Screw screw, ScrewOf(helix, axis));
  std::vector<Curve> curves = sketch->curves;
  std::erase_if(curves, [&](const Curve& curve) {
    return curve.id() == helix.axis().curve() && Dangles(curve, sketch->curves);
  });
  ASSIGN_OR_RETURN(const kernel::Profile profile, ProfileOf(helix.sketch(), sketch->frame, curves));
  ASSIGN_OR_RETURN(const kernel::Part tool,
                   kernel::Helix(profile, screw, AuthorOf(helix.operation(), bench)));
  return Attach(tool, helix.operation(), bench);
}

}  // namespace

const FeatureKind kHelix = {v1::Feature::kHelix, "helix", Check, Build};

}  // namespace toponym::modeling
