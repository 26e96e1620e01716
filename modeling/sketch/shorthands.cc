#include "modeling/sketch/shorthands.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "modeling/errors.h"
#include "modeling/sketch/angles.h"
#include "modeling/sketch/members.h"
#include "naming/name.h"

namespace toponym::modeling {
namespace {

using angles::kHalfTurn;
using naming::Quote;
using v1::Constraint;

// Above this, every member is a sound curve.
constexpr double kLeastSize = 10 * kResolution;

// Adds a shorthand's members in the order of their ids.
class Pen {
 public:
  Pen(const v1::Curve& shorthand, Drawing& drawing)
      : shorthand_(shorthand), ids_(MemberIds(shorthand)), drawing_(drawing) {}

  const std::string& id() const { return shorthand_.id(); }
  const std::string& member(int index) const { return ids_[index]; }

  void Line(Vec2 from, Vec2 to) {
    Add(Curve::Line(ids_[next_], from, to), shorthand_.construction());
  }
  void Arc(Vec2 centre, double radius, double start, double turn) {
    Add(Curve::Arc(ids_[next_], centre, radius, start, turn), shorthand_.construction());
  }
  void GuideCircle(Vec2 centre, double radius) {
    Add(Curve::Circle(ids_[next_], centre, radius), true);
  }
  void Centre(Vec2 at) { drawing_.figures.push_back({ids_[next_++], std::nullopt, at, true}); }

  void Tie(Constraint::Kind kind, const std::vector<std::string>& targets) {
    Constraint& tie = drawing_.ties.emplace_back();
    tie.set_id(id());
    tie.set_kind(kind);
    tie.mutable_of()->Assign(targets.begin(), targets.end());
  }

  // Ties each member so far to the next, and the last to the first.
  void Close(Constraint::Kind kind) {
    for (size_t i = 0; i < next_; ++i)
      Tie(kind, {ids_[i] + ".to", ids_[(i + 1) % next_] + ".from"});
  }

 private:
  void Add(std::optional<Curve> curve, bool construction) {
    drawing_.figures.push_back({ids_[next_++], std::move(curve), {}, construction});
  }

  const v1::Curve& shorthand_;
  const std::vector<std::string> ids_;
  Drawing& drawing_;
  size_t next_ = 0;
};

std::array<Vec2, 2> OppositeCorners(const v1::Curve::Rectangle& rectangle) {
  if (!rectangle.to().empty()) return {ToVec2(rectangle.from()), ToVec2(rectangle.to())};
  const Vec2 size = ToVec2(rectangle.size());
  const Vec2 from =
      rectangle.from().empty() ? ToVec2(rectangle.center()) - 0.5 * size : ToVec2(rectangle.from());
  return {from, from + size};
}

absl::Status Expand(const v1::Curve::Rectangle& rectangle, Pen& pen) {
  const auto [a, b] = OppositeCorners(rectangle);
  const auto [left, right] = std::minmax(a.x, b.x);
  const auto [bottom, top] = std::minmax(a.y, b.y);
  const double narrow = std::min(right - left, top - bottom);
  if (narrow <= kLeastSize) return Failure("the rectangle ", Quote(pen.id()), " has no area");
  const bool rounded = rectangle.has_corner_radius();
  const double r = rectangle.corner_radius().number_value();
  if (rounded && std::min(r, narrow - 2 * r) <= kLeastSize) {
    return Failure("the corner radius of ", Quote(pen.id()), " is ", r,
                   ", and must be between 0 and ", narrow / 2);
  }
  const std::array<Vec2, 4> hubs = {
      {{left + r, bottom + r}, {right - r, bottom + r}, {right - r, top - r}, {left + r, top - r}}};
  const int stride = rounded ? 2 : 1;
  Vec2 outward{0, -r};
  for (int i = 0; i < 4; ++i, outward = Left(outward)) {
    pen.Line(hubs[i] + outward, hubs[(i + 1) % 4] + outward);
    pen.Tie(i % 2 == 0 ? Constraint::HORIZONTAL : Constraint::VERTICAL, {pen.member(stride * i)});
    if (!rounded) continue;
    pen.Arc(hubs[(i + 1) % 4], r, (i - 1) * kHalfTurn / 2, kHalfTurn / 2);
    if (i > 0) pen.Tie(Constraint::EQUAL, {pen.member(1), pen.member(2 * i + 1)});
  }
  pen.Close(rounded ? Constraint::TANGENT : Constraint::COINCIDENT);
  pen.Centre(0.5 * (a + b));
  pen.Tie(Constraint::SYMMETRIC,
          {pen.member(0) + ".from", pen.member(2 * stride) + ".from", pen.member(4 * stride)});
  return absl::OkStatus();
}

absl::Status Expand(const v1::Curve::Polygon& polygon, Pen& pen) {
  const double given = polygon.sides().number_value();
  if (given != std::round(given) || given < 3 || given > kMostSides) {
    return Failure("the polygon ", Quote(pen.id()), " has ", given,
                   " sides, and must have a whole number from 3 to ", kMostSides);
  }
  const int sides = static_cast<int>(given);
  const double step = angles::kFullTurn / sides;
  const double radius = polygon.has_radius()
                            ? polygon.radius().number_value()
                            : polygon.across_flats().number_value() / 2 / std::cos(step / 2);
  if (radius * std::sin(step / 2) <= kLeastSize)
    return Failure("the polygon ", Quote(pen.id()), " has no area");
  const Vec2 centre = ToVec2(polygon.center());
  const auto corner = [&](int i) {
    return centre + angles::Polar(radius, angles::Radians(polygon.angle().number_value()) +
                                              (i % sides) * step);
  };
  const std::string& circle = pen.member(sides);
  for (int i = 0; i < sides; ++i) {
    pen.Line(corner(i), corner(i + 1));
    pen.Tie(Constraint::POINT_ON_CURVE, {pen.member(i) + ".from", circle});
    if (i > 0) pen.Tie(Constraint::EQUAL, {pen.member(i - 1), pen.member(i)});
  }
  pen.Close(Constraint::COINCIDENT);
  pen.GuideCircle(centre, radius);
  pen.Centre(centre);
  pen.Tie(Constraint::COINCIDENT, {circle + ".center", pen.member(sides + 1)});
  return absl::OkStatus();
}

absl::Status Expand(const v1::Curve::Slot& slot, Pen& pen) {
  const Vec2 from = ToVec2(slot.from()), to = ToVec2(slot.to());
  const double radius = slot.width().number_value() / 2, length = Distance(from, to);
  if (length <= kLeastSize) return Failure("the slot ", Quote(pen.id()), " has zero length");
  if (radius <= kLeastSize) {
    return Failure("the width of ", Quote(pen.id()), " is ", 2 * radius, ", and must be positive");
  }
  const Vec2 left = radius / length * Left(to - from);
  pen.Line(from - left, to - left);
  pen.Arc(to, radius, angles::AngleOf(-1 * left), kHalfTurn);
  pen.Line(to + left, from + left);
  pen.Arc(from, radius, angles::AngleOf(left), kHalfTurn);
  pen.Close(Constraint::TANGENT);
  pen.Tie(Constraint::EQUAL, {pen.member(1), pen.member(3)});
  return absl::OkStatus();
}

}  // namespace

absl::Status Expand(const v1::Curve& shorthand, Drawing& drawing) {
  Pen pen(shorthand, drawing);
  if (shorthand.has_rectangle()) return Expand(shorthand.rectangle(), pen);
  return shorthand.has_slot() ? Expand(shorthand.slot(), pen) : Expand(shorthand.polygon(), pen);
}

}  // namespace toponym::modeling
