// Where the faces that one curve traces along two legs meet at a corner.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_MITRE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_MITRE_H_

#include <optional>
#include <vector>

#include "kernel_adapter/internal/course.h"
#include "kernel_adapter/internal/trace.h"

namespace toponym::kernel {

// Where a curve's patch along one stretch ends and its patch along the next begins.
struct Joint {
  // The same unless the profile turns round a corner between them.
  Trace arrival, departure;
  // For some points along the curve, from end to end: the fraction of the stretch before at which
  // they arrive, and that of the next at which they depart.
  std::vector<double> arrives, departs;

  // With the profile square at the end of the one and the start of the other.
  static Joint Square(const Trace& arrival, const Trace& departure);
};

// `trace` is the curve at the end of `before`. Both stretches are slides or turns. None if their
// faces pass each other by, as they do where a path leaves the plane of an arc at an angle.
std::optional<Joint> Mitre(const Trace& trace, const Stretch& before, const Kink& kink,
                           const Stretch& after);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_MITRE_H_
