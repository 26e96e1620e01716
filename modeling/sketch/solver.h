// Moves a drawing until its constraints hold, and says what they leave free or say twice.
#ifndef TOPONYM_MODELING_SKETCH_SOLVER_H_
#define TOPONYM_MODELING_SKETCH_SOLVER_H_

#include <utility>
#include <vector>

#include <absl/status/status.h>

#include "modeling/sketch/drawing.h"

namespace toponym::modeling {

struct Solution {
  // If the constraints cannot hold, this says which, and there are no figures.
  absl::Status status;
  // As in the drawing.
  std::vector<Figure> figures;
  // All but `curves`.
  v1::SketchResult report;
  // For each constraint with a side and a projected target, by position: the side that was taken.
  std::vector<std::pair<int, v1::Constraint::Side>> sides;
  // The drawing does not decide between this solution and another.
  bool forked = false;
};

// `sketch` gives the constraints and `join`, with their scalars evaluated.
Solution Solve(const Drawing& drawing, const v1::Sketch& sketch);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_SOLVER_H_
