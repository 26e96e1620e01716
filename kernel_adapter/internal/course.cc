#include "kernel_adapter/internal/course.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include <GeomAdaptor_Curve.hxx>
#include <gp_Ax3.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/interpolation.h"
#include "kernel_adapter/internal/path_data.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using Attitude = Carriage::Attitude;
using Motion = naming::Sweep::Motion;
using std::numbers::pi;

// In radians, the angles below which legs meet smoothly. A spline is seldom drawn so exactly.
constexpr double kSmooth = 1e-5, kSmoothAtSpline = 1e-2;

double Angle(Vec3 a, Vec3 b) { return std::atan2(Norm(Cross(a, b)), Dot(a, b)); }

gp_Trsf Shift(Vec3 by) {
  gp_Trsf shift;
  shift.SetTranslation(ToVector(by));
  return shift;
}

gp_Trsf Rotation(const gp_Ax1& axis, double angle) {
  gp_Trsf rotation;
  rotation.SetRotation(axis, angle);
  return rotation;
}

Stretch Turn(std::string leg, const gp_Ax1& axis, double angle, Vec3 start) {
  const Vec3 origin = ToVec3(axis.Location()), direction = ToVec3(axis.Direction());
  return {Stretch::Kind::kTurn,
          std::move(leg),
          [=](double fraction) { return Rotation(axis, fraction * angle); },
          {Motion::kRotary, origin, direction, Unit(Reject(start - origin, direction))}};
}

// Zero where the curve is straight.
Vec3 Binormal(const Trace& spine, double fraction) {
  const Vec3 bend = ToVec3(spine.curve()->DN(spine.Parameter(fraction), 2));
  const Vec3 binormal = Cross(spine.Heading(fraction), bend);
  return Norm(binormal) > 1e-6 * std::max(Norm(bend), 1e-3) ? Unit(binormal) : Vec3{};
}

// By Wang, Jüttler, Zheng and Liu, "Computation of Rotation Minimizing Frames".
Vec3 CarriedUntwisted(Vec3 across, const Trace& spine, double to) {
  const auto reflect = [](Vec3 v, Vec3 mirror) { return v - 2 * Dot(v, mirror) * mirror; };
  const std::vector<double> stops = Evenly(0, to, 9);
  for (size_t i = 1; i < stops.size() && to > 0; ++i) {
    const Vec3 chord = Unit(spine.At(stops[i]) - spine.At(stops[i - 1]));
    const Vec3 heading = reflect(spine.Heading(stops[i - 1]), chord);
    across = reflect(reflect(across, chord), Unit(spine.Heading(stops[i]) - heading));
  }
  return across;
}

gp_Trsf Follow(const Trace& spine, Attitude attitude, double fraction) {
  if (attitude == Attitude::kFixed) return Shift(spine.At(fraction) - spine.At(0));
  gp_Ax3 from(ToPoint(spine.At(0)), ToDirection(spine.Heading(0)));
  const Vec3 first = Binormal(spine, 0), binormal = Binormal(spine, fraction);
  const bool is_frenet = attitude == Attitude::kFrenet && Norm(first) > 0 && Norm(binormal) > 0;
  if (is_frenet) from.SetXDirection(ToDirection(first));
  Vec3 across = CarriedUntwisted(ToVec3(from.XDirection()), spine, fraction);
  // The binormal flips at an inflection, and the profile must not.
  if (is_frenet) across = Dot(binormal, across) < 0 ? -binormal : binormal;
  gp_Trsf motion;
  motion.SetDisplacement(from, {ToPoint(spine.At(fraction)), ToDirection(spine.Heading(fraction)),
                                ToDirection(across)});
  return motion;
}

Stretch StretchAlong(const Strand& leg, Attitude attitude) {
  const Trace& spine = leg.trace;
  if (spine.is_line()) {
    return {Stretch::Kind::kSlide,
            leg.id,
            [run = spine.At(1) - spine.At(0)](double fraction) { return Shift(fraction * run); },
            {.motion = Motion::kLinear, .direction = spine.Heading(0)}};
  }
  if (const auto circle = spine.circle(); circle && attitude != Attitude::kFixed) {
    return Turn(leg.id, circle->Axis(), spine.Parameter(1) - spine.Parameter(0), spine.At(0));
  }
  return {Stretch::Kind::kFree, leg.id,
          [spine, attitude](double fraction) { return Follow(spine, attitude, fraction); }};
}

