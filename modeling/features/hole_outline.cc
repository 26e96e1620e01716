#include "modeling/features/hole_outline.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "modeling/errors.h"
#include "modeling/features/hole_sizes.h"
#include "modeling/features/standard_shape.h"
#include "modeling/sketch/curve.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

double Tangent(double degrees) { return std::tan(degrees / 180 * std::numbers::pi); }

absl::StatusOr<double> SizeOr(bool is_given, const Scalar& size, double usual, const char* what) {
  return is_given ? PositiveSize(size, what) : usual;
}

// By how much a cone of this included angle narrows in a unit of depth.
absl::StatusOr<double> SlopeOfCone(double degrees, const char* what) {
  if (degrees > kResolution && degrees < 180 - kResolution) return Tangent(degrees / 2);
  return Failure("its ", what, " is ", degrees, ", and must lie between 0 and 180");
}

double DiameterFor(const MetricScrew& screw, v1::Hole::Fit fit) {
  if (fit == v1::Hole::TAPPED) return screw.tap_drill;
  if (fit == v1::Hole::CLOSE) return screw.close;
  return fit == v1::Hole::LOOSE ? screw.loose : screw.normal;
}

// Draws from the middle of the mouth outwards, and then down the wall.
class Pen {
 public:
  Pen(const v1::Hole& hole, const MetricScrew& screw, double radius)
      : hole_(hole), screw_(screw), radius_(radius), slope_(Tangent(hole.taper().number_value())) {}

  absl::StatusOr<kernel::Loop> Draw(double reach) {
    if (hole_.has_counterbore()) RETURN_IF_ERROR(Counterbore());
    if (hole_.has_countersink()) {
      RETURN_IF_ERROR(Countersink());
    } else {
      Across(RadiusAt(at_.y));
    }
    RETURN_IF_ERROR(hole_.through_all() ? Through(reach) : Blind());
    LineTo("axis", {});
    return outline_;
  }

 private:
  double RadiusAt(double depth) const { return radius_ - slope_ * depth; }

  void LineTo(const char* role, Vec2 to) {
    outline_.push_back({role, at_});
    at_ = to;
  }

  void Across(double radius) { LineTo(outline_.empty() ? "start" : "shoulder", {radius, at_.y}); }

  absl::Status Counterbore() {
    const v1::Hole::Counterbore& given = hole_.counterbore();
    ASSIGN_OR_RETURN(const double diameter,
                     SizeOr(given.has_diameter(), given.diameter(), screw_.counterbore_diameter,
                            "counterbore's diameter"));
    ASSIGN_OR_RETURN(const double depth, SizeOr(given.has_depth(), given.depth(),
                                                screw_.counterbore_depth, "counterbore's depth"));
    if (diameter / 2 - RadiusAt(depth) <= kResolution) {
      return Failure("its counterbore is no wider than its bore");
    }
    Across(diameter / 2);
    LineTo("counterbore", {diameter / 2, depth});
    return absl::OkStatus();
  }

  absl::Status Countersink() {
    const v1::Hole::Countersink& given = hole_.countersink();
    const double usual = hole_.has_counterbore() ? 2 * at_.x : screw_.countersink_diameter;
    ASSIGN_OR_RETURN(const double diameter, SizeOr(given.has_diameter(), given.diameter(), usual,
                                                   "countersink's diameter"));
    ASSIGN_OR_RETURN(
        const double slope,
        SlopeOfCone(given.has_angle() ? given.angle().number_value() : 90, "countersink's angle"));
    if (hole_.has_counterbore() && diameter / 2 - at_.x > kResolution) {
      return Failure("its countersink is wider than its counterbore");
    }
    const double excess = diameter / 2 - RadiusAt(at_.y);
    if (excess <= kResolution) return Failure("its countersink is no wider than its bore");
    if (slope <= slope_) return Failure("its countersink narrows no faster than its bore");
    Across(diameter / 2);
    const double depth = at_.y + excess / (slope - slope_);
    LineTo("countersink", {RadiusAt(depth), depth});
    return absl::OkStatus();
  }

  absl::Status Bore(double depth) {
    if (depth - at_.y <= kResolution) {
      return Failure("it is too shallow: its bore would start at a depth of ", at_.y,
                     " and end at ", depth);
    }
    if (RadiusAt(depth) <= kResolution) {
      return Failure("its taper closes it at a depth of ", radius_ / slope_);
    }
    LineTo("bore", {RadiusAt(depth), depth});
    return absl::OkStatus();
  }

  // The bottom stays clear of the part, so it is in no name.
  absl::Status Through(double reach) {
    const double least = std::max(reach, at_.y);
    double margin = 1 + 0.1 * least;
    if (slope_ > 0) margin = std::min(margin, std::abs(RadiusAt(least)) / slope_ / 2);
    RETURN_IF_ERROR(Bore(least + margin));
    LineTo("bottom", {0, at_.y});
    return absl::OkStatus();
  }

  absl::Status Blind() {
    ASSIGN_OR_RETURN(double depth, PositiveSize(hole_.depth(), "depth"));
    // The point's length for each unit of radius.
    double rise = 0;
    if (hole_.has_point_angle() && hole_.point_angle().number_value() != 180) {
      ASSIGN_OR_RETURN(const double slope,
                       SlopeOfCone(hole_.point_angle().number_value(), "point's angle"));
      if (slope <= slope_) return Failure("its point narrows no faster than its bore");
      rise = 1 / slope;
    }
    if (hole_.depth_to_tip()) depth = (depth - radius_ * rise) / (1 - slope_ * rise);
    RETURN_IF_ERROR(Bore(depth));
    LineTo("bottom", {0, depth + rise * at_.x});
    return absl::OkStatus();
  }

  const v1::Hole& hole_;
  const MetricScrew& screw_;
  const double radius_, slope_;
  kernel::Loop outline_;
  Vec2 at_;
};

}  // namespace

absl::StatusOr<kernel::Loop> HoleOutline(const v1::Hole& hole, double reach) {
  const MetricScrew screw = FindMetricScrew(hole.size()).value_or(MetricScrew{});
  ASSIGN_OR_RETURN(const double diameter, SizeOr(hole.has_diameter(), hole.diameter(),
                                                 DiameterFor(screw, hole.fit()), "diameter"));
  if (const double taper = hole.taper().number_value(); std::abs(taper) >= 90) {
    return Failure("its taper is ", taper, ", and must lie between -90 and 90");
  }
  return Pen(hole, screw, diameter / 2).Draw(reach);
}

}  // namespace toponym::modeling
