#include "modeling/sketch/rule.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "modeling/sketch/angles.h"

namespace toponym::modeling::solver {
namespace {

using angles::kFullTurn;
using angles::kHalfTurn;
using v1::Constraint;

Term AngleBetween(const Point& a, const Point& b) { return Angle({Dot(a, b), Cross(a, b)}); }
double RightAngleIfPerpendicular(const Rule& rule) {
  return rule.kind == Constraint::PERPENDICULAR ? kHalfTurn / 2 : 0;
}

// How far `point` is to the left of a line, or outside a circle.
Term Offset(const Pose& pose, const Target& curve, const Point& point) {
  if (curve.is_line()) return Cross(Unit(pose.Span(curve)), point - pose.Start(curve));
  return Length(point - pose.Centre(curve)) - pose.Radius(curve);
}

// Along a line or a circle, where it is nearest to `point`.
Point DirectionNear(const Pose& pose, const Target& curve, const Point& point) {
  if (curve.is_line()) return pose.Span(curve);
  return pose.shape(curve).sense * Left(point - pose.Centre(curve));
}

// The point by which something's distance from a line or a circle is taken.
Point Hub(const Pose& pose, const Target& target) {
  if (target.is_point()) return pose.PointOf(target);
  return target.is_line() ? pose.At(target, 0.5).point : pose.Centre(target);
}

// Whether it sets the gap between a line or a circle and something else.
bool HasSide(const Rule& rule) {
  if (rule.of.size() != 2 || rule.of[0].is_point() || rule.of[0].is_freeform()) return false;
  return rule.kind == Constraint::DISTANCE ||
         (rule.kind == Constraint::TANGENT && rule.of[1].is_circular());
}

Constraint::Side SideAsDrawn(const Rule& rule, const Pose& drawing) {
  const bool beyond = Offset(drawing, rule.of[0], Hub(drawing, rule.of[1])).value >= 0;
  if (rule.of[0].is_line()) return beyond ? Constraint::LEFT : Constraint::RIGHT;
  return beyond ? Constraint::OUTSIDE : Constraint::INSIDE;
}

// The point at which a crossing or an incidence takes place, if it is among the targets.
std::optional<Point> MeetingPoint(const Rule& rule, const Pose& pose) {
  const auto point = std::find_if(rule.of.rbegin(), rule.of.rend(),
                                  [](const Target& one) { return one.is_point(); });
  if (point == rule.of.rend()) return std::nullopt;
  return pose.PointOf(*point);
}

// The fraction along a curve at which `cost` is least: the best of a grid, and then of finer ones.
template <typename Cost>
double Search(const Pose& pose, const Target& curve, const Cost& cost) {
  const int count = std::min(48 + 6 * pose.shape(curve).count, 600);
  std::pair<double, double> best{HUGE_VAL, 0};
  const auto consider = [&](double fraction) {
    best = std::min(best, {cost(pose.At(curve, fraction)), fraction});
  };
  for (int i = 0; i <= count; ++i) consider(static_cast<double>(i) / count);
  const bool has_ends = curve.form == Form::kSpline;
  for (int halvings = 1; halvings <= 32; ++halvings) {
    const double middle = best.second, step = std::ldexp(1.0 / count, -halvings);
    if (!has_ends || middle > 0) consider(middle - step);
    if (!has_ends || middle < 1) consider(middle + step);
  }
  return best.second;
}

double Nearest(const Pose& pose, const Target& curve, const Point& point) {
  return Search(pose, curve, [&](const Station& one) { return Length(one.point - point).value; });
}

// Where the first curve comes nearest to meeting the second as the rule wants.
double Contact(const Rule& rule, const Pose& pose) {
  const Target &own = rule.of[0], &other = rule.of[1];
  const double size = Length(pose.At(own, 0.5).point - pose.At(own, 0).point).value;
  return Search(pose, own, [&](const Station& station) {
    Term gap;
    Point direction;
    if (other.is_freeform()) {
      const Station foot = pose.At(other, Nearest(pose, other, station.point));
      gap = Length(foot.point - station.point);
      direction = foot.direction;
    } else {
      gap = Offset(pose, other, station.point);
      direction = DirectionNear(pose, other, station.point);
    }
    const double slant =
        AngleBetween(station.direction, direction).value - RightAngleIfPerpendicular(rule);
    return std::abs(gap.value) + size * std::abs(std::sin(slant));
  });
}

class Writer {
 public:
  Writer(const Rule& rule, int owner, const Pose& pose, Equations& equations)
      : rule_(rule),
        a_(rule.of.front()),
        b_(rule.of[rule.of.size() > 1 ? 1 : 0]),
        owner_(owner),
        pose_(pose),
        equations_(equations) {}

