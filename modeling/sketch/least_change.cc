#include "modeling/sketch/least_change.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <Eigen/SparseCholesky>

namespace toponym::modeling::solver {
namespace {

using Matrix = Eigen::SparseMatrix<double>;
using Entry = Eigen::Triplet<double>;
// Weights of equations, by row, with which their gradients cancel.
using Dependency = std::map<int, double>;

// An unknown that is in n equations puts a dense block of n by n into J J^T. So a busy one is split
// into copies that share its equations, with further rows that hold the copies equal (Vanderbei,
// "Splitting dense columns in sparse linear systems").
constexpr int kMostUses = 12;

bool HasSamePattern(const Matrix& a, const Matrix& b) {
  return a.rows() == b.rows() && a.nonZeros() == b.nonZeros() &&
         std::equal(a.outerIndexPtr(), a.outerIndexPtr() + a.cols(), b.outerIndexPtr()) &&
         std::equal(a.innerIndexPtr(), a.innerIndexPtr() + a.nonZeros(), b.innerIndexPtr());
}

void DropNoise(Dependency& dependency) {
  double largest = 0;
  for (const auto& [row, weight] : dependency) largest = std::max(largest, std::abs(weight));
  std::erase_if(dependency,
                [&](const auto& term) { return std::abs(term.second) <= 1e-6 * largest; });
}

// Gaussian elimination, until no two dependencies end in the same equation.
void Eliminate(Dependency dependency, std::map<int, Dependency>& by_last) {
  for (DropNoise(dependency); !dependency.empty(); DropNoise(dependency)) {
    const auto [last, weight] = *dependency.rbegin();
    const auto [other, is_new] = by_last.try_emplace(last, dependency);
    if (is_new) return;
    const double factor = weight / other->second.at(last);
    for (const auto& [row, share] : other->second) dependency[row] -= factor * share;
    dependency.erase(last);
  }
}

}  // namespace

struct LeastChange::Data {
  int unknowns;
  int equations = 0;
  // The first column of each unknown's copies, and one past the last of all.
  std::vector<int> columns;
  // A column for each copy, and a row for each equation and then each link between copies.
  Matrix jacobian;
  Matrix product;
  Eigen::SimplicialLDLT<Matrix> factors;

  double Spread(int unknown) const { return std::sqrt(columns[unknown + 1] - columns[unknown]); }
  void Assemble(const Equations& system);
  Dependency DependencyAt(int pivot, const std::vector<bool>& is_void) const;
};

void LeastChange::Data::Assemble(const Equations& system) {
  equations = system.size();
  std::vector<int> uses(unknowns);
  for (int row = 0; row < equations; ++row) {
    for (const Partial& partial : system.Gradient(row)) ++uses[partial.unknown];
  }
  std::vector<Entry> entries;
  int rows = equations;
  columns.assign(1, 0);
  for (int& count : uses) {
    int column = columns.back();
    for (; count > kMostUses; count -= kMostUses, ++rows) {
      entries.emplace_back(rows, column, 1);
      entries.emplace_back(rows, ++column, -1);
    }
    columns.push_back(column + 1);
    count = 0;
  }
  for (int row = 0; row < equations; ++row) {
    for (const auto& [unknown, value] : system.Gradient(row)) {
      entries.emplace_back(row, columns[unknown] + uses[unknown]++ / kMostUses,
                           Spread(unknown) * value);
    }
  }
  jacobian.resize(rows, columns.back());
  jacobian.setFromTriplets(entries.begin(), entries.end());
}

// Back substitution, which leaves out the other rows that have no pivot.
Dependency LeastChange::Data::DependencyAt(int pivot, const std::vector<bool>& is_void) const {
  const Matrix& lower = factors.matrixL().nestedExpression();
  std::vector<double> weights(pivot + 1);
  weights[pivot] = 1;
  Dependency dependency;
  for (int column = pivot; column >= 0; --column) {
    if (column < pivot && is_void[column]) continue;
    for (Matrix::InnerIterator entry(lower, column); entry && entry.row() <= pivot; ++entry) {
      weights[column] -= entry.value() * weights[entry.row()];
    }
    const int row = factors.permutationPinv().indices()[column];
    if (std::abs(weights[column]) > 1e-9 && row < equations) dependency[row] = weights[column];
  }
  return dependency;
}

LeastChange::LeastChange(int unknowns) : data_(std::make_unique<Data>()) {
  data_->unknowns = unknowns;
}
LeastChange::~LeastChange() = default;

void LeastChange::Factor(const Equations& equations, double damping) {
  data_->Assemble(equations);
  const Matrix& jacobian = data_->jacobian;
  std::vector<Entry> diagonal;
  diagonal.reserve(jacobian.rows());
  for (int row = 0; row < jacobian.rows(); ++row) {
    diagonal.emplace_back(row, row,
                          row < equations.size() ? damping : std::min(damping, kLeastDamping));
  }
  Matrix shift(jacobian.rows(), jacobian.rows());
  shift.setFromTriplets(diagonal.begin(), diagonal.end());
  Matrix product = Matrix(jacobian * Matrix(jacobian.transpose())) + shift;
  if (!HasSamePattern(product, data_->product)) data_->factors.analyzePattern(product);
  data_->factors.factorize(product);
  data_->product.swap(product);
}

std::vector<double> LeastChange::Solve(const std::vector<double>& wanted) const {
  std::vector<double> change(data_->unknowns);
  if (data_->factors.info() != Eigen::Success) return change;
  Eigen::VectorXd right = Eigen::VectorXd::Zero(data_->jacobian.rows());
  std::ranges::copy(wanted, right.data());
  const Eigen::VectorXd forces = data_->factors.solve(right);
  const Eigen::VectorXd copies = data_->jacobian.transpose() * forces;
  for (int i = 0; i < data_->unknowns; ++i)
    change[i] = data_->Spread(i) * copies[data_->columns[i]];
  return change;
}

std::vector<int> LeastChange::Dependent(const Equations& equations) {
  if (equations.size() == 0) return {};
  // The pivot of a dependent row is all damping, so it grows with the damping, and others do not.
  Factor(equations, kLeastDamping);
  const Eigen::VectorXd damped = data_->factors.vectorD();
  Factor(equations, kLeastDamping / 10);
  const Eigen::VectorXd pivots = data_->factors.vectorD();
  std::vector<bool> is_void(pivots.size());
  std::map<int, Dependency> by_last;
  for (int i = 0; i < pivots.size(); ++i) {
    is_void[i] = damped[i] > 3 * pivots[i];
    if (is_void[i]) Eliminate(data_->DependencyAt(i, is_void), by_last);
  }
  std::vector<int> rows;
  rows.reserve(by_last.size());
  for (const auto& [last, dependency] : by_last) rows.push_back(last);
  return rows;
}

}  // namespace toponym::modeling::solver
