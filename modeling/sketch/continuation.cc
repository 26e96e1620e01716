#include "modeling/sketch/continuation.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <random>
#include <utility>

#include "modeling/sketch/least_change.h"
#include "naming/ranges.h"

namespace toponym::modeling::solver {
namespace {

using Vector = std::vector<double>;

// In millimetres. Projections bring the kernel's errors in, so redundant equations agree no better.
constexpr double kSolved = 1e-6;
// As shares of the sketch's size: on the way, and at the end.
constexpr double kRough = 1e-8;
constexpr double kFine = 1e-13;

constexpr double kLeastAlignment = 0.94;  // The cosine of 20 degrees.
constexpr double kShortestStride = 1.0 / (1 << 18);
constexpr int kMostStrides = 500;
constexpr int kMostCorrections = 14;
constexpr int kMostDescents = 150;
// Hides the directions in which equations depend on each other but for rounding.
constexpr double kBlur = 1e-6;

// Infinite if any is no number.
double Largest(const Vector& v) {
  double largest = 0;
  for (const double x : v) largest = std::isnan(x) ? HUGE_VAL : std::max(largest, std::abs(x));
  return largest;
}

double Dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}
double Norm(const Vector& v) { return std::sqrt(Dot(v, v)); }

Vector Minus(Vector a, const Vector& b) {
  for (size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

// From -1 to 1, and the same in every run.
Vector Noise(size_t size) {
  std::minstd_rand random;
  Vector noise(size);
  for (double& x : noise) x = 2.0 * static_cast<double>(random()) / std::minstd_rand::max() - 1;
  return noise;
}

struct State {
  Vector unknowns;
  Equations equations;
};

// By how many millimetres each equation is off, with the steepness that it has in `gauge`.
Vector Misfits(const Equations& equations, const Vector& allowances, const Equations& gauge) {
  Vector misfits(equations.size());
  for (int row = 0; row < equations.size(); ++row) {
    misfits[row] = equations[row].Excess(allowances[row]) / gauge[row].steepness;
  }
  return misfits;
}

class Tracker {
 public:
  explicit Tracker(const System& system)
      : system_(system),
        size_(1 + Largest(system.start)),
        algebra_(static_cast<int>(system.start.size())),
        start_{system.start, system.evaluate(system.start)},
        state_(start_),
        none_(start_.equations.size()),
        scratch_(system.start.size()) {}

  Arrival Run() {
    if (Largest(Misfits(state_)) <= 100 * kFine * size_) return {state_.unknowns};
    // Redundant constraints agree only once they hold. So the drawing is first tidied at its own
    // size, and then resized; but if that leads nowhere, both are done at once.
    Vector own_size = Allowances();
    for (int row = 0; row < state_.equations.size(); ++row) {
      if (!state_.equations[row].driven) own_size[row] = 0;
    }
    double reached = Follow(own_size) < 1 ? 0 : Follow(none_);
    Vector stall;
    if (reached < 1) {
      stall = state_.unknowns;
      state_ = start_;
      reached = Follow(none_);
    }
    if (reached == 1) stall.clear();
    Descend();
    // A solution may itself be where branches meet, and the last strides to it then fail.
    if (IsSolved()) return {state_.unknowns, stall, reached < 0.99};
    // At such a place no direction leads downhill, until the balance is upset.
    const State stuck = state_;
    state_ = Moved(state_, Noise(state_.unknowns.size()), 1e-4 * size_);
    Descend();
    if (IsSolved()) return {state_.unknowns, stall, true};
    state_ = stuck;
    return {state_.unknowns, stall, false, Strained()};
  }

 private:
  Vector Misfits(const State& state) const {
    return solver::Misfits(state.equations, none_, state.equations);
  }
  bool IsSolved() const { return Largest(Misfits(state_)) <= kSolved; }

  // Those with which all equations hold as they are.
  Vector Allowances() const {
    Vector allowances = none_;
    for (int row = 0; row < state_.equations.size(); ++row)
      allowances[row] = state_.equations[row].Excess(0);
    return allowances;
  }

  State Moved(const State& state, const Vector& change, double factor) const {
    Vector unknowns = state.unknowns;
    for (size_t i = 0; i < unknowns.size(); ++i)
      unknowns[i] += factor * system_.scales[i] * change[i];
    Equations equations = system_.evaluate(unknowns);
    return {std::move(unknowns), std::move(equations)};
  }

  // Returns the share of the way that it came.
  double Follow(const Vector& goal) {
    const Vector first = Allowances();
    double done = 0, stride = 1;
    for (int i = 0; done < 1 && stride >= kShortestStride && i < kMostStrides; ++i) {
      stride = std::min(stride, 1 - done);
      Vector allowances = goal;
      for (size_t row = 0; row < goal.size(); ++row)
        allowances[row] = std::lerp(first[row], goal[row], done + stride);
      if (Stride(allowances)) {
        done += stride;
        stride *= 2;
      } else {
        stride /= 2;
      }
    }
    return done;
  }

  // Leaves the state as it is unless Newton's method converges on this branch.
  bool Stride(const Vector& allowances) {
    std::optional<State> trial;
    double last_change = HUGE_VAL;
    for (int i = 0; i < kMostCorrections; ++i) {
      const State& now = trial ? *trial : state_;
      const Vector misfits = solver::Misfits(now.equations, allowances, now.equations);
      if (Largest(misfits) <= kRough * size_) return Accept(std::move(trial), i);
      algebra_.Factor(now.equations);
      const Vector change = algebra_.Solve(misfits);
      // Redundant dimensions may disagree on the way, and the best compromise will do.
      if (Norm(now.equations.Times(change)) <= 1e-2 * Norm(misfits))
        return Accept(std::move(trial), i);
      if (Largest(change) >= last_change) return false;
      last_change = Largest(change);
      trial = Moved(now, change, -1);
      if (HasTurned(trial->equations)) return false;
    }
    return false;
  }

  bool Accept(std::optional<State> trial, int corrections) {
    // What one correction solves is linear, and has no branches.
    if (corrections > 1 && IsMirrored(trial->equations)) return false;
    if (trial) state_ = *std::move(trial);
    return true;
  }

  bool HasTurned(const Equations& next) {
    for (int row = 0; row < next.size(); ++row) {
      double before = 0, after = 0, cosine = 0;
      for (const auto& [unknown, value] : state_.equations.Gradient(row)) {
        scratch_[unknown] = value;
        before += value * value;
      }
      for (const auto& [unknown, value] : next.Gradient(row)) {
        cosine += scratch_[unknown] * value;
        after += value * value;
      }
      for (const Partial& partial : state_.equations.Gradient(row)) scratch_[partial.unknown] = 0;
      if (std::isnan(after) || (before > 0 && after > 0 && cosine < kLeastAlignment)) return true;
    }
    return false;
  }

  // Whether some motion changes the equations one way before the stride and the other way after it.
  // That is an eigenvalue below -1 of next^+ (now - next), and power iteration finds it. Unlike the
  // sign of a determinant, it shows two mirrorings as well as one.
  bool IsMirrored(const Equations& next) {
    algebra_.Factor(next, kBlur);
    Vector motion = Noise(scratch_.size());
    double along = 0, growth = 0;
    for (int i = 0; i < 8; ++i) {
      Vector image = algebra_.Solve(Minus(state_.equations.Times(motion), next.Times(motion)));
      along = Dot(image, motion) / Dot(motion, motion);
      growth = Norm(image) / Norm(motion);
      if (growth < 1e-6) return false;
      motion = std::move(image);
    }
    return along < -1 && along < -0.9 * growth;
  }

  // Levenberg and Marquardt's method, to the solution or to the best compromise nearby.
  void Descend() {
    double damping = LeastChange::kLeastDamping;
    for (int i = 0; i < kMostDescents; ++i) {
      const Vector misfits = Misfits(state_);
      if (Largest(misfits) <= kFine * size_) return;
      algebra_.Factor(state_.equations, damping);
      const Vector change = algebra_.Solve(misfits);
      if (Norm(state_.equations.Times(change)) <= 1e-5 * Norm(misfits)) return;
      State trial = Moved(state_, change, -1);
      if (Norm(solver::Misfits(trial.equations, none_, state_.equations)) < Norm(misfits) &&
          !HasTurned(trial.equations)) {
        state_ = std::move(trial);
        damping = std::max(damping / 5, LeastChange::kLeastDamping);
      } else if (Largest(misfits) <= 100 * kFine * size_) {
        return;
      } else {
        damping = std::max(10 * damping, 1e-9);
      }
    }
  }

  // The part of the misfits that no motion takes away lies on the equations that conflict.
  std::vector<int> Strained() {
    Vector strain = Misfits(state_);
    algebra_.Factor(state_.equations, kBlur);
    strain = Minus(strain, state_.equations.Times(algebra_.Solve(strain)));
    const double slight = 1e-4 * Largest(strain);
    std::vector<std::pair<double, int>> ranked;
    for (int row = 0; row < state_.equations.size(); ++row) {
      const double size = std::isnan(strain[row]) ? HUGE_VAL : std::abs(strain[row]);
      if (size >= slight) ranked.emplace_back(-size, state_.equations[row].owner);
    }
    std::ranges::sort(ranked);
    std::vector<int> owners;
    for (const auto& [size, owner] : ranked) naming::AddOnce(owners, owner);
    return owners;
  }

  const System& system_;
  const double size_;
  LeastChange algebra_;
  const State start_;
  State state_;
  const Vector none_;
  Vector scratch_;
};

}  // namespace

Arrival Continue(const System& system) { return Tracker(system).Run(); }

}  // namespace toponym::modeling::solver
