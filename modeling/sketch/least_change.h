// The linear algebra of the solver: a sparse Cholesky factorisation of J J^T, where the rows of J
// are the gradients of the equations. There may be too few equations, or too many.
#ifndef TOPONYM_MODELING_SKETCH_LEAST_CHANGE_H_
#define TOPONYM_MODELING_SKETCH_LEAST_CHANGE_H_

#include <memory>
#include <vector>

#include "modeling/sketch/equations.h"

namespace toponym::modeling::solver {

class LeastChange {
 public:
  // Just enough to outweigh rounding where equations depend on each other.
  static constexpr double kLeastDamping = 1e-13;

  explicit LeastChange(int unknowns);
  ~LeastChange();

  void Factor(const Equations& equations, double damping = kLeastDamping);

  // The x that makes |J x - wanted|^2 + damping |x|^2 least.
  std::vector<double> Solve(const std::vector<double>& wanted) const;

  // The equations whose gradients are combinations of earlier ones. It factors them anew.
  std::vector<int> Dependent(const Equations& equations);

 private:
  struct Data;

  std::unique_ptr<Data> data_;
};

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_LEAST_CHANGE_H_
