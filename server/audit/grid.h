// The points at which an audit samples: every combination of the values of its axes.
#ifndef TOPONYM_SERVER_AUDIT_GRID_H_
#define TOPONYM_SERVER_AUDIT_GRID_H_

#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include "toponym/v1/family.pb.h"

namespace toponym::server::audit {

using Axis = v1::AuditReport::Axis;
using Axes = google::protobuf::RepeatedPtrField<Axis>;

// A value for each axis.
using Point = std::vector<double>;

// The request's ranges, checked and with their defaults.
absl::StatusOr<Axes> AxesOf(const v1::AuditRequest& request);

// The last axis changes fastest.
std::vector<Point> GridOf(const Axes& axes);

// Where to look next for a boundary between two values, or nothing once it is clear to which
// multiple of `tolerance` it rounds. The answer lies halfway between two multiples, which also
// keeps it off the round numbers at which faces coincide.
std::optional<double> Bisect(double low, double high, double tolerance);

// The boundary between two values that `Bisect` no longer divides.
double BoundaryBetween(double low, double high, double tolerance);

}  // namespace toponym::server::audit

#endif  // TOPONYM_SERVER_AUDIT_GRID_H_