// The fractions between which a leg is one stretch: at a spline's knots, and each quarter turn.
std::vector<double> Stops(const Trace& spine) {
  constexpr int kMostKnots = 24;
  if (spine.is_line() || spine.circle()) return Evenly(0, 1, spine.is_reflex() ? 3 : 2);
  const GeomAdaptor_Curve curve(spine.curve());
  TColStd_Array1OfReal knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
  curve.Intervals(knots, GeomAbs_CN);
  if (knots.Size() > kMostKnots) return Evenly(0, 1, kMostKnots);
  std::vector<double> stops = {0};
  for (int i = 2; i <= knots.Size(); ++i) {
    const double end = (knots(i) - knots.First()) / (knots.Last() - knots.First());
    const std::vector<double> probes = Evenly(stops.back(), end, 17);
    double bend = 0;
    for (size_t j = 1; j < probes.size(); ++j) {
      bend += Angle(spine.Heading(probes[j - 1]), spine.Heading(probes[j]));
    }
    const std::vector<double> more = Evenly(stops.back(), end, 2 + static_cast<int>(bend / 1.5));
    stops.insert(stops.end(), more.begin() + 1, more.end());
  }
  return stops;
}

Strands Subdivided(const Strands& legs) {
  Strands pieces;
  for (const Strand& leg : legs) {
    const std::vector<double> stops = Stops(leg.trace);
    for (size_t i = 1; i < stops.size(); ++i) {
      pieces.push_back({leg.id, leg.trace.Between(stops[i - 1], stops[i])});
    }
  }
  return pieces;
}

// The place on a path at which the profile is drawn.
struct Station {
  size_t leg;
  double fraction;
};

// Where the path pierces the profile's plane nearest to it, or failing that the nearest joint.
Station StationOf(const Strands& legs, const Frame& frame, Vec3 centre) {
  const auto height = [&](Vec3 point) { return Dot(point - frame.origin, frame.normal); };
  std::vector<Station> stations;
  for (size_t i = 0; i < legs.size(); ++i) {
    stations.insert(stations.end(), {{i, 0}, {i, 1}});
    for (const double at : legs[i].trace.Crossings(height)) stations.push_back({i, at});
  }
  return std::ranges::min(stations, {}, [&](const Station& station) {
    const Trace& spine = legs[station.leg].trace;
    const Vec3 point = spine.At(station.fraction);
    const double squareness = std::abs(Dot(spine.Heading(station.fraction), frame.normal));
    // Of two legs at one corner, it is square to the one that it belongs to.
    return std::tuple(std::abs(height(point)) > kOnePlace || squareness < kSmooth,
                      Distance(point, centre) - 10 * kOnePlace * squareness);
  });
}

absl::StatusOr<std::optional<Kink>> KinkBetween(const Strand& before, const Strand& after,
                                                const Carriage& carriage) {
  const Vec3 in = before.trace.Heading(1), out = after.trace.Heading(0);
  const auto is_free = [](const Trace& spine) { return !spine.is_line() && !spine.circle(); };
  const bool at_spline = is_free(before.trace) || is_free(after.trace);
  const double angle = Angle(in, out);
  if (angle <= (at_spline ? kSmoothAtSpline : kSmooth) || carriage.attitude == Attitude::kFixed ||
      carriage.corner == Carriage::Corner::kSheared) {
    return std::nullopt;
  }
  if (at_spline || angle > pi - kSmoothAtSpline) {
    return absl::FailedPreconditionError(absl::StrCat(
        "its path has a corner of ", angle / pi * 180, "° between ", before.id, " and ", after.id,
        at_spline ? ", and only lines and arcs can meet at one" : ", where it doubles back"));
  }
  const Vec3 point = after.trace.At(0);
  const auto [first, second] = std::minmax(before.id, after.id);
  return Kink{Turn(absl::StrCat(first, ",", second), {ToPoint(point), ToDirection(Cross(in, out))},
                   angle, point + in - out),
              point, Unit(in + out), carriage.corner == Carriage::Corner::kRound};
}

