#include <algorithm>
#include <cmath>

#include "kernel_adapter/sweep.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "modeling/sketch/regions.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

constexpr double kFullTurn = 360;
constexpr double kLeastAngle = 1e-6;

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Revolve& revolve = feature.revolve();
  ASSIGN_OR_RETURN(const v1::Sketch* sketch, scope.FindSketch(revolve.sketch(), path + ".sketch"));
  RETURN_IF_ERROR(Require(revolve.has_axis(), path + ".axis"));
  const std::string& id = revolve.axis().curve();
  const auto is_axis = [&](const v1::Curve& curve) { return curve.id() == id && curve.has_line(); };
  if (!id.empty() && std::ranges::none_of(sketch->curves(), is_axis)) {
    return Refusal(path + ".axis.curve", "the sketch has no line ", naming::Quote(id));
  }
  return absl::OkStatus();
}

absl::StatusOr<double> Angle(const v1::Revolve& revolve) {
  const double angle = revolve.has_angle() ? revolve.angle().number_value() : kFullTurn;
  if (std::abs(std::abs(angle) - kFullTurn) <= kLeastAngle) return std::copysign(kFullTurn, angle);
  if (std::abs(angle) <= kLeastAngle) return Failure("its angle is zero");
  if (std::abs(angle) > kFullTurn) return Failure("its angle of ", angle, " is over a full turn");
  return angle;
}

absl::Status CheckSide(const kernel::Frame& frame, const std::vector<Curve>& curves,
                       const kernel::Axis& axis) {
  const naming::Vec3 offset = axis.origin - frame.origin;
  if (std::abs(Dot(axis.direction, frame.normal)) > 1e-7 ||
      std::abs(Dot(offset, frame.normal)) > kResolution) {
    return Failure("its axis does not lie in the plane of its sketch");
  }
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

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Revolve& revolve = feature.revolve();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(revolve.sketch()));
  ASSIGN_OR_RETURN(const kernel::Axis axis, ResolveAxis(revolve.axis(), bench, "axis", sketch));
  ASSIGN_OR_RETURN(const double angle, Angle(revolve));
  std::vector<Curve> curves = sketch->curves;
  std::erase_if(curves, [&](const Curve& curve) {
    return curve.id() == revolve.axis().curve() && Dangles(curve, sketch->curves);
  });
  ASSIGN_OR_RETURN(const kernel::Profile profile,
                   ProfileOf(revolve.sketch(), sketch->frame, curves));
  RETURN_IF_ERROR(CheckSide(sketch->frame, curves, axis));
  ASSIGN_OR_RETURN(const kernel::Part tool,
                   kernel::Revolve(profile, axis, angle, AuthorOf(revolve.operation(), bench)));
  return Attach(tool, revolve.operation(), bench);
}

}  // namespace

const FeatureKind kRevolve = {v1::Feature::kRevolve, "revolve", Check, Build};

}  // namespace toponym::modeling
