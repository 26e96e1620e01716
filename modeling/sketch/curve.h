// The curves of a sketch, in its plane.
#ifndef TOPONYM_MODELING_SKETCH_CURVE_H_
#define TOPONYM_MODELING_SKETCH_CURVE_H_

#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kernel_adapter/profile.h"

namespace toponym::kernel {

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator*(double s, Vec2 v) { return {s * v.x, s * v.y}; }
inline double Dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double Cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double Distance(Vec2 a, Vec2 b) { return std::hypot(a.x - b.x, a.y - b.y); }
inline double Norm(Vec2 v) { return std::hypot(v.x, v.y); }
// A quarter turn counter-clockwise.
inline Vec2 Left(Vec2 v) { return {-v.y, v.x}; }

}  // namespace toponym::kernel

namespace toponym::modeling {

using kernel::Vec2;

// Points nearer than this, in millimetres, are one point, and a length below it is none.
inline constexpr double kResolution = 1e-5;

class Freeform;

class Curve {
 public:
  // None where the points coincide, the radius is not positive, or the arc is straight.
  static std::optional<Curve> Line(std::string id, Vec2 from, Vec2 to);
  static std::optional<Curve> Circle(std::string id, Vec2 centre, double radius);
  static std::optional<Curve> Arc(std::string id, Vec2 from, Vec2 through, Vec2 to);
  // In radians. A negative `turn` is clockwise.
  static std::optional<Curve> Arc(std::string id, Vec2 centre, double radius, double start,
                                  double turn);
  static std::optional<Curve> Ellipse(std::string id, const kernel::Ellipse& ellipse);
  // Precondition: its knots fit its poles and its degree, and its weights are positive.
  static std::optional<Curve> Spline(std::string id, kernel::Spline spline);

  const std::string& id() const { return id_; }
  Vec2 from() const { return from_; }
  Vec2 to() const { return to_; }
  bool is_line() const { return turn_ == 0 && !freeform_; }
  // A whole circle.
  bool is_circle() const;
  // A circle or an arc of one.
  bool is_circular() const { return turn_ != 0; }
  // It is a loop by itself.
  bool is_closed() const { return Distance(from_, to_) <= kResolution; }
  // Null unless it is an ellipse or a spline.
  const Freeform* freeform() const { return freeform_.get(); }

  // Of a circular curve. It turns counter-clockwise by so many radians.
  Vec2 centre() const { return centre_; }
  double radius() const { return radius_; }
  double turn() const { return turn_; }

  // `fraction` runs from 0 to 1, evenly along a line or an arc. The tangent is a unit vector.
  Vec2 At(double fraction) const;
  Vec2 TangentAt(double fraction) const;
  Vec2 Middle() const { return At(0.5); }
  Curve Reversed() const;
  Curve Renamed(std::string id) const;
  kernel::Segment AsSegment() const;

  double DistanceTo(Vec2 point) const;
  bool EndsAt(Vec2 point, double within = kResolution) const;

  // Whether the two are stretches of one curve.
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
  static std::optional<Curve> Of(std::string id, Freeform freeform);

  // How far the arc's own sense turns from `a` to `b`, from 0 to a full turn.
  double TurnBetween(Vec2 a, Vec2 b) const;
  bool Spans(Vec2 radial) const { return TurnBetween(from_ - centre_, radial) <= std::abs(turn_); }
  // Where the whole line or circle meets a line, or comes nearest to it.
  std::vector<Vec2> MeetLine(Vec2 origin, Vec2 direction) const;

  std::string id_;
  Vec2 from_, to_, centre_;
  double radius_ = 0;
  double turn_ = 0;
  std::shared_ptr<const Freeform> freeform_;
};

// A point that is drawn for its own sake, such as the place of a hole.
struct SketchPoint {
  std::string id;
  Vec2 at;
  bool construction = false;
};

// "(1, 2.5)".
std::string Format(Vec2 point);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_CURVE_H_
