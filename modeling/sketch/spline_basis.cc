#include "modeling/sketch/spline_basis.h"

#include <algorithm>
#include <cmath>

namespace toponym::modeling {
namespace {

std::vector<double> RepeatedKnots(const kernel::Spline& spline) {
  std::vector<double> knots;
  for (size_t i = 0; i < spline.knots.size(); ++i) {
    knots.insert(knots.end(), spline.multiplicities[i], spline.knots[i]);
  }
  if (!spline.periodic) return knots;
  const double period = spline.knots.back() - spline.knots.front();
  const size_t lap = spline.poles.size();
  for (int i = spline.multiplicities.front(); i <= spline.degree; ++i) {
    knots.insert(knots.begin(), knots[lap - 1] - period);
    knots.push_back(knots[knots.size() - lap] + period);
  }
  return knots;
}

}  // namespace

SplineBasis::SplineBasis(const kernel::Spline& spline)
    : degree_(spline.degree),
      periodic_(spline.periodic),
      weights_(spline.weights),
      knots_(RepeatedKnots(spline)) {
  const double first = knots_[degree_], last = knots_[knots_.size() - 1 - degree_];
  for (double& knot : knots_) knot = (knot - first) / (last - first);
}

std::vector<double> SplineBasis::Breaks() const {
  std::vector<double> breaks(knots_.begin() + degree_, knots_.end() - degree_);
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
  return breaks;
}

double SplineBasis::Laps(double fraction) const { return periodic_ ? std::floor(fraction) : 0; }

int SplineBasis::SpanOf(double fraction) const {
  const auto next = fraction < 1 ? std::ranges::upper_bound(knots_, std::max(fraction, 0.0))
                                 : std::ranges::lower_bound(knots_, 1.0);
  return static_cast<int>(next - knots_.begin()) - 1;
}

}  // namespace toponym::modeling
