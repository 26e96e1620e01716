#include "modeling/sketch/curve.h"

#include <algorithm>
#include <array>
#include <numbers>

#include <absl/strings/str_cat.h>

#include "modeling/sketch/freeform.h"

namespace toponym::modeling {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;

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

std::optional<Curve> Curve::Arc(std::string id, Vec2 centre, double radius, double start,
                                double turn) {
  const auto at = [&](double angle) {
    return centre + radius * Vec2{std::cos(angle), std::sin(angle)};
  };
  std::optional<Curve> arc = Line(std::move(id), at(start), at(start + turn));
  if (!arc || radius <= kResolution || std::abs(turn) >= kFullTurn) return std::nullopt;
  arc->centre_ = centre;
  arc->radius_ = radius;
  arc->turn_ = turn;
  return arc;
}

std::optional<Curve> Curve::Ellipse(std::string id, const kernel::Ellipse& ellipse) {
  if (std::min(Norm(ellipse.major), Norm(ellipse.minor)) <= kResolution) return std::nullopt;
  if (ellipse.turn <= 0 || ellipse.turn > kFullTurn) return std::nullopt;
  return Of(std::move(id), Freeform(ellipse));
}

std::optional<Curve> Curve::Spline(std::string id, kernel::Spline spline) {
  return Of(std::move(id), Freeform(std::move(spline)));
}

std::optional<Curve> Curve::Of(std::string id, Freeform freeform) {
  if (freeform.Length() <= 2 * kResolution) return std::nullopt;
  Curve curve(std::move(id), freeform.At(0), freeform.At(1));
  curve.freeform_ = std::make_shared<const Freeform>(std::move(freeform));
  return curve;
}

bool Curve::is_circle() const { return std::abs(turn_) == kFullTurn; }

double Curve::TurnBetween(Vec2 a, Vec2 b) const {
  const double angle = turn_ > 0 ? AngleBetween(a, b) : AngleBetween(b, a);
  return angle < 0 ? angle + kFullTurn : angle;
}

Vec2 Curve::At(double fraction) const {
  if (freeform_) return freeform_->At(fraction);
  if (is_line()) return (1 - fraction) * from_ + fraction * to_;
  const Vec2 radial = from_ - centre_;
  if (is_circle() && fraction == 0.5) return centre_ - radial;
  return centre_ + std::cos(fraction * turn_) * radial + std::sin(fraction * turn_) * Left(radial);
}

Vec2 Curve::TangentAt(double fraction) const {
  if (freeform_) return freeform_->TangentAt(fraction);
  if (is_line()) return Heading(from_, to_);
  return std::copysign(1, turn_) * Left(Heading(centre_, At(fraction)));
}

Curve Curve::Reversed() const {
  Curve reversed = *this;
  std::swap(reversed.from_, reversed.to_);
  reversed.turn_ = -turn_;
  if (freeform_) reversed.freeform_ = std::make_shared<const Freeform>(freeform_->Reversed());
  return reversed;
}

Curve Curve::Renamed(std::string id) const {
  Curve renamed = *this;
  renamed.id_ = std::move(id);
  return renamed;
}

kernel::Segment Curve::AsSegment() const {
  kernel::Segment segment{.id = id_, .from = from_};
  if (!is_line()) segment.through = Middle();
  if (freeform_) {
    segment.ellipse = freeform_->ellipse();
    segment.spline = freeform_->spline();
  }
  return segment;
}

double Curve::DistanceTo(Vec2 point) const {
  if (freeform_) return Distance(point, At(freeform_->Nearest(point)));
  if (is_line()) {
    const Vec2 along = to_ - from_;
    const double fraction = std::clamp(Dot(point - from_, along) / Dot(along, along), 0.0, 1.0);
    return Distance(point, from_ + fraction * along);
  }
  if (Spans(point - centre_)) return std::abs(Distance(point, centre_) - radius_);
  return std::min(Distance(point, from_), Distance(point, to_));
}

bool Curve::EndsAt(Vec2 point, double within) const {
  return !is_closed() && std::min(Distance(from_, point), Distance(to_, point)) <= within;
}

bool Curve::SharesSupport(const Curve& other, double within) const {
  if (is_line() != other.is_line() || is_circular() != other.is_circular()) return false;
  if (freeform_) {
    const auto lies_on = [&](const Curve& part, const Curve& whole) {
      return std::ranges::all_of(std::array{0.0, 0.2, 0.4, 0.6, 0.8, 1.0}, [&](double fraction) {
        return whole.DistanceTo(part.At(fraction)) <= within;
      });
    };
    return lies_on(*this, other) || lies_on(other, *this);
  }
  if (!is_line())
    return Distance(centre_, other.centre_) + std::abs(radius_ - other.radius_) <= within;
  const auto aside = [&](Vec2 point) {
    return std::abs(Cross(Heading(from_, to_), point - from_));
  };
  return std::max(aside(other.from_), aside(other.to_)) <= within;
}

double Curve::Reach(Vec2 direction) const {
  if (freeform_) return freeform_->Reach(direction);
  if (!is_line() && Spans(direction)) return Dot(centre_, direction) + radius_;
  return std::max(Dot(from_, direction), Dot(to_, direction));
}

double Curve::AreaShare() const {
  if (freeform_) return freeform_->AreaShare();
  return (Cross(from_, to_) + radius_ * radius_ * (turn_ - std::sin(turn_))) / 2;
}

double Curve::AngleSeenFrom(Vec2 point) const {
  if (freeform_) return freeform_->AngleSeenFrom(point);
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
  if (freeform_) {
    points = freeform_->Approaches([&](Vec2 point) { return other.DistanceTo(point); });
  } else if (other.freeform_) {
    points = other.freeform_->Approaches([&](Vec2 point) { return DistanceTo(point); });
  } else if (other.is_line()) {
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
