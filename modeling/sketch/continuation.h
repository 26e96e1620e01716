// Solves equations by continuation, which keeps to the branch on which the unknowns start.
//
// Whatever an equation misses by at the start is first allowed, and then withdrawn in steps. Each
// step is solved by Newton's method with the least change. It is taken back and halved if any
// gradient has turned far, or if the Jacobian has turned inside out, as it does when a triangle
// passes through a straight line into its mirror image.
#ifndef TOPONYM_MODELING_SKETCH_CONTINUATION_H_
#define TOPONYM_MODELING_SKETCH_CONTINUATION_H_

#include <functional>
#include <vector>

#include "modeling/sketch/equations.h"

namespace toponym::modeling::solver {

struct System {
  std::vector<double> start;
  // As for `Tape::Unknown`.
  std::vector<double> scales;
  std::function<Equations(const std::vector<double>& unknowns)> evaluate;
};

struct Arrival {
  std::vector<double> unknowns;
  // Where the steps gave out, if they did.
  std::vector<double> stall;
  // The way led through a pose at which branches meet, so the choice between them was arbitrary.
  bool forked = false;
  // The owners of the equations that pull against each other, the hardest first. Empty if all
  // hold.
  std::vector<int> strained;
};

Arrival Continue(const System& system);

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_CONTINUATION_H_