  double Run() {
    if (IsCrossing(rule_)) {
      Crossing();
    } else if (IsDimension(rule_.kind)) {
      Dimension();
    } else {
      Relation();
    }
    return measured_;
  }

 private:
  void Hold(const Term& zero, double period = 0) {
    equations_.Add(zero, {.period = period, .owner = owner_});
  }
  void Hold(const Point& zero) {
    Hold(zero.x);
    Hold(zero.y);
  }

  void Measure(const Term& measure, double period = 0) {
    measured_ = measure.value;
    if (!rule_.reference)
      equations_.Add(measure - rule_.value, {.period = period, .driven = true, .owner = owner_});
  }

  bool is_single() const { return rule_.of.size() == 1; }

  // Along a line, from one point to another, or from the origin to a point.
  Point Span() const {
    if (!is_single()) return pose_.PointOf(b_) - pose_.PointOf(a_);
    return a_.is_point() ? pose_.PointOf(a_) : pose_.Span(a_);
  }

  void Relation() {
    switch (rule_.kind) {
      case Constraint::COINCIDENT:
        return Hold(Span());
      case Constraint::HORIZONTAL:
        return Hold(Span().y);
      case Constraint::VERTICAL:
        return Hold(Span().x);
      case Constraint::PARALLEL:
        return Hold(AngleBetween(pose_.Span(a_), pose_.Span(b_)), kHalfTurn);
      case Constraint::EQUAL:
        return Equal();
      case Constraint::SYMMETRIC:
        return Symmetric();
      case Constraint::POINT_ON_CURVE:
        Pass(0, pose_.PointOf(b_), true);
        return;
      default:
        return Fixed();
    }
  }

  void Equal() {
    if (a_.is_line()) return Hold(Length(pose_.Span(a_)) - Length(pose_.Span(b_)));
    Hold(pose_.Radius(a_) - pose_.Radius(b_));
    if (a_.is_freeform()) Hold(pose_.MinorRadius(a_) - pose_.MinorRadius(b_));
  }

  void Symmetric() {
    const Point middle = 0.5 * (pose_.PointOf(a_) + pose_.PointOf(b_));
    const Target& mirror = rule_.of[2];
    if (mirror.is_point()) return Hold(middle - pose_.PointOf(mirror));
    Hold(Offset(pose_, mirror, middle));
    Hold(Dot(Span(), Unit(pose_.Span(mirror))));
  }

  void Fixed() {
    if (a_.part != Target::Part::kWhole && !pose_.shape(a_).projected) {
      const Point point = pose_.PointOf(a_);
      Pin(point.x, 0);
      Pin(point.y, 1);
      return;
    }
    for (int i = 0; i < std::ssize(rule_.pinned); ++i) Pin(pose_.Unknown(a_, i), i);
  }

  void Pin(const Term& term, int index) {
    equations_.Add(term - rule_.pinned[index], {.driven = true, .owner = owner_});
  }

  void Dimension() {
    switch (rule_.kind) {
      case Constraint::DISTANCE:
        return Distance();
      case Constraint::RADIUS:
        return Measure(pose_.Radius(a_));
      case Constraint::DIAMETER:
        return Measure(2 * pose_.Radius(a_));
      case Constraint::ANGLE:
        return a_.is_line() ? Measure(Angle(Span()), kFullTurn) : Measure(pose_.Turn(a_));
      default:
        return Measure(Dot(Span(), {rule_.along.x, rule_.along.y}));
    }
  }

  void Distance() {
    if (HasSide(rule_)) return Measure(Gap());
    if (a_.is_circular()) return Measure(pose_.Radius(a_) * pose_.Turn(a_));
    // A length has no gradient at zero.
    if (!rule_.reference && rule_.value == 0) return Hold(Span());
    Measure(Length(Span()));
  }

  Term Gap() const {
    const double sign =
        rule_.side == Constraint::LEFT || rule_.side == Constraint::OUTSIDE ? 1 : -1;
    const Term to_hub = sign * Offset(pose_, a_, Hub(pose_, b_));
    return b_.is_circular() ? to_hub - pose_.Radius(b_) : to_hub;
  }

