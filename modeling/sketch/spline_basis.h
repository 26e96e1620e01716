// Evaluates a B-spline on poles of any kind of number, so that the solver can differentiate it.
#ifndef TOPONYM_MODELING_SKETCH_SPLINE_BASIS_H_
#define TOPONYM_MODELING_SKETCH_SPLINE_BASIS_H_

#include <array>
#include <vector>

#include "kernel_adapter/profile.h"

namespace toponym::modeling {

class SplineBasis {
 public:
  // Takes all but the poles, and ignores `reversed`.
  explicit SplineBasis(const kernel::Spline& spline);

  // The fractions at which its polynomial pieces start and end, from 0 to 1.
  std::vector<double> Breaks() const;

  // x and y at `fraction`, and a vector along the curve there. `where` is the value of `fraction`,
  // and `pole(i)` gives x and y of a pole. Beyond 0 and 1 a periodic spline goes round again, and
  // an open one goes on as its last piece does.
  template <typename Number, typename Pole>
  std::array<Number, 4> At(Number fraction, double where, Pole pole) const {
    const double laps = Laps(where);
    fraction = fraction - laps;
    const int span = SpanOf(where - laps);
    // De Boor's algorithm on weighted poles. Its last two points lie on the tangent.
    std::vector<std::array<Number, 3>> points;
    for (int i = span - degree_; i <= span; ++i) {
      const int index = i % static_cast<int>(weights_.size());
      const auto [x, y] = pole(index);
      points.push_back({weights_[index] * x, weights_[index] * y, weights_[index]});
    }
    std::array<Number, 3> before{}, after{};
    for (int level = 1; level <= degree_; ++level) {
      before = points[degree_ - 1];
      after = points[degree_];
      for (int j = degree_; j >= level; --j) {
        const double low = knots_[span - degree_ + j], high = knots_[span + 1 + j - level];
        const Number share = (fraction - low) / (high - low);
        for (int k = 0; k < 3; ++k) {
          points[j][k] = points[j - 1][k] + share * (points[j][k] - points[j - 1][k]);
        }
      }
    }
    const auto& [x, y, weight] = points.back();
    return {x / weight, y / weight, after[0] / after[2] - before[0] / before[2],
            after[1] / after[2] - before[1] / before[2]};
  }

 private:
  double Laps(double fraction) const;
  int SpanOf(double fraction) const;

  int degree_;
  bool periodic_;
  std::vector<double> weights_;
  // With their repeats, and scaled so that the curve runs from 0 to 1.
  std::vector<double> knots_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_SPLINE_BASIS_H_
