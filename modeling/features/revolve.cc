#include <algorithm>
#include <cmath>
#include <vector>

#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/features/generation.h"
#include "modeling/placement/frames.h"
#include "modeling/sketch/regions.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

constexpr double kFullTurn = 360;
constexpr double kLeastAngle = 1e-6;

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Revolve& revolve = feature.revolve();
  RETURN_IF_ERROR(CheckProfileAndLimits(revolve, scope, path));
  if (revolve.has_to() && (revolve.has_angle() || revolve.symmetric())) {
    return Refusal(path + ".to", "it goes with neither angle nor symmetric");
  }
  if (revolve.has_back_angle() && (revolve.symmetric() || !revolve.has_angle())) {
    return Refusal(path + ".backAngle", "it goes with angle, and not with symmetric");
  }
  if (revolve.from().all() || revolve.to().all()) {
    return Refusal(path + (revolve.to().all() ? ".to" : ".from"),
                   "all has no meaning on a circle. For a full turn, give no limit");
  }
  return Require(revolve.has_axis(), path + ".axis");
}

absl::StatusOr<Extent> ExtentFor(const v1::Revolve& revolve, const BuiltSketch* sketch,
                                 Workbench& bench) {
  if (revolve.has_to()) {
    return ExtentBetween(revolve.from(), revolve.to(), revolve.reverse(), sketch, bench);
  }
  const double angle = revolve.has_angle() ? revolve.angle().number_value() : kFullTurn;
  Extent extent = BlindExtent(revolve.reverse() ? -angle : angle,
                              revolve.back_angle().number_value(), revolve.symmetric());
  const double whole = extent.to.offset - extent.from.offset;
  if (std::abs(whole - kFullTurn) <= kLeastAngle) {
    return Extent{.to = {.offset = kFullTurn}, .backwards = extent.backwards};
  }
  if (whole <= kLeastAngle) return Failure("its angle is zero");
  if (whole > kFullTurn) return Failure("its angle of ", whole, " is over a full turn");
  return extent;
}

absl::Status CheckInPlane(const kernel::Frame& frame, const kernel::Axis& axis) {
  if (std::abs(Dot(axis.direction, frame.normal)) > kParallel ||
      std::abs(Dot(axis.origin - frame.origin, frame.normal)) > kResolution) {
    return Failure("its axis does not lie in the plane of its profile");
  }
  return absl::OkStatus();
}

absl::Status CheckSide(const kernel::Frame& frame, const std::vector<Curve>& curves,
                       const kernel::Axis& axis) {
  const naming::Vec3 offset = axis.origin - frame.origin;
  const naming::Vec3 across = Cross(frame.normal, axis.direction);
  const Vec2 left{Dot(across, frame.x), Dot(across, Cross(frame.normal, frame.x))};
  const auto beyond = [&](double side) {
    return std::ranges::find_if(curves, [&](const Curve& curve) {
      return curve.Reach(side * left) - side * Dot(offset, across) > kResolution;
    });
  };
  if (beyond(1) == curves.end() || beyond(-1) == curves.end()) return absl::OkStatus();
  return Failure("its profile crosses its axis: ", naming::Quote(beyond(1)->id()),
                 " reaches one side and ", naming::Quote(beyond(-1)->id()), " the other");
}

absl::StatusOr<kernel::AnyProfile> ProfileFor(const v1::Revolve& revolve, const BuiltSketch* sketch,
                                              const kernel::Axis& axis, Workbench& bench) {
  if (sketch == nullptr) {
    ASSIGN_OR_RETURN(kernel::FaceProfile profile, ProfileOf(revolve.faces(), bench));
    RETURN_IF_ERROR(CheckInPlane(profile.frame, axis));
    return profile;
  }
  const bool is_own =
      revolve.axis().sketch().empty() || revolve.axis().sketch() == revolve.sketch();
  std::vector<Curve> curves = sketch->curves;
  std::erase_if(curves, [&](const Curve& curve) {
    return is_own && curve.id() == revolve.axis().curve() && Dangles(curve, sketch->curves);
  });
  ASSIGN_OR_RETURN(kernel::Profile profile, ProfileOf(revolve.sketch(), sketch->frame, curves));
  RETURN_IF_ERROR(CheckInPlane(sketch->frame, axis));
  RETURN_IF_ERROR(CheckSide(sketch->frame, curves, axis));
  return profile;
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Revolve& revolve = feature.revolve();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, OwnSketch(revolve.sketch(), bench));
  ASSIGN_OR_RETURN(const kernel::Axis axis, ResolveAxis(revolve.axis(), bench, "axis", sketch));
  ASSIGN_OR_RETURN(const Extent extent, ExtentFor(revolve, sketch, bench));
  ASSIGN_OR_RETURN(const kernel::AnyProfile profile, ProfileFor(revolve, sketch, axis, bench));
  const kernel::Travel travel{{naming::Sweep::Motion::kRotary, axis.origin, axis.direction}};
  return Generate(profile, travel, extent, revolve.operation(), bench);
}

}  // namespace

const FeatureKind kRevolve = {v1::Feature::kRevolve, "revolve", Check, Build};

}  // namespace toponym::modeling