void Pose(Course& course, Station station) {
  std::vector<Course::Step>& steps = course.steps;
  for (size_t i = 1; i < steps.size(); ++i) {
    const Course::Step& before = steps[i - 1];
    steps[i].pose = before.stretch.motion(1) * before.pose;
    if (before.kink) steps[i].pose.PreMultiply(before.kink->turn.motion(1));
  }
  const Course::Step& drawn = steps[station.leg];
  const gp_Trsf to_start = (drawn.stretch.motion(station.fraction) * drawn.pose).Inverted();
  for (Course::Step& step : steps) step.pose.Multiply(to_start);
}

}  // namespace

std::optional<gp_Ax1> Stretch::axis() const {
  if (sweep.motion != Motion::kRotary) return std::nullopt;
  return gp_Ax1(ToPoint(sweep.origin), ToDirection(sweep.direction));
}

absl::StatusOr<Course> CourseAlong(const Path& path, const Carriage& carriage, const Frame& frame,
                                   Vec3 centre) {
  Course course{.closed = path.data().closed};
  Strands legs = Subdivided(path.data().legs);
  Station station = StationOf(legs, frame, centre);
  const Trace spine = legs[station.leg].trace;
  const auto is_at = [&](Vec3 end) {
    return !course.closed && Distance(spine.At(station.fraction), end) <= kOnePlace;
  };
  const bool against = Dot(spine.Heading(station.fraction), frame.normal) < 0;
  const bool turn_round =
      !is_at(legs.front().trace.At(0)) && (against || is_at(legs.back().trace.At(1)));
  course.backwards = against != turn_round;
  if (turn_round) {
    legs = Reversed(legs);
    station = {legs.size() - 1 - station.leg, 1 - station.fraction};
  }
  for (size_t i = 0; i < legs.size(); ++i) {
    Course::Step& step = course.steps.emplace_back();
    step.stretch = StretchAlong(legs[i], carriage.attitude);
    if (i + 1 == legs.size() && !course.closed) break;
    ASSIGN_OR_RETURN(step.kink, KinkBetween(legs[i], legs[(i + 1) % legs.size()], carriage));
  }
  Pose(course, station);
  return course;
}

gp_Trsf Screwed(const Screw& screw, Vec3 centre, double share) {
  const Axis& axis = screw.axis;
  const Vec3 radial = Unit(Reject(centre - axis.origin, axis.direction));
  return Rotation({ToPoint(axis.origin), ToDirection(axis.direction)},
                  2 * pi * screw.turns * share) *
         Shift(share * (screw.rise * axis.direction + screw.spread * radial));
}

Course CourseAbout(const Screw& screw, Vec3 centre) {
  const Axis& axis = screw.axis;
  Course course{.backwards = screw.turns < 0};
  const naming::Sweep sweep{Motion::kRotary, axis.origin,
                            course.backwards ? -axis.direction : axis.direction,
                            Unit(Reject(centre - axis.origin, axis.direction))};
  const int count = static_cast<int>(std::ceil(2 * std::abs(screw.turns) - 1e-9));
  for (int i = 0; i < count; ++i) {
    const gp_Trsf pose = Screwed(screw, centre, static_cast<double>(i) / count);
    const auto motion = [=](double fraction) {
      return Screwed(screw, centre, (i + fraction) / count) * pose.Inverted();
    };
    course.steps.push_back({{Stretch::Kind::kFree, "", motion, sweep}, pose});
  }
  return course;
}

Vec3 Moved(Vec3 point, const gp_Trsf& motion) { return ToVec3(ToPoint(point).Transformed(motion)); }

Frame Moved(const Frame& frame, const gp_Trsf& motion) {
  return {Moved(frame.origin, motion), ToVec3(ToDirection(frame.normal).Transformed(motion)),
          ToVec3(ToDirection(frame.x).Transformed(motion))};
}

}  // namespace toponym::kernel
