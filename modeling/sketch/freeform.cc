#include "modeling/sketch/freeform.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace toponym::modeling {
namespace {

constexpr int kLeastCorners = 96;
constexpr int kCornersAPiece = 12;

std::array<double, 4> Evaluate(const SplineBasis& basis, const kernel::Spline& spline,
                               double fraction) {
  if (spline.reversed) fraction = 1 - fraction;
  return basis.At(fraction, fraction, [&](int i) { return spline.poles[i]; });
}

}  // namespace

Freeform::Freeform(const kernel::Ellipse& ellipse) : ellipse_(ellipse) {
  AddCorners(0, 1, kLeastCorners);
  polygon_.push_back({1, At(1)});
}

Freeform::Freeform(kernel::Spline spline) : spline_(std::move(spline)), basis_(*spline_) {
  std::vector<double> breaks = basis_->Breaks();
  if (spline_->reversed) {
    std::reverse(breaks.begin(), breaks.end());
    for (double& fraction : breaks) fraction = 1 - fraction;
  }
  const int pieces = static_cast<int>(breaks.size()) - 1;
  for (int i = 0; i < pieces; ++i) {
    AddCorners(breaks[i], breaks[i + 1], std::max(kCornersAPiece, kLeastCorners / pieces));
  }
  polygon_.push_back({1, At(1)});
}

void Freeform::AddCorners(double from, double to, int count) {
  for (int i = 0; i < count; ++i) {
    const double fraction = from + (to - from) * i / count;
    polygon_.push_back({fraction, At(fraction)});
  }
}

Vec2 Freeform::At(double fraction) const {
  if (spline_) {
    const std::array<double, 4> jet = Evaluate(*basis_, *spline_, fraction);
    return {jet[0], jet[1]};
  }
  const double angle = ellipse_->start + fraction * ellipse_->turn;
  return ellipse_->centre + std::cos(angle) * ellipse_->major + std::sin(angle) * ellipse_->minor;
}

Vec2 Freeform::TangentAt(double fraction) const {
  Vec2 along;
  if (spline_) {
    const std::array<double, 4> jet = Evaluate(*basis_, *spline_, fraction);
    along = (spline_->reversed ? -1 : 1) * Vec2{jet[2], jet[3]};
  } else {
    const double angle = ellipse_->start + fraction * ellipse_->turn;
    along = std::cos(angle) * ellipse_->minor - std::sin(angle) * ellipse_->major;
  }
  // A spline comes to rest at a double pole.
  if (Norm(along) == 0)
    along = At(std::min(fraction + 1e-4, 1.0)) - At(std::max(fraction - 1e-4, 0.0));
  return (1 / Norm(along)) * along;
}

Freeform Freeform::Reversed() const {
  if (spline_) {
    kernel::Spline spline = *spline_;
    spline.reversed = !spline.reversed;
    return Freeform(std::move(spline));
  }
  const auto& [centre, major, minor, start, turn] = *ellipse_;
  return Freeform(kernel::Ellipse{centre, major, -1 * minor, -start - turn, turn});
}

// A search by the golden section.
double Freeform::LeastBetween(double low, double high,
                              const std::function<double(Vec2)>& cost) const {
  constexpr double kShare = 2 - std::numbers::phi;
  double best = low + kShare * (high - low), least = cost(At(best));
  for (int i = 0; i < 48; ++i) {
    const double trial = best + kShare * ((best - low > high - best ? low : high) - best);
    if (const double value = cost(At(trial)); value < least) {
      (trial < best ? high : low) = best;
      best = trial;
      least = value;
    } else {
      (trial < best ? low : high) = trial;
    }
  }
  return best;
}

