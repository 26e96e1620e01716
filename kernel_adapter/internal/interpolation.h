// B-splines through given values, in any number of dimensions.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_INTERPOLATION_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_INTERPOLATION_H_

#include <span>
#include <vector>

#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>

namespace toponym::kernel {

// For a spline that stands in for a smooth function. At 32 samples a turn, it strays from a circle
// by less than 1e-7 of the radius.
inline constexpr int kFittingDegree = 7;

struct Interpolant {
  int degree = 1;
  int dimension = 1;
  TColStd_Array1OfReal knots;
  TColStd_Array1OfInteger multiplicities;
  // As many as there were values, one after another.
  std::vector<double> poles;

  const double* Pole(int index) const { return &poles[static_cast<size_t>(index) * dimension]; }
};

// `values` holds one point for each of the rising `parameters`, one after another. The degree is
// lower where there are too few for it.
Interpolant Interpolate(std::vector<double> values, std::span<const double> parameters, int degree);

// With both ends.
std::vector<double> Evenly(double first, double last, int count);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_INTERPOLATION_H_
