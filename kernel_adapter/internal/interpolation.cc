#include "kernel_adapter/internal/interpolation.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <BSplCLib.hxx>
#include <Standard_ConstructionError.hxx>

namespace toponym::kernel {

Interpolant Interpolate(std::vector<double> values, std::span<const double> parameters,
                        int degree) {
  const int count = static_cast<int>(parameters.size());
  degree = std::min(degree, count - 1);
  const int spans = count - degree;
  Interpolant fit{degree,
                  static_cast<int>(values.size()) / count,
                  {1, spans + 1},
                  {1, spans + 1},
                  std::move(values)};
  // De Boor's averages, with which there is always a solution.
  for (int i = 1; i < spans; ++i) {
    const std::span<const double> near = parameters.subspan(i, degree);
    fit.knots(i + 1) = std::accumulate(near.begin(), near.end(), 0.0) / degree;
  }
  fit.knots.ChangeFirst() = parameters.front();
  fit.knots.ChangeLast() = parameters.back();
  fit.multiplicities.Init(1);
  fit.multiplicities.ChangeFirst() = fit.multiplicities.ChangeLast() = degree + 1;

  TColStd_Array1OfReal flat_knots(1, count + degree + 1);
  BSplCLib::KnotSequence(fit.knots, fit.multiplicities, flat_knots);
  TColStd_Array1OfInteger derivatives(1, count);
  derivatives.Init(0);
  int error = 0;
  BSplCLib::Interpolate(degree, flat_knots, TColStd_Array1OfReal(parameters.front(), 1, count),
                        derivatives, fit.dimension, fit.poles.front(), error);
  if (error != 0) throw Standard_ConstructionError("no spline passes through these points");
  return fit;
}

std::vector<double> Evenly(double first, double last, int count) {
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) values[i] = std::lerp(first, last, i / (count - 1.0));
  return values;
}

}  // namespace toponym::kernel
