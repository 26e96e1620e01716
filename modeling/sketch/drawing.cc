#include "modeling/sketch/drawing.h"

#include "modeling/errors.h"
#include "modeling/parameters.h"
#include "naming/name.h"

namespace toponym::modeling {
namespace {

Vec2 ToVec2(const Scalars& point) { return {point[0].number_value(), point[1].number_value()}; }

}  // namespace

absl::StatusOr<Curve> Draw(const v1::Curve& curve) {
  const std::string& id = curve.id();
  if (curve.has_line()) {
    const Vec2 from = ToVec2(curve.line().from());
    if (auto line = Curve::Line(id, from, ToVec2(curve.line().to()))) return *line;
    return Failure("the line ", naming::Quote(id), " has zero length, at ", Format(from));
  }
  if (curve.has_circle()) {
    const double radius = curve.circle().radius().number_value();
    if (auto circle = Curve::Circle(id, ToVec2(curve.circle().center()), radius)) return *circle;
    return Failure("the radius of ", naming::Quote(id), " is ", radius, ", and must be positive");
  }
  const v1::Curve::Arc& arc = curve.arc();
  if (auto drawn = Curve::Arc(id, ToVec2(arc.from()), ToVec2(arc.through()), ToVec2(arc.to()))) {
    return *drawn;
  }
  return Failure("the three points of the arc ", naming::Quote(id), " lie on one line");
}

}  // namespace toponym::modeling
