#include "modeling/sketch/shape.h"

#include <array>
#include <cmath>
#include <utility>

#include "modeling/sketch/angles.h"
#include "modeling/sketch/freeform.h"

namespace toponym::modeling::solver {
namespace {

using angles::AngleOf;
using angles::kFullTurn;
using angles::Polar;
using Part = Target::Part;

double SenseOf(const Figure& figure) {
  if (!figure.curve || figure.curve->is_line()) return 1;
  const Freeform* freeform = figure.curve->freeform();
  if (freeform == nullptr)
    return figure.curve->is_circle() ? 1 : std::copysign(1, figure.curve->turn());
  if (freeform->spline()) return freeform->spline()->reversed ? -1 : 1;
  if (figure.curve->is_closed()) return 1;
  return std::copysign(1, Cross(freeform->ellipse()->major, freeform->ellipse()->minor));
}

std::optional<Curve> ReshapedCurve(const Figure& figure, std::span<const double> x) {
  const Vec2 point{x[0], x[1]};
  const double sense = SenseOf(figure);
  switch (FormOf(figure)) {
    case Form::kLine:
      if (!figure.projected) return Curve::Line(figure.id, point, {x[2], x[3]});
      return Curve::Line(figure.id, point - Polar(x[3] / 2, x[2]), point + Polar(x[3] / 2, x[2]));
    case Form::kCircle:
      return Curve::Circle(figure.id, point, x[2]);
    case Form::kArc:
      if (sense * (x[4] - x[3]) <= 0) return std::nullopt;
      return Curve::Arc(figure.id, point, x[2], x[3], x[4] - x[3]);
    case Form::kEllipse:
    case Form::kEllipticalArc: {
      if (x[2] <= 0 || x[3] <= 0) return std::nullopt;
      kernel::Ellipse ellipse{point, Polar(x[2], x[4]), Left(Polar(sense * x[3], x[4])), 0,
                              kFullTurn};
      if (x.size() > 5) {
        ellipse.start = sense * x[5];
        ellipse.turn = sense * (x[6] - x[5]);
      }
      return Curve::Ellipse(figure.id, ellipse);
    }
    default: {
      kernel::Spline spline = *figure.curve->freeform()->spline();
      for (size_t i = 0; i < spline.poles.size(); ++i) spline.poles[i] = {x[2 * i], x[2 * i + 1]};
      return Curve::Spline(figure.id, std::move(spline));
    }
  }
}

}  // namespace

Form FormOf(const Figure& figure) {
  if (!figure.curve) return Form::kPoint;
  const Curve& curve = *figure.curve;
  if (curve.is_line()) return Form::kLine;
  if (curve.is_circular()) return curve.is_circle() ? Form::kCircle : Form::kArc;
  if (curve.freeform()->ellipse()) return curve.is_closed() ? Form::kEllipse : Form::kEllipticalArc;
  return curve.freeform()->spline()->periodic ? Form::kPeriodicSpline : Form::kSpline;
}

std::vector<double> UnknownsOf(const Figure& figure) {
  if (!figure.curve) return {figure.at.x, figure.at.y};
  const Curve& curve = *figure.curve;
  const Vec2 from = curve.from(), to = curve.to(), centre = curve.centre();
  if (curve.is_line() && figure.projected)
    return {curve.Middle().x, curve.Middle().y, AngleOf(to - from), Distance(from, to)};
  if (curve.is_line()) return {from.x, from.y, to.x, to.y};
  if (curve.is_circle()) return {centre.x, centre.y, curve.radius()};
  if (curve.is_circular()) {
    const double start = AngleOf(from - centre);
    return {centre.x, centre.y, curve.radius(), start, start + curve.turn()};
  }
  std::vector<double> unknowns;
  if (const auto& ellipse = curve.freeform()->ellipse()) {
    const auto& [middle, major, minor, start, turn] = *ellipse;
    unknowns = {middle.x, middle.y, Norm(major), Norm(minor), AngleOf(major)};
    const double sense = SenseOf(figure);
    if (!curve.is_closed())
      unknowns.insert(unknowns.end(), {sense * start, sense * (start + turn)});
    return unknowns;
  }
  for (const Vec2 pole : curve.freeform()->spline()->poles)
    unknowns.insert(unknowns.end(), {pole.x, pole.y});
  return unknowns;
}

std::optional<Figure> Reshaped(Figure figure, std::span<const double> unknowns) {
  if (!figure.curve) {
    figure.at = {unknowns[0], unknowns[1]};
    return figure;
  }
  figure.curve = ReshapedCurve(figure, unknowns);
  if (!figure.curve) return std::nullopt;
  return figure;
}

std::vector<int> AnglesOf(const Figure& figure) {
  const Form form = FormOf(figure);
  if (form == Form::kLine && figure.projected) return {2};
  if (form == Form::kArc) return {3, 4};
  if (form == Form::kEllipse) return {4};
  if (form == Form::kEllipticalArc) return {4, 5, 6};
  return {};
}

Shape::Shape(const Figure& figure, int offset)
    : form(FormOf(figure)),
      first(offset),
      count(static_cast<int>(UnknownsOf(figure).size())),
      projected(figure.projected),
      sense(SenseOf(figure)) {
  if (form == Form::kSpline || form == Form::kPeriodicSpline)
    basis.emplace(*figure.curve->freeform()->spline());
}

Term Pose::Unknown(int index) const {
  const Shape& last_own = shapes_[Targets::kOwn - 1];
  if (tape_ == nullptr || index < last_own.first + last_own.count) return unknowns_[index];
  return tape_->Unknown(index, unknowns_[index], scales_[index]);
}

Point Pose::PointOf(const Target& target) const {
  switch (target.part) {
    case Part::kFrom:
    case Part::kMiddle:
    case Part::kTo: {
      const double fraction =
          target.part == Part::kMiddle ? 0.5 : (target.part == Part::kTo ? 1 : 0);
      return target.form == Form::kLine ? OnLine(target, fraction) : At(target, fraction).point;
    }
    case Part::kMajor:
      return OnEllipse(target, 0).point;
    case Part::kMinor:
      return OnEllipse(target, kFullTurn / 4).point;
    case Part::kFocus1:
      return Focus(target, 1);
    case Part::kFocus2:
      return Focus(target, -1);
    default:
      return {Unknown(target, 2 * target.pole), Unknown(target, 2 * target.pole + 1)};
  }
}

Term Pose::Turn(const Target& arc) const {
  const int end = shape(arc).count - 1;
  return shape(arc).sense * (Unknown(arc, end) - Unknown(arc, end - 1));
}

Point Pose::Span(const Target& line) const {
  if (shape(line).projected) return Unknown(line, 3) * Heading(Unknown(line, 2));
  return OnLine(line, 1) - OnLine(line, 0);
}

Point Pose::OnLine(const Target& line, double fraction) const {
  if (shape(line).projected) return Centre(line) + (fraction - 0.5) * Span(line);
  if (fraction == 0) return {Unknown(line, 0), Unknown(line, 1)};
  if (fraction == 1) return {Unknown(line, 2), Unknown(line, 3)};
  return (1 - fraction) * OnLine(line, 0) + fraction * OnLine(line, 1);
}

Station Pose::At(const Target& target, const Term& fraction) const {
  const Shape& own = shape(target);
  if (own.form == Form::kLine) return {OnLine(target, fraction.value), Span(target)};
  if (own.basis) {
    const Term place = own.sense > 0 ? fraction : 1 - fraction;
    const auto [x, y, dx, dy] = own.basis->At(place, place.value, [&](int i) {
      return Point{Unknown(target, 2 * i), Unknown(target, 2 * i + 1)};
    });
    return {{x, y}, own.sense * Point{dx, dy}};
  }
  Term angle = kFullTurn * fraction;
  if (own.form == Form::kArc || own.form == Form::kEllipticalArc) {
    angle =
        (1 - fraction) * Unknown(target, own.count - 2) + fraction * Unknown(target, own.count - 1);
  }
  if (own.form == Form::kEllipse || own.form == Form::kEllipticalArc)
    return OnEllipse(target, angle);
  const Point radial = Heading(angle);
  return {Centre(target) + Radius(target) * radial, own.sense * Left(radial)};
}

Station Pose::OnEllipse(const Target& target, const Term& angle) const {
  const Point axis = Heading(Unknown(target, 4)), share = Heading(angle);
  const Point major = Unknown(target, 2) * axis, minor = Unknown(target, 3) * Left(axis);
  return {Centre(target) + share.x * major + share.y * minor,
          shape(target).sense * (share.x * minor - share.y * major)};
}

Point Pose::Focus(const Target& ellipse, double side) const {
  const Term major = Unknown(ellipse, 2), minor = Unknown(ellipse, 3);
  const Point axis = Heading(Unknown(ellipse, 4));
  const Term excess = major * major - minor * minor;
  return Centre(ellipse) +
         side * (excess.value >= 0 ? Root(excess) * axis : Root(-excess) * Left(axis));
}

}  // namespace toponym::modeling::solver