  // The direction of a target where it passes `point`, on which it must lie if `touches`.
  Point Pass(int index, const Point& point, bool touches) {
    const Target& target = rule_.of[index];
    if (target.is_end())
      return pose_.At(target, target.part == Target::Part::kTo ? 1 : 0).direction;
    if (!target.is_freeform()) {
      if (touches) Hold(Offset(pose_, target, point));
      return DirectionNear(pose_, target, point);
    }
    const Station foot = pose_.At(target, pose_.Unknown(*rule_.sliders[index]));
    if (touches) {
      Hold(point - foot.point);
    } else {
      Hold(Dot(point - foot.point, Unit(foot.direction)));
    }
    return foot.direction;
  }

  void Meet(const Point& first, const Point& second) {
    const Term angle = AngleBetween(first, second);
    if (rule_.kind == Constraint::ANGLE) return Measure(angle, kFullTurn);
    Hold(angle - RightAngleIfPerpendicular(rule_), kHalfTurn);
  }

  void Crossing() {
    const bool is_tangent = rule_.kind == Constraint::TANGENT;
    if (const std::optional<Point> point = MeetingPoint(rule_, pose_)) {
      if (rule_.joins && a_.is_end() && b_.is_end()) Hold(Span());
      const Point first = Pass(0, *point, rule_.joins);
      Meet(first, Pass(1, *point, rule_.joins));
    } else if (a_.is_freeform()) {
      const Station contact = pose_.At(a_, pose_.Unknown(*rule_.sliders[0]));
      Meet(contact.direction, Pass(1, contact.point, true));
    } else if (b_.is_line()) {
      Meet(pose_.Span(a_), pose_.Span(b_));
      if (is_tangent) Hold(Offset(pose_, a_, Hub(pose_, b_)));
    } else if (is_tangent) {
      Hold(Gap());
    } else if (a_.is_line()) {
      Hold(Offset(pose_, a_, pose_.Centre(b_)));
    } else {
      Hold(Length(pose_.Centre(a_) - pose_.Centre(b_)) -
           Length({pose_.Radius(a_), pose_.Radius(b_)}));
    }
  }

  const Rule& rule_;
  // The first target, and the second if there is one.
  const Target &a_, &b_;
  const int owner_;
  const Pose& pose_;
  Equations& equations_;
  double measured_ = 0;
};

// Ellipses and splines, then lines, then circles from the largest, then points.
std::pair<int, double> Precedence(const Target& target, const Pose& drawing) {
  if (target.is_circular()) return {2, -drawing.Radius(target).value};
  return {target.is_point() ? 3 : (target.is_line() ? 1 : 0), 0};
}

}  // namespace

bool IsCrossing(const Rule& rule) {
  return rule.kind == Constraint::TANGENT || rule.kind == Constraint::PERPENDICULAR ||
         (rule.kind == Constraint::ANGLE && rule.of.size() > 1);
}

void FitToDrawing(Rule& rule, const Pose& drawing) {
  std::vector<Target>& of = rule.of;
  if (of.size() == 2 && rule.kind != Constraint::ANGLE &&
      Precedence(of[1], drawing) < Precedence(of[0], drawing)) {
    std::swap(of[0], of[1]);
  }
  if (rule.side == Constraint::SIDE_UNSPECIFIED && HasSide(rule))
    rule.side = SideAsDrawn(rule, drawing);
  if (rule.kind != Constraint::FIXED || drawing.shape(of[0]).projected) return;
  if (of[0].is_point()) {
    const Point point = drawing.PointOf(of[0]);
    rule.pinned = {point.x.value, point.y.value};
    return;
  }
  for (int i = 0; i < drawing.shape(of[0]).count; ++i)
    rule.pinned.push_back(drawing.Unknown(of[0], i).value);
}

std::optional<double> StartOfSlider(const Rule& rule, int index, const Pose& drawing) {
  if (!IsCrossing(rule) && rule.kind != Constraint::POINT_ON_CURVE) return std::nullopt;
  const Target& curve = rule.of[index];
  if (!curve.is_freeform()) return std::nullopt;
  if (const std::optional<Point> point = MeetingPoint(rule, drawing))
    return Nearest(drawing, curve, *point);
  if (index == 0) return Contact(rule, drawing);
  return Nearest(drawing, curve, drawing.At(rule.of[0], drawing.Unknown(*rule.sliders[0])).point);
}

double Write(const Rule& rule, int owner, const Pose& pose, Equations& equations) {
  return Writer(rule, owner, pose, equations).Run();
}

}  // namespace toponym::modeling::solver
