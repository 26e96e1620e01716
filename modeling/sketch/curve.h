// Lines, arcs and circles in a sketch's plane.
#ifndef TOPONYM_MODELING_SKETCH_CURVE_H_
#define TOPONYM_MODELING_SKETCH_CURVE_H_

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator*(double s, Vec2 v) { return {s * v.x, s * v.y}; }
inline double Dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double Cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double Distance(Vec2 a, Vec2 b) { return std::hypot(a.x - b.x, a.y - b.y); }

}  // namespace toponym::kernel

namespace toponym::modeling {

using kernel::Vec2;

// Points nearer than this, in millimetres, are one point, and a length below it is none.
inline constexpr double kResolution = 1e-5;

class Curve {
 public:
  // None where the points coincide, the radius is not positive, or the arc is straight.
  static std::optional<Curve> Line(std::string id, Vec2 from, Vec2 to);
  static std::optional<Curve> Circle(std::string id, Vec2 centre, double radius);
  static std::optional<Curve> Arc(std::string id, Vec2 from, Vec2 through, Vec2 to);

  const std::string& id() const { return id_; }
  Vec2 from() const { return from_; }
  Vec2 to() const { return to_; }
  bool is_line() const { return turn_ == 0; }
  bool is_circle() const;

  Vec2 Middle() const;
  Curve Reversed() const;
  double DistanceTo(Vec2 point) const;
  bool EndsAt(Vec2 point, double within = kResolution) const;

  // Whether the two are stretches of one line or one circle.
  bool SharesSupport(const Curve& other, double within) const;

  // The greatest value of Dot(point, direction) on it, for a unit direction.
  double Reach(Vec2 direction) const;

  // Over a closed loop, these add up to its signed area, and to its winding angle round `point`.
  double AreaShare() const;
  double AngleSeenFrom(Vec2 point) const;

  // Points among which are all those where the two cross, touch, or start to overlap.
  std::vector<Vec2> Suspects(const Curve& other) const;

 private:
  Curve(std::string id, Vec2 from, Vec2 to) : id_(std::move(id)), from_(from), to_(to) {}

  // How far the arc's own sense turns from `a` to `b`, from 0 to a full turn.
  double TurnBetween(Vec2 a, Vec2 b) const;
  bool Spans(Vec2 radial) const { return TurnBetween(from_ - centre_, radial) <= std::abs(turn_); }
  // Where the whole line or circle meets a line, or comes nearest to it.
  std::vector<Vec2> MeetLine(Vec2 origin, Vec2 direction) const;

  std::string id_;
  Vec2 from_, to_, centre_;
  double radius_ = 0;
  // In radians, counter-clockwise.
  double turn_ = 0;
};

// "(1, 2.5)".
std::string Format(Vec2 point);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_CURVE_H_
