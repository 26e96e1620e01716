#include "exchange/freecad/attachment.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <variant>

#include "exchange/freecad/landmarks.h"
#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using kernel::Frame;
using Links = std::vector<Link>;

// The values are the file's.
enum class Mode : std::int32_t {
  kTranslate = 1,
  kObjectXy = 2,
  kObjectXz = 3,
  kObjectYz = 4,
  kFlatFace = 5,
  kNormalToEdge = 7,
  kFrenetNb = 8,
  kConcentric = 11,
  kSectionOfRevolution = 12,
  kThreePointsPlane = 13,
  kThreePointsNormal = 14,
  kObjectX = 16,
  kObjectY = 17,
  kObjectZ = 18,
  kAxisOfCurvature = 19,
  kTangent = 24,
  kTwoPointLine = 29,
  kIntersectionLine = 30,
  kObjectOrigin = 32,
  kCenterOfCurvature = 36,
  kCenterOfMass = 37,
  kVertex = 39,
  kInertialCs = 45,
  kFaceNormal = 46,
};

constexpr double kStill = 1e-9;

bool IsPoint(const Link& link) {
  return link.sub.starts_with("Vertex") || link.object->type().ends_with("Point");
}

Vec3 CoordinatesIn(const Frame& frame, Vec3 vector) {
  return {Dot(vector, frame.x), Dot(vector, Cross(frame.normal, frame.x)),
          Dot(vector, frame.normal)};
}

v1::Location Between(const v1::Location& from, const v1::Location& to, double fraction) {
  v1::Location between;
  *between.add_between() = from;
  *between.add_between() = to;
  Put(between.mutable_fraction(), fraction);
  return between;
}

// The frame that `offset` takes to `placed`.
Frame Before(const Placement& offset, const Frame& placed) {
  Frame frame = modeling::Turned(placed, {placed.origin, modeling::InFrame(placed, offset.axis)},
                                 -offset.degrees);
  frame.origin = frame.origin - modeling::InFrame(frame, offset.base);
  return frame;
}

void Turn(v1::Plane& plane, Frame& frame, Vec3 about, double degrees) {
  if (std::abs(degrees) < 100 * kStill) return;
  v1::Move& move = *plane.add_moves();
  Put(move.mutable_angle(), degrees);
  Put(move.mutable_about(), CoordinatesIn(frame, about));
  frame = modeling::Turned(frame, {frame.origin, about}, degrees);
}

// Adds to a plane that is at `frame` what takes it to `goal`.
void Steer(v1::Plane& plane, Frame frame, const Frame& goal) {
  if (Dot(frame.normal, goal.normal) < -0.5) {
    plane.set_flip(true);
    frame.normal = -frame.normal;
  }
  const Vec3 hinge = Cross(frame.normal, goal.normal);
  if (Norm(hinge) < kStill && (plane.has_face() || plane.has_normal_to())) {
    Put(plane.mutable_x(), goal.x);
    frame.x = goal.x;
  }
  if (Distance(frame.origin, goal.origin) > kStill) {
    Put(plane.add_moves()->mutable_shift(), CoordinatesIn(frame, goal.origin - frame.origin));
  }
  Turn(plane, frame, Unit(hinge),
       ToDegrees(std::atan2(Norm(hinge), Dot(frame.normal, goal.normal))));
  const Vec3 x = CoordinatesIn(frame, goal.x);
  Turn(plane, frame, frame.normal, ToDegrees(std::atan2(x.y, x.x)));
}

class Follower {
 public:
  Follower(const Object& object, const Frame& goal, Conversion& conversion)
      : object_(object), supports_(object.Supports()), goal_(goal), conversion_(conversion) {
    // FreeCAD takes an edge and a vertex in either order.
    std::stable_partition(supports_.begin(), supports_.end(), std::not_fn(IsPoint));
  }

  absl::StatusOr<v1::Plane> Run() {
    const Mode mode{object_.Index("MapMode")};
    ASSIGN_OR_RETURN(v1::Plane plane, Start(mode));
    if (plane.named() != v1::Plane::NAMED_UNSPECIFIED || !plane.normal().empty()) {
      if (plane.datum().empty() && plane.through().empty()) return FixedPlane(goal_);
    }
    ASSIGN_OR_RETURN(const Frame frame, modeling::ResolvePlane(plane, conversion_.bench()));
    const double gap = Dot(goal_.origin - frame.origin, frame.normal);
    if (mode == Mode::kFlatFace &&
        std::abs(gap) + Norm(Cross(frame.normal, goal_.normal)) > kSamePlace) {
      conversion_.ledger().Simplified(
          object_, "the file has it off " + supports_[0].Text() + ", and it keeps that distance");
    } else if (mode == Mode::kFlatFace) {
      // A gap of rounding would leave a sliver between the face and what is built on it.
      goal_.origin = goal_.origin - gap * frame.normal;
      goal_.normal = std::copysign(1, Dot(frame.normal, goal_.normal)) * frame.normal;
      goal_.x = Unit(Reject(goal_.x, goal_.normal));
    }
    Steer(plane, frame, goal_);
    return plane;
  }

