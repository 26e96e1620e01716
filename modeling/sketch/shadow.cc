#include "modeling/sketch/shadow.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "modeling/sketch/angles.h"
#include "modeling/sketch/freeform.h"

namespace toponym::modeling {
namespace {

using angles::kFullTurn;
using kernel::Frame;
using kernel::SpaceConic;
using kernel::SpaceLine;
using kernel::SpaceSpline;
using naming::Vec3;

// Axes that differ by less are those of a circle.
constexpr double kRound = 1e-7;

Vec2 Flat(Vec3 vector, const Frame& frame) {
  return {Dot(vector, frame.x), Dot(vector, Cross(frame.normal, frame.x))};
}

Figure Cast(const std::string& id, const SpaceLine& line, const Frame& frame) {
  const Vec2 from = ShadowOf(line.from, frame);
  return {id, Curve::Line(id, from, ShadowOf(line.to, frame)), from};
}

Figure Cast(const std::string& id, const SpaceSpline& curve, const Frame& frame) {
  kernel::Spline spline = curve.spline;
  spline.poles.clear();
  for (const Vec3 pole : curve.poles) spline.poles.push_back(ShadowOf(pole, frame));
  return {id, Curve::Spline(id, spline), spline.poles.front()};
}

// The shadows of two axes are not perpendicular, but those of some two others are.
kernel::Ellipse Flat(const SpaceConic& conic, const Frame& frame) {
  const Vec2 u = Flat(conic.major, frame), v = Flat(conic.minor, frame);
  const double shift = std::atan2(2 * Dot(u, v), Dot(u, u) - Dot(v, v)) / 2;
  const auto [cosine, sine] = angles::Polar(1, shift);
  kernel::Ellipse ellipse{ShadowOf(conic.centre, frame), cosine * u + sine * v,
                          cosine * v - sine * u, conic.start - shift, conic.turn};
  // Which end of the major axis is which must not be the kernel's choice.
  if (Dot(ellipse.major, {0.9, 0.4}) < 0) {
    ellipse = {ellipse.centre, -1 * ellipse.major, -1 * ellipse.minor,
               ellipse.start + angles::kHalfTurn, ellipse.turn};
  }
  return ellipse;
}

std::optional<Curve> EdgeOn(const std::string& id, const kernel::Ellipse& ellipse, Vec2 axis) {
  const auto spans = [&](double angle) {
    return angles::Positive(angle - ellipse.start) <= ellipse.turn;
  };
  const double first = std::cos(ellipse.start), last = std::cos(ellipse.start + ellipse.turn);
  Vec2 from =
      ellipse.centre + (spans(angles::kHalfTurn) ? -1 : std::min(first, last)) * ellipse.major;
  Vec2 to = ellipse.centre + (spans(0) ? 1 : std::max(first, last)) * ellipse.major;
  if (Cross(ellipse.major, axis) < 0) std::swap(from, to);
  return Curve::Line(id, from, to);
}

Figure Cast(const std::string& id, const SpaceConic& conic, const Frame& frame) {
  const kernel::Ellipse ellipse = Flat(conic, frame);
  const auto& [centre, major, minor, start, turn] = ellipse;
  Figure figure{.id = id, .at = centre + std::cos(start) * major + std::sin(start) * minor};
  if (Norm(minor) <= kResolution) {
    figure.curve = EdgeOn(id, ellipse, Flat(Cross(conic.major, conic.minor), frame));
  } else if (Norm(major) - Norm(minor) > kRound) {
    figure.curve = Curve::Ellipse(id, ellipse);
  } else if (turn == kFullTurn) {
    figure.curve = Curve::Circle(id, centre, Norm(major));
  } else {
    figure.curve = Curve::Arc(id, centre, Norm(major), angles::AngleOf(figure.at - centre),
                              std::copysign(turn, Cross(major, minor)));
  }
  return figure;
}

}  // namespace

kernel::SpaceCurve InSpace(const Curve& curve, const Frame& frame) {
  const auto lift = [&](Vec2 vector) { return Frame{{}, frame.normal, frame.x}.At(vector); };
  if (curve.is_line()) return SpaceLine{frame.At(curve.from()), frame.At(curve.to())};
  if (curve.is_circular()) {
    const Vec2 radial = curve.from() - curve.centre();
    return SpaceConic{frame.At(curve.centre()), lift(radial),
                      lift(std::copysign(1, curve.turn()) * Left(radial)), 0,
                      std::abs(curve.turn())};
  }
  if (const auto& ellipse = curve.freeform()->ellipse()) {
    return SpaceConic{frame.At(ellipse->centre), lift(ellipse->major), lift(ellipse->minor),
                      ellipse->start, ellipse->turn};
  }
  SpaceSpline spline{*curve.freeform()->spline()};
  for (const Vec2 pole : spline.spline.poles) spline.poles.push_back(frame.At(pole));
  return spline;
}

kernel::SpaceCurve Reversed(kernel::SpaceCurve curve) {
  if (auto* line = std::get_if<SpaceLine>(&curve)) std::swap(line->from, line->to);
  if (auto* spline = std::get_if<SpaceSpline>(&curve))
    spline->spline.reversed = !spline->spline.reversed;
  if (auto* conic = std::get_if<SpaceConic>(&curve)) {
    conic->minor = -conic->minor;
    conic->start = -conic->start - conic->turn;
  }
  return curve;
}

Vec2 ShadowOf(Vec3 point, const Frame& frame) { return Flat(point - frame.origin, frame); }

Figure ShadowOf(const std::string& id, const kernel::SpaceCurve& curve, const Frame& frame) {
  return std::visit([&](const auto& one) { return Cast(id, one, frame); }, curve);
}

}  // namespace toponym::modeling
