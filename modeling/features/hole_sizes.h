// The holes that go with ISO metric screws, in millimetres.
#ifndef TOPONYM_MODELING_FEATURES_HOLE_SIZES_H_
#define TOPONYM_MODELING_FEATURES_HOLE_SIZES_H_

#include <string>

#include <absl/status/statusor.h>

namespace toponym::modeling {

struct MetricScrew {
  double diameter, pitch;
  double tap_drill;
  // The fine, medium and coarse series of ISO 273.
  double close, normal, loose;
  // For the head of an ISO 4762 screw, and of an ISO 10642 one. 0 where there is no such screw.
  double counterbore_diameter, counterbore_depth, countersink_diameter;
};

// "M6", or with a pitch "M8x1". The error says what is wrong with the text.
absl::StatusOr<MetricScrew> FindMetricScrew(const std::string& size);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_HOLE_SIZES_H_