 private:
  absl::StatusOr<v1::Plane> Start(Mode mode) {
    switch (mode) {
      case Mode::kFlatFace:
        return PlaneOf(supports_[0], conversion_);
      case Mode::kFaceNormal:
        return Through(PlaneOf(supports_[0], conversion_));
      case Mode::kObjectXy:
      case Mode::kObjectXz:
      case Mode::kObjectYz:
      case Mode::kObjectX:
      case Mode::kObjectY:
      case Mode::kObjectZ:
      case Mode::kObjectOrigin:
        return OnObject(supports_[0]);
      case Mode::kConcentric:
      case Mode::kSectionOfRevolution:
      case Mode::kAxisOfCurvature:
      case Mode::kCenterOfCurvature:
        return SquareTo(AxisOf(supports_[0], conversion_));
      case Mode::kNormalToEdge:
      case Mode::kFrenetNb:
      case Mode::kTangent:
        return AcrossEdge();
      case Mode::kTwoPointLine:
      case Mode::kIntersectionLine:
        return SquareTo(Line(mode));
      case Mode::kThreePointsPlane:
      case Mode::kThreePointsNormal:
        return ThroughPoints();
      case Mode::kTranslate:
      case Mode::kVertex:
      case Mode::kCenterOfMass:
      case Mode::kInertialCs:
        return AtCentre();
    }
    return Failure("attachment mode ", static_cast<int>(mode), " is not imported");
  }

  static absl::StatusOr<v1::Plane> SquareTo(absl::StatusOr<v1::Axis> axis) {
    v1::Plane plane;
    ASSIGN_OR_RETURN(*plane.mutable_normal_to(), std::move(axis));
    return plane;
  }

  // Moved to the point among the supports, if there is one.
  absl::StatusOr<v1::Plane> Through(absl::StatusOr<v1::Plane> plane) {
    if (!plane.ok() || !IsPoint(supports_.back())) return plane;
    ASSIGN_OR_RETURN(*plane->add_through(), LocationOf(supports_.back(), conversion_));
    return plane;
  }

  absl::StatusOr<v1::Plane> OnObject(const Link& link) {
    const Object& support = *link.object;
    if (support.IsDatumLine() || link.sub.starts_with("Edge")) {
      return SquareTo(AxisOf(link, conversion_));
    }
    if (support.IsDatum() || support.IsSketch()) return PlaneOf({&support}, conversion_);
    if (support.IsOrigin() || support.IsSolid()) return FixedPlane(goal_);
    return conversion_.IdOf(support).status();
  }

  absl::StatusOr<v1::Plane> AcrossEdge() {
    const Link& edge = supports_[0];
    const absl::StatusOr<kernel::Element> element = conversion_.project().ElementAt(edge);
    const bool is_round = element.ok() && element->curve &&
                          std::holds_alternative<kernel::SpaceConic>(*element->curve);
    ASSIGN_OR_RETURN(v1::Plane plane, SquareTo(AxisOf(edge, conversion_)));
    if (IsPoint(supports_.back())) {
      ASSIGN_OR_RETURN(
          *(is_round ? plane.mutable_normal_to()->mutable_tangent_at() : plane.add_through()),
          LocationOf(supports_.back(), conversion_));
    } else if (element.ok() && !is_round) {
      ASSIGN_OR_RETURN(*plane.add_through(), PointAlong(edge));
    }
    return plane;
  }

  // The point of a straight edge at which the goal lies.
  absl::StatusOr<v1::Location> PointAlong(const Link& edge) {
    ASSIGN_OR_RETURN(v1::Location point, LocationOf(edge, conversion_));
    if (!point.datum().empty()) return point;
    Put(point.mutable_fraction(), 0);
    ASSIGN_OR_RETURN(const Vec3 start, modeling::ResolveLocation(point, conversion_.bench()));
    Put(point.mutable_fraction(), 1);
    ASSIGN_OR_RETURN(const Vec3 end, modeling::ResolveLocation(point, conversion_.bench()));
    Put(point.mutable_fraction(),
        Dot(goal_.origin - start, end - start) / Dot(end - start, end - start));
    return point;
  }

  absl::StatusOr<v1::Axis> Line(Mode mode) {
    if (supports_.size() == 1) return AxisOf(supports_[0], conversion_);
    v1::Axis axis;
    for (const Link& support : supports_) {
      if (mode == Mode::kIntersectionLine) {
        ASSIGN_OR_RETURN(*axis.add_intersection(), PlaneOf(support, conversion_));
      } else {
        ASSIGN_OR_RETURN(*axis.add_through(), LocationOf(support, conversion_));
      }
    }
    if (supports_.size() != 2) return Failure("a line has one support or two");
    return axis;
  }

