// What the kernel knows of an entity beyond what a complex holds.
#ifndef TOPONYM_KERNEL_ADAPTER_GAUGE_H_
#define TOPONYM_KERNEL_ADAPTER_GAUGE_H_

#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct Gauge {
  // One of the kernel's shapes, as another program sees it in an exported file.
  struct Patch {
    double measure = 0;
    Vec3 centroid;
  };

  // These are zero but for a circle, cylinder, cone, sphere or torus. A torus gives the radius of
  // its tube.
  Vec3 origin, axis;
  double radius = 0;
  double half_angle = 0;

  std::vector<Patch> patches;
};

absl::StatusOr<Gauge> GaugeOf(const Survey& survey, naming::EntityId entity);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_GAUGE_H_
