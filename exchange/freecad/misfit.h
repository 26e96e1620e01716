// How far a rebuilt part is from the shape that the file stores for it.
#ifndef TOPONYM_EXCHANGE_FREECAD_MISFIT_H_
#define TOPONYM_EXCHANGE_FREECAD_MISFIT_H_

#include <string>

#include "kernel_adapter/stored_shape.h"

namespace toponym::freecad {

// `inherited` is always the misfit of the part before the feature.
struct Misfit {
  kernel::Bulk built, stored;

  // The greatest relative difference in volume, area and centroid.
  double Size() const;

  bool IsClearlyLess(const Misfit& other) const;
  // No other reading of the feature could do better.
  bool IsNoise(const Misfit& inherited) const;
  // Kernels of different years approximate blends and sweeps differently. So a little is allowed,
  // but only a small share of what the feature itself adds or takes away.
  bool IsTolerable(const Misfit& inherited) const;

  std::string InWords() const;
};

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_MISFIT_H_