  // A straight edge stands for its two ends. The origin is the mean of the three.
  absl::StatusOr<v1::Plane> ThroughPoints() {
    v1::Plane plane;
    for (const Link& support : object_.Supports()) {
      ASSIGN_OR_RETURN(v1::Location point, LocationOf(support, conversion_));
      if (!IsPoint(support)) {
        if (!point.datum().empty())
          return Failure("the ends of ", support.Text(), " are not known");
        Put(point.mutable_fraction(), 0);
        *plane.add_through() = point;
        Put(point.mutable_fraction(), 1);
      }
      *plane.add_through() = point;
    }
    if (plane.through_size() < 3) return Failure("it has fewer than three points");
    plane.mutable_through()->DeleteSubrange(3, plane.through_size() - 3);
    *plane.mutable_origin_at() =
        Between(Between(plane.through(0), plane.through(1), 0.5), plane.through(2), 1.0 / 3);
    return plane;
  }

  // It follows the mean of its supports, weighted as they now are, and keeps its directions.
  absl::StatusOr<v1::Plane> AtCentre() {
    constexpr size_t kMostSupports = 8;
    if (supports_.size() > kMostSupports) return Failure("it has too many supports");
    v1::Location mean;
    double total = 0;
    for (const Link& support : supports_) {
      const absl::StatusOr<kernel::Element> element = conversion_.project().ElementAt(support);
      const double weight = element.ok() && element->measure > 0 ? element->measure : 1;
      ASSIGN_OR_RETURN(v1::Location next, LocationOf(support, conversion_));
      mean = total > 0 ? Between(mean, next, weight / (total + weight)) : next;
      total += weight;
    }
    v1::Plane plane;
    plane.set_named(v1::Plane::XY);
    *plane.add_through() = std::move(mean);
    return plane;
  }

  const Object& object_;
  Links supports_;
  Frame goal_;
  Conversion& conversion_;
};

void AddOffset(const Object& object, const std::string& property, Variables& variables,
               v1::Plane& plane) {
  const auto is_set = [&](const char* part) { return variables.IsSet(object, property + part); };
  const auto put = [&](Scalar* scalar, const char* part) {
    is_set(part) ? Put(scalar, variables.Of(object, property + part)) : Put(scalar, 0);
  };
  if (plane.moves().empty() && !is_set(".Base.x") && !is_set(".Base.y")) {
    if (is_set(".Base.z")) put(plane.mutable_offset(), ".Base.z");
  } else if (is_set(".Base.x") || is_set(".Base.y") || is_set(".Base.z")) {
    v1::Move& move = *plane.add_moves();
    for (const char* part : {".Base.x", ".Base.y", ".Base.z"}) put(move.add_shift(), part);
  }
  if (is_set(".Rotation.Angle")) {
    v1::Move& move = *plane.add_moves();
    put(move.mutable_angle(), ".Rotation.Angle");
    Put(move.mutable_about(), object.PlacementIn(property).axis);
  }
}

}  // namespace

v1::Plane AttachedPlane(const Object& object, Conversion& conversion) {
  const bool is_attached = !object.Supports().empty();
  const std::string property = is_attached ? "AttachmentOffset" : "Placement";
  const Frame placed = object.PlacementIn("Placement").Frame();
  const auto is_driven = [&](const char* part) {
    return conversion.variables().HasFormula(object, property + part);
  };
  if (!is_attached && !is_driven(".Base.x") && !is_driven(".Base.y") && !is_driven(".Base.z") &&
      !is_driven(".Rotation.Angle")) {
    return FixedPlane(placed);
  }
  const Frame goal = Before(object.PlacementIn(property), placed);
  absl::StatusOr<v1::Plane> plane =
      is_attached ? Follower(object, goal, conversion).Run() : FixedPlane(modeling::kWorld);
  if (!plane.ok()) {
    conversion.ledger().Simplified(
        object, absl::StrCat("it no longer follows its support: ", plane.status().message()));
    plane = FixedPlane(goal);
  }
  AddOffset(object, property, conversion.variables(), *plane);
  return *std::move(plane);
}

absl::Status AddDatum(const Object& datum, Conversion& conversion) {
  v1::Feature feature = conversion.Start(datum);
  // A line and a point are frames in FreeCAD too, and others may be attached to them as such.
  *(datum.type().ends_with("Plane") ? feature.mutable_datum_plane()
                                    : feature.mutable_datum_frame()->mutable_plane()) =
      AttachedPlane(datum, conversion);
  return conversion.rebuild().Add(std::move(feature));
}

}  // namespace toponym::freecad