double Freeform::Least(const std::function<double(Vec2)>& cost) const {
  std::vector<double> costs;
  costs.reserve(polygon_.size());
  for (const Corner& corner : polygon_) costs.push_back(cost(corner.point));
  const double lowest = std::ranges::min(costs);
  std::pair<double, double> best{HUGE_VAL, 0};
  for (size_t i = 0; i < polygon_.size(); ++i) {
    const size_t before = i == 0 ? i : i - 1, after = std::min(i + 1, polygon_.size() - 1);
    if (costs[i] > costs[before] || costs[i] > costs[after]) continue;
    // The cost changes no faster than the point moves.
    const double slack = Distance(polygon_[before].point, polygon_[after].point);
    if (costs[i] > lowest + slack) continue;
    const double place = LeastBetween(polygon_[before].fraction, polygon_[after].fraction, cost);
    best = std::min({best, {costs[i], polygon_[i].fraction}, {cost(At(place)), place}});
  }
  return best.second;
}

double Freeform::Nearest(Vec2 point) const {
  return Least([&](Vec2 own) { return Distance(own, point); });
}

double Freeform::Reach(Vec2 direction) const {
  return Dot(At(Least([&](Vec2 own) { return -Dot(own, direction); })), direction);
}

double Freeform::AngleOver(const Corner& from, const Corner& to, Vec2 point) const {
  const Vec2 a = from.point - point, b = to.point - point;
  // Only from nearby can the point lie between the chord and the curve.
  if (Dot(a, b) > 0 || Distance(a, b) <= kResolution) return std::atan2(Cross(a, b), Dot(a, b));
  const double fraction = (from.fraction + to.fraction) / 2;
  const Corner middle{fraction, At(fraction)};
  return AngleOver(from, middle, point) + AngleOver(middle, to, point);
}

double Freeform::AngleSeenFrom(Vec2 point) const {
  double angle = 0;
  for (size_t i = 1; i < polygon_.size(); ++i)
    angle += AngleOver(polygon_[i - 1], polygon_[i], point);
  return angle;
}

double Freeform::Length() const {
  double length = 0;
  for (size_t i = 1; i < polygon_.size(); ++i) {
    length += Distance(polygon_[i - 1].point, polygon_[i].point);
  }
  return length;
}

double Freeform::AreaShare() const {
  double area = 0;
  for (size_t i = 1; i < polygon_.size(); ++i)
    area += Cross(polygon_[i - 1].point, polygon_[i].point) / 2;
  return area;
}

std::optional<Vec2> Freeform::SelfCrossing() const {
  if (ellipse_) return std::nullopt;
  const bool closed = Distance(polygon_.front().point, polygon_.back().point) <= kResolution;
  for (size_t i = 3; i < polygon_.size(); ++i) {
    const Vec2 start = polygon_[i - 1].point, along = polygon_[i].point - start;
    for (size_t j = closed && i + 1 == polygon_.size() ? 2 : 1; j + 1 < i; ++j) {
      const Vec2 offset = polygon_[j - 1].point - start;
      const Vec2 other = polygon_[j].point - polygon_[j - 1].point;
      const double slant = Cross(along, other);
      if (std::abs(slant) <= 1e-9 * std::abs(Dot(along, other))) continue;
      const double s = Cross(offset, other) / slant, t = Cross(offset, along) / slant;
      if (std::max(std::abs(s - 0.5), std::abs(t - 0.5)) <= 0.5 + 1e-9) return start + s * along;
    }
  }
  return std::nullopt;
}

std::vector<Vec2> Freeform::Approaches(const std::function<double(Vec2)>& distance) const {
  std::vector<Vec2> points;
  double before = distance(polygon_.front().point);
  for (size_t i = 1; i < polygon_.size(); ++i) {
    const Corner &from = polygon_[i - 1], &to = polygon_[i];
    const double after = distance(to.point);
    if (before + after <= 1.5 * Distance(from.point, to.point) + 2 * kResolution) {
      points.push_back(At(LeastBetween(from.fraction, to.fraction, distance)));
    }
    before = after;
  }
  return points;
}

}  // namespace toponym::modeling
