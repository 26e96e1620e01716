// Figures and rules, as one system of equations.
#ifndef TOPONYM_MODELING_SKETCH_PROBLEM_H_
#define TOPONYM_MODELING_SKETCH_PROBLEM_H_

#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/sketch/continuation.h"
#include "modeling/sketch/rule.h"

namespace toponym::modeling::solver {

// Puts the sketch's origin and axes in front, as `Targets` numbers them.
std::vector<Figure> WithAxes(std::vector<Figure> figures);

// Here and below, the figures are `WithAxes`.
Targets TargetsOf(const std::vector<Figure>& figures);

// The curve or the point that a constraint would mean by `target`.
absl::StatusOr<Figure> Select(const std::vector<Figure>& figures, const std::string& target);

class Problem {
 public:
  // The figures are the drawing. An equation's owner is the position of its rule.
  Problem(const std::vector<Figure>& figures, std::vector<Rule> rules);

  // Fitted to the drawing.
  const std::vector<Rule>& rules() const { return rules_; }
  const std::vector<double>& start() const { return start_; }
  Pose drawing() const { return {shapes_, start_, scales_}; }

  // Those of one figure.
  std::span<const double> Of(int figure, const std::vector<double>& unknowns) const;
  // All but those of the origin and the axes.
  int free_unknowns() const;

  Equations Evaluate(const std::vector<double>& unknowns) const;
  // For each rule that is a dimension, what it measures.
  std::vector<double> Measure(const std::vector<double>& unknowns) const;

  // It starts from the drawing, enlarged about the origin by `zoom`.
  Arrival Solve(double zoom = 1) const;

 private:
  void Add(const Figure& figure);
  void AddSliders(Rule& rule);

  std::vector<Shape> shapes_;
  std::vector<Rule> rules_;
  std::vector<double> start_, scales_;
  // The unknowns that grow with the drawing: no angles, fractions, or those of the axes.
  std::vector<bool> is_length_;
};

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_PROBLEM_H_
