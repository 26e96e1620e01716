// Measures dimensions on the part. Where it is in doubt what a dimension means, it is not measured.
#ifndef TOPONYM_MODELING_TAGS_MEASUREMENT_H_
#define TOPONYM_MODELING_TAGS_MEASUREMENT_H_

#include <cstdint>
#include <set>

#include "modeling/tags/tag.h"
#include "toponym/internal/gauge.pb.h"
#include "toponym/v1/impact.pb.h"

namespace toponym::modeling {

// By entity.
using Gauges = google::protobuf::Map<std::int32_t, internal::Gauge>;

// The entities whose gauges are needed to measure these placed tags.
std::set<int> EntitiesToGauge(const Tags& tags);

// A dimension's entities in one revision.
struct Reading {
  const v1::Placement& placement;
  const Gauges& gauges;
};

v1::Measurement Measure(const v1::Dimension& dimension, const Reading& before,
                        const Reading& after);

// Whether two values of a dimension differ by more than the noise of a file.
bool Differ(const v1::Dimension& dimension, double a, double b);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_MEASUREMENT_H_
