#include "modeling/sketch/curve.h"

#include <algorithm>
#include <numbers>

#include <absl/strings/str_cat.h>

namespace toponym::modeling {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;

Vec2 Left(Vec2 v) { return {-v.y, v.x}; }
Vec2 Heading(Vec2 from, Vec2 to) { return (1 / Distance(from, to)) * (to - from); }
double AngleBetween(Vec2 a, Vec2 b) { return std::atan2(Cross(a, b), Dot(a, b)); }

}  // namespace

std::optional<Curve> Curve::Line(std::string id, Vec2 from, Vec2 to) {
  if (Distance(from, to) <= 2 * kResolution) return std::nullopt;
  return Curve(std::move(id), from, to);
}

std::optional<Curve> Curve::Circle(std::string id, Vec2 centre, double radius) {
  if (radius <= kResolution) return std::nullopt;
  Curve circle(std::move(id), centre + Vec2{radius, 0}, centre + Vec2{radius, 0});
  circle.centre_ = centre;
  circle.radius_ = radius;
  circle.turn_ = kFullTurn;
  return circle;
}

std::optional<Curve> Curve::Arc(std::string id, Vec2 from, Vec2 through, Vec2 to) {
  std::optional<Curve> arc = Line(std::move(id), from, to);
  const Vec2 a = through - from, b = to - from;
  if (!arc || std::abs(Cross(a, b)) <= kResolution * Distance(from, to)) return std::nullopt;
  arc->centre_ = from + (0.5 / Cross(a, b)) * Left(Dot(b, b) * a - Dot(a, a) * b);
  arc->radius_ = Distance(arc->centre_, from);
  arc->turn_ = std::copysign(1, Cross(a, b));
  arc->turn_ *= arc->TurnBetween(from - arc->centre_, to - arc->centre_);
  return arc;
}

bool Curve::is_circle() const { return std::abs(turn_) == kFullTurn; }

double Curve::TurnBetween(Vec2 a, Vec2 b) const {
  const double angle = turn_ > 0 ? AngleBetween(a, b) : AngleBetween(b, a);
  return angle < 0 ? angle + kFullTurn : angle;
}

Vec2 Curve::Middle() const {
  if (is_line()) return 0.5 * (from_ + to_);
  const Vec2 radial = from_ - centre_;
  if (is_circle()) return centre_ - radial;
  return centre_ + std::cos(turn_ / 2) * radial + std::sin(turn_ / 2) * Left(radial);
}

Curve Curve::Reversed() const {
  Curve reversed = *this;
  std::swap(reversed.from_, reversed.to_);
  reversed.turn_ = -turn_;
  return reversed;
}

double Curve::DistanceTo(Vec2 point) const {
  if (is_line()) {
    const Vec2 along = to_ - from_;
    const double fraction = std::clamp(Dot(point - from_, along) / Dot(along, along), 0.0, 1.0);
    return Distance(point, from_ + fraction * along);
  }
  if (Spans(point - centre_)) return std::abs(Distance(point, centre_) - radius_);
  return std::min(Distance(point, from_), Distance(point, to_));
}

bool Curve::EndsAt(Vec2 point, double within) const {
  return !is_circle() && std::min(Distance(from_, point), Distance(to_, point)) <= within;
}

bool Curve::SharesSupport(const Curve& other, double within) const {
  if (is_line() != other.is_line()) return false;
  if (!is_line())
    return Distance(centre_, other.centre_) + std::abs(radius_ - other.radius_) <= within;
  const auto aside = [&](Vec2 point) {
    return std::abs(Cross(Heading(from_, to_), point - from_));
  };
  return std::max(aside(other.from_), aside(other.to_)) <= within;
}

double Curve::Reach(Vec2 direction) const {
  if (!is_line() && Spans(direction)) return Dot(centre_, direction) + radius_;
  return std::max(Dot(from_, direction), Dot(to_, direction));
}

double Curve::AreaShare() const {
  return (Cross(from_, to_) + radius_ * radius_ * (turn_ - std::sin(turn_))) / 2;
}

double Curve::AngleSeenFrom(Vec2 point) const {
  if (Distance(point, centre_) >= radius_) return AngleBetween(from_ - point, to_ - point);
  return is_circle() ? turn_ : std::copysign(TurnBetween(from_ - point, to_ - point), turn_);
}

std::vector<Vec2> Curve::MeetLine(Vec2 origin, Vec2 direction) const {
  if (is_line()) {
    const double slant = Cross(direction, to_ - from_);
    if (slant == 0) return {};
    return {origin + Cross(from_ - origin, to_ - from_) / slant * direction};
  }
  const Vec2 foot = origin + Dot(centre_ - origin, direction) * direction;
  const double half =
      std::sqrt(std::max(0.0, radius_ * radius_ - Dot(foot - centre_, foot - centre_)));
  return {foot + half * direction, foot - half * direction};
}

std::vector<Vec2> Curve::Suspects(const Curve& other) const {
  std::vector<Vec2> points;
  if (other.is_line()) {
    points = MeetLine(other.from_, Heading(other.from_, other.to_));
  } else if (is_line()) {
    points = other.MeetLine(from_, Heading(from_, to_));
  } else if (const double apart = Distance(centre_, other.centre_); apart > 0) {
    // Two circles meet on their radical axis.
    const Vec2 towards = Heading(centre_, other.centre_);
    const double along = (apart + (radius_ * radius_ - other.radius_ * other.radius_) / apart) / 2;
    points = MeetLine(centre_ + along * towards, Left(towards));
  }
  points.insert(points.end(), {from_, to_, Middle(), other.from_, other.to_, other.Middle()});
  return points;
}

std::string Format(Vec2 point) { return absl::StrCat("(", point.x + 0, ", ", point.y + 0, ")"); }

}  // namespace toponym::modeling
