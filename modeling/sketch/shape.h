// A figure as the solver sees it: a few unknowns, from which its points and directions follow.
#ifndef TOPONYM_MODELING_SKETCH_SHAPE_H_
#define TOPONYM_MODELING_SKETCH_SHAPE_H_

#include <optional>
#include <span>
#include <vector>

#include "modeling/sketch/drawing.h"
#include "modeling/sketch/equations.h"
#include "modeling/sketch/spline_basis.h"
#include "modeling/sketch/targets.h"

namespace toponym::modeling::solver {

Form FormOf(const Figure& figure);

// Documents keep these for projections, so their order is fixed. Angles are in radians.
//
//   point                 x, y
//   line                  x and y of each end
//   projected line        x and y of the middle, angle, length; so that it swings and does not
//   shrink circle, arc           x and y of the centre, radius; start and end angle ellipse, its
//   arc      x and y of the centre, both radii, angle; start and end angle spline                x
//   and y of each pole
std::vector<double> UnknownsOf(const Figure& figure);

// The figure with other values of its unknowns. None if it has then shrunk to nothing, or beyond.
std::optional<Figure> Reshaped(Figure figure, std::span<const double> unknowns);

// The positions of the angles among them.
std::vector<int> AnglesOf(const Figure& figure);

struct Shape {
  // Its unknowns start at `offset` among the sketch's.
  Shape(const Figure& figure, int offset);

  Form form;
  int first, count;
  bool projected;
  // -1 for a clockwise arc or a reversed spline.
  double sense = 1;
  std::optional<SplineBasis> basis;
};

// A place on a curve, and a vector that points along the curve there.
struct Station {
  Point point, direction;
};

// The shapes at one value of the unknowns. It refers to its arguments.
class Pose {
 public:
  // Without a tape, all terms are constants. With one, those of the sketch's own origin and axes
  // are.
  Pose(const std::vector<Shape>& shapes, const std::vector<double>& unknowns,
       const std::vector<double>& scales, Tape* tape = nullptr)
      : shapes_(shapes), unknowns_(unknowns), scales_(scales), tape_(tape) {}

  const Shape& shape(const Target& target) const { return shapes_[target.figure]; }

  Term Unknown(int index) const;
  Term Unknown(const Target& target, int index) const {
    return Unknown(shape(target).first + index);
  }

  // Precondition: it is a point.
  Point PointOf(const Target& target) const;

  // These are of the target's whole curve, which must have such a thing.
  Point Centre(const Target& target) const { return {Unknown(target, 0), Unknown(target, 1)}; }
  Term Radius(const Target& target) const { return Unknown(target, 2); }
  Term MinorRadius(const Target& ellipse) const { return Unknown(ellipse, 3); }
  // Positive.
  Term Turn(const Target& arc) const;
  // From a line's start to its end.
  Point Span(const Target& line) const;
  Point Start(const Target& line) const { return OnLine(line, 0); }
  Station At(const Target& target, const Term& fraction) const;

 private:
  Point OnLine(const Target& line, double fraction) const;
  Station OnEllipse(const Target& target, const Term& angle) const;
  Point Focus(const Target& ellipse, double side) const;

  const std::vector<Shape>& shapes_;
  const std::vector<double>& unknowns_;
  const std::vector<double>& scales_;
  Tape* tape_;
};

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_SHAPE_H_
