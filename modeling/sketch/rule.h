// A constraint with its targets found, and the equations that it stands for.
#ifndef TOPONYM_MODELING_SKETCH_RULE_H_
#define TOPONYM_MODELING_SKETCH_RULE_H_

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "modeling/sketch/shape.h"

namespace toponym::modeling::solver {

struct Rule {
  v1::Constraint::Kind kind = v1::Constraint::KIND_UNSPECIFIED;
  std::vector<Target> of;
  // Angles are in radians.
  double value = 0;
  // DISTANCE_X and DISTANCE_Y measure along this.
  Vec2 along;
  bool reference = false;
  v1::Constraint::Side side = v1::Constraint::SIDE_UNSPECIFIED;

  // What reports call it.
  std::string name;
  // Its place among the document's constraints. None if a curve or `join` brought it in.
  std::optional<int> position;

  // For FIXED: the coordinates of the point, or the unknowns of the curve.
  std::vector<double> pinned;
  // TANGENT or PERPENDICULAR must bring an end to the other target, as nothing else does.
  bool joins = false;
  // For each of the first two targets that is an ellipse or a spline: a further unknown, which is
  // the fraction along it at which it is met.
  std::array<std::optional<int>, 2> sliders;
};

// Whether it is about the directions of two curves where they meet.
bool IsCrossing(const Rule& rule);

// Settles what the drawing decides: the rule's side, and what it pins. Puts its targets in the
// order that `Write` expects.
void FitToDrawing(Rule& rule, const Pose& drawing);

// Where that slider starts. None if the rule has no such slider.
std::optional<double> StartOfSlider(const Rule& rule, int index, const Pose& drawing);

// Adds its equations. For a dimension, returns what it measures.
double Write(const Rule& rule, int owner, const Pose& pose, Equations& equations);

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_RULE_H_
