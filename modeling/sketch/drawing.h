// Between a document's curves and their geometry. All scalars have been evaluated.
#ifndef TOPONYM_MODELING_SKETCH_DRAWING_H_
#define TOPONYM_MODELING_SKETCH_DRAWING_H_

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/sketch/curve.h"
#include "toponym/v1/sketch.pb.h"

namespace toponym::modeling {

// A curve, or without one a point.
struct Figure {
  std::string id;
  std::optional<Curve> curve;
  Vec2 at;
  bool construction = false;
  // Constraints cannot move it.
  bool projected = false;
  // For a projection: its unknowns when the drawing was made, if they are known.
  std::vector<double> drawn;
};

struct Drawing {
  std::vector<Figure> figures;
  // They keep each shorthand what it is, and bear its id.
  std::vector<v1::Constraint> ties;
};

// Adds any curve but a projection. Fails if it is degenerate.
absl::Status Draw(const v1::Curve& curve, Drawing& drawing);

// With its defaults filled in. Its knots need not fit.
kernel::Spline SplineOf(const v1::Curve::Spline& spline);

// As a plain curve of a document.
v1::Curve Transcribe(const Figure& figure);

Vec2 ToVec2(const google::protobuf::RepeatedPtrField<google::protobuf::Value>& point);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_DRAWING_H_
