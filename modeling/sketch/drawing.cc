#include "modeling/sketch/drawing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "modeling/errors.h"
#include "modeling/parameters.h"
#include "modeling/sketch/angles.h"
#include "modeling/sketch/freeform.h"
#include "modeling/sketch/shorthands.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using angles::AngleOf;
using angles::Degrees;
using angles::Radians;
using naming::Quote;

// Signed, and less than a full turn.
double Turn(double start, double end, bool clockwise) {
  return clockwise ? -angles::Positive(start - end) : angles::Positive(end - start);
}

absl::Status BadRadius(const std::string& id, double radius) {
  return Failure("the radius of ", Quote(id), " is ", radius, ", and must be positive");
}

absl::StatusOr<Vec2> CentreOf(const std::string& id, const v1::Curve::Arc& arc) {
  if (!arc.center().empty()) return ToVec2(arc.center());
  const Vec2 from = ToVec2(arc.from()), half = 0.5 * (ToVec2(arc.to()) - from);
  const double radius = arc.radius().number_value();
  if (Norm(half) <= kResolution) return Failure("the arc ", Quote(id), " ends where it starts");
  if (radius < Norm(half) - kResolution / 2) {
    return Failure("the radius of ", Quote(id), " is ", radius, ", and its ends need at least ",
                   Norm(half));
  }
  const double height = std::sqrt(std::max(0.0, radius * radius / Dot(half, half) - 1));
  return from + half + (arc.clockwise() ? -height : height) * Left(half);
}

absl::StatusOr<Curve> DrawArc(const std::string& id, const v1::Curve::Arc& arc) {
  if (!arc.through().empty()) {
    if (auto drawn = Curve::Arc(id, ToVec2(arc.from()), ToVec2(arc.through()), ToVec2(arc.to()))) {
      return *drawn;
    }
    return Failure("the three points of the arc ", Quote(id), " lie on one line");
  }
  ASSIGN_OR_RETURN(const Vec2 centre, CentreOf(id, arc));
  double radius = arc.radius().number_value();
  double start = Radians(arc.start_angle().number_value());
  double end = Radians(arc.end_angle().number_value());
  if (!arc.from().empty()) {
    radius = Distance(ToVec2(arc.from()), centre);
    start = AngleOf(ToVec2(arc.from()) - centre);
    end = AngleOf(ToVec2(arc.to()) - centre);
  }
  if (radius <= kResolution) return BadRadius(id, radius);
  if (auto drawn = Curve::Arc(id, centre, radius, start, Turn(start, end, arc.clockwise()))) {
    return *drawn;
  }
  return Failure("the arc ", Quote(id), " ends where it starts");
}

absl::StatusOr<Curve> DrawEllipse(const std::string& id, const v1::Curve::Ellipse& given) {
  const double major = given.major_radius().number_value();
  const double minor = given.minor_radius().number_value();
  if (std::min(major, minor) <= kResolution) return BadRadius(id, std::min(major, minor));
  const Vec2 along = angles::Polar(1, Radians(given.angle().number_value()));
  kernel::Ellipse ellipse{ToVec2(given.center()), major * along, minor * Left(along), 0,
                          angles::kFullTurn};
  if (given.has_start_angle()) {
    const double sense = given.clockwise() ? -1 : 1;
    ellipse.minor = sense * ellipse.minor;
    ellipse.start = sense * Radians(given.start_angle().number_value());
    ellipse.turn = Turn(ellipse.start, sense * Radians(given.end_angle().number_value()), false);
  }
  std::optional<Curve> drawn = Curve::Ellipse(id, ellipse);
  if (drawn && drawn->is_closed() != given.has_start_angle()) return *drawn;
  return Failure("the arc ", Quote(id), " ends where it starts");
}

absl::StatusOr<Curve> DrawSpline(const std::string& id, const v1::Curve::Spline& given) {
  constexpr double kLeastWeight = 1e-9;
  kernel::Spline spline = SplineOf(given);
  if (const double least = std::ranges::min(spline.weights); least < kLeastWeight) {
    return Failure("a weight of ", Quote(id), " is ", least, ", and must be positive");
  }
  if (auto drawn = Curve::Spline(id, std::move(spline))) return *drawn;
  return Failure("the spline ", Quote(id), " has zero length");
}

absl::StatusOr<Curve> DrawCurve(const v1::Curve& curve) {
  const std::string& id = curve.id();
  if (curve.has_arc()) return DrawArc(id, curve.arc());
  if (curve.has_ellipse()) return DrawEllipse(id, curve.ellipse());
  if (curve.has_spline()) return DrawSpline(id, curve.spline());
  if (curve.has_circle()) {
    const double radius = curve.circle().radius().number_value();
    if (auto circle = Curve::Circle(id, ToVec2(curve.circle().center()), radius)) return *circle;
    return BadRadius(id, radius);
  }
  const Vec2 from = ToVec2(curve.line().from());
  if (auto line = Curve::Line(id, from, ToVec2(curve.line().to()))) return *line;
  return Failure("the line ", Quote(id), " has zero length, at ", Format(from));
}

