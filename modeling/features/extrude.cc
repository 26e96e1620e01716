#include <cmath>

#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/features/generation.h"
#include "modeling/placement/frames.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Vec3;

constexpr double kSteepestTaper = 89;
// A taper below this many degrees leaves a side on the surface that it had.
constexpr double kLeastTaper = 1e-4;

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Extrude& extrude = feature.extrude();
  RETURN_IF_ERROR(CheckProfileAndLimits(extrude, scope, path));
  if (extrude.has_length() == extrude.has_to()) return Refusal(path, "give either length or to");
  if (extrude.has_back_length() && (extrude.symmetric() || extrude.has_to())) {
    return Refusal(path + ".backLength", "it goes with neither symmetric nor to");
  }
  const bool is_through_all = extrude.to().all() && (!extrude.has_from() || extrude.from().all());
  if (extrude.symmetric() && extrude.has_to() && !is_through_all) {
    return Refusal(path + ".symmetric", "it goes only with length, or with through all");
  }
  if (extrude.has_along() && !extrude.direction().empty()) {
    return Refusal(path, "give direction or along, not both");
  }
  return CheckOptionalVector(extrude.direction(), path + ".direction");
}

absl::StatusOr<kernel::AnyProfile> ProfileFor(const v1::Extrude& extrude, const BuiltSketch* sketch,
                                              Workbench& bench) {
  if (sketch == nullptr) return ProfileOf(extrude.faces(), bench);
  return ProfileOf(extrude.sketch(), sketch->frame, sketch->curves);
}

absl::StatusOr<Vec3> DirectionFor(const v1::Extrude& extrude, Vec3 normal,
                                  const BuiltSketch* sketch, Workbench& bench) {
  constexpr double kLeastRise = 1e-4;
  kernel::Axis axis{.direction =
                        extrude.direction().empty() ? normal : Unit(ToVec3(extrude.direction()))};
  if (extrude.has_along()) {
    ASSIGN_OR_RETURN(axis, ResolveAxis(extrude.along(), bench, "along", sketch));
  }
  if (std::abs(Dot(axis.direction, normal)) > kLeastRise) return axis.direction;
  return Failure("its direction is zero, or lies in the plane of its profile");
}

absl::StatusOr<double> Taper(const Scalar& given, bool is_oblique) {
  const double taper = given.number_value();
  if (std::abs(taper) < kLeastTaper) return 0.0;
  if (std::abs(taper) > kSteepestTaper) {
    return Failure("its taper is ", taper, ", and may be at most ", kSteepestTaper, " either way");
  }
  if (is_oblique) return Failure("it can have a taper only along the normal of its profile");
  return taper;
}

absl::StatusOr<Extent> ExtentFor(const v1::Extrude& extrude, bool backwards,
                                 const BuiltSketch* sketch, Workbench& bench) {
  if (extrude.has_to()) {
    v1::Limit from = extrude.from();
    if (extrude.symmetric() && !extrude.has_from()) {
      from.set_all(true);
      from.mutable_offset()->set_number_value(-extrude.to().offset().number_value());
    }
    return ExtentBetween(from, extrude.to(), backwards, sketch, bench);
  }
  Extent extent = BlindExtent((backwards ? -1 : 1) * extrude.length().number_value(),
                              extrude.back_length().number_value(), extrude.symmetric());
  if (extent.to.offset - extent.from.offset <= kResolution) return Failure("its length is zero");
  return extent;
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Extrude& extrude = feature.extrude();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, OwnSketch(extrude.sketch(), bench));
  ASSIGN_OR_RETURN(const kernel::AnyProfile profile, ProfileFor(extrude, sketch, bench));
  const Vec3 normal = FrameOf(profile).normal;
  ASSIGN_OR_RETURN(const Vec3 direction, DirectionFor(extrude, normal, sketch, bench));
  // Names take their sense from the side of the normal, whichever way the direction points.
  const bool is_behind = Dot(direction, normal) < 0;
  const bool is_oblique = Norm(Cross(direction, normal)) > kParallel;
  kernel::Travel travel{{.motion = naming::Sweep::Motion::kLinear, .direction = normal}};
  if (is_oblique) travel.sweep.direction = is_behind ? -direction : direction;
  ASSIGN_OR_RETURN(travel.taper, Taper(extrude.taper(), is_oblique));
  ASSIGN_OR_RETURN(
      travel.back_taper,
      Taper(extrude.has_back_taper() ? extrude.back_taper() : extrude.taper(), is_oblique));
  ASSIGN_OR_RETURN(const Extent extent,
                   ExtentFor(extrude, extrude.reverse() != is_behind, sketch, bench));
  return Generate(profile, travel, extent, extrude.operation(), bench);
}

}  // namespace

const FeatureKind kExtrude = {v1::Feature::kExtrude, "extrude", Check, Build};

}  // namespace toponym::modeling
