// An ellipse or a spline. What has a formula for lines and arcs is found here by a search, which
// starts from a polygon that follows the curve closely.
#ifndef TOPONYM_MODELING_SKETCH_FREEFORM_H_
#define TOPONYM_MODELING_SKETCH_FREEFORM_H_

#include <functional>
#include <optional>
#include <vector>

#include "modeling/sketch/curve.h"
#include "modeling/sketch/spline_basis.h"

namespace toponym::modeling {

// A place on it is a fraction of its range of parameters, from 0 to 1. See `Curve` for the rest.
class Freeform {
 public:
  explicit Freeform(const kernel::Ellipse& ellipse);
  explicit Freeform(kernel::Spline spline);

  // It is one of these.
  const std::optional<kernel::Ellipse>& ellipse() const { return ellipse_; }
  const std::optional<kernel::Spline>& spline() const { return spline_; }

  Vec2 At(double fraction) const;
  Vec2 TangentAt(double fraction) const;
  Freeform Reversed() const;

  // The place whose point has the least `cost`.
  double Least(const std::function<double(Vec2)>& cost) const;
  double Nearest(Vec2 point) const;
  double Reach(Vec2 direction) const;
  double AngleSeenFrom(Vec2 point) const;

  // Those of the polygon.
  double Length() const;
  double AreaShare() const;
  std::optional<Vec2> SelfCrossing() const;

  // Points among which are all those where the `distance` from something falls to zero.
  std::vector<Vec2> Approaches(const std::function<double(Vec2)>& distance) const;

 private:
  struct Corner {
    double fraction;
    Vec2 point;
  };

  void AddCorners(double from, double to, int count);
  double LeastBetween(double low, double high, const std::function<double(Vec2)>& cost) const;
  double AngleOver(const Corner& from, const Corner& to, Vec2 point) const;

  std::optional<kernel::Ellipse> ellipse_;
  std::optional<kernel::Spline> spline_;
  std::optional<SplineBasis> basis_;
  std::vector<Corner> polygon_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_FREEFORM_H_