void Write(Vec2 point, Scalars& scalars) {
  scalars.Add()->set_number_value(point.x);
  scalars.Add()->set_number_value(point.y);
}

template <typename Message>
void WriteAngles(double start, double turn, Message& message) {
  message.mutable_start_angle()->set_number_value(Degrees(start));
  message.mutable_end_angle()->set_number_value(Degrees(start + turn));
  message.set_clockwise(turn < 0);
}

void Write(const kernel::Ellipse& ellipse, bool closed, v1::Curve::Ellipse& message) {
  Write(ellipse.centre, *message.mutable_center());
  message.mutable_major_radius()->set_number_value(Norm(ellipse.major));
  message.mutable_minor_radius()->set_number_value(Norm(ellipse.minor));
  message.mutable_angle()->set_number_value(Degrees(AngleOf(ellipse.major)));
  const double sense = std::copysign(1, Cross(ellipse.major, ellipse.minor));
  if (!closed) WriteAngles(sense * ellipse.start, sense * ellipse.turn, message);
}

void Write(const kernel::Spline& spline, v1::Curve::Spline& message) {
  for (size_t i = 0; i < spline.poles.size(); ++i) {
    v1::Curve::Spline::Pole& pole = *message.add_poles();
    Write(spline.poles[i], *pole.mutable_at());
    pole.mutable_weight()->set_number_value(spline.weights[i]);
  }
  message.set_degree(spline.degree);
  message.mutable_knots()->Assign(spline.knots.begin(), spline.knots.end());
  message.mutable_multiplicities()->Assign(spline.multiplicities.begin(),
                                           spline.multiplicities.end());
  message.set_periodic(spline.periodic);
}

void Write(const Curve& curve, v1::Curve& message) {
  if (curve.is_line()) {
    Write(curve.from(), *message.mutable_line()->mutable_from());
    Write(curve.to(), *message.mutable_line()->mutable_to());
  } else if (curve.is_circle()) {
    Write(curve.centre(), *message.mutable_circle()->mutable_center());
    message.mutable_circle()->mutable_radius()->set_number_value(curve.radius());
  } else if (curve.is_circular()) {
    Write(curve.centre(), *message.mutable_arc()->mutable_center());
    message.mutable_arc()->mutable_radius()->set_number_value(curve.radius());
    WriteAngles(AngleOf(curve.from() - curve.centre()), curve.turn(), *message.mutable_arc());
  } else if (curve.freeform()->ellipse()) {
    Write(*curve.freeform()->ellipse(), curve.is_closed(), *message.mutable_ellipse());
  } else {
    Write(*curve.freeform()->spline(), *message.mutable_spline());
  }
}

}  // namespace

absl::Status Draw(const v1::Curve& curve, Drawing& drawing) {
  if (IsShorthand(curve)) return Expand(curve, drawing);
  Figure figure{.id = curve.id(), .construction = curve.construction()};
  if (curve.has_point()) {
    figure.at = ToVec2(curve.point().at());
  } else {
    ASSIGN_OR_RETURN(figure.curve, DrawCurve(curve));
  }
  drawing.figures.push_back(std::move(figure));
  return absl::OkStatus();
}

kernel::Spline SplineOf(const v1::Curve::Spline& spline) {
  const int count = spline.poles_size();
  kernel::Spline result{
      .knots = {spline.knots().begin(), spline.knots().end()},
      .multiplicities = {spline.multiplicities().begin(), spline.multiplicities().end()},
      .degree = spline.degree() == 0 ? std::min(3, count - 1) : spline.degree(),
      .periodic = spline.periodic()};
  for (const v1::Curve::Spline::Pole& pole : spline.poles()) {
    result.poles.push_back(ToVec2(pole.at()));
    result.weights.push_back(pole.has_weight() ? pole.weight().number_value() : 1);
  }
  if (result.knots.empty()) {
    int pieces = spline.periodic() ? count : std::max(1, count - result.degree);
    if (!result.multiplicities.empty()) pieces = spline.multiplicities_size() - 1;
    for (int i = 0; i <= pieces; ++i) result.knots.push_back(i);
  }
  if (result.multiplicities.empty()) {
    result.multiplicities.assign(result.knots.size(), 1);
    if (!spline.periodic())
      result.multiplicities.front() = result.multiplicities.back() = result.degree + 1;
  }
  return result;
}

v1::Curve Transcribe(const Figure& figure) {
  v1::Curve message;
  message.set_id(figure.id);
  message.set_construction(figure.construction);
  if (figure.curve) {
    Write(*figure.curve, message);
  } else {
    Write(figure.at, *message.mutable_point()->mutable_at());
  }
  return message;
}

Vec2 ToVec2(const Scalars& point) { return {point[0].number_value(), point[1].number_value()}; }

}  // namespace toponym::modeling
