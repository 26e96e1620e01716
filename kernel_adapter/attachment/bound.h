// What trims a sweep at one end.
#ifndef TOPONYM_KERNEL_ADAPTER_ATTACHMENT_BOUND_H_
#define TOPONYM_KERNEL_ADAPTER_ATTACHMENT_BOUND_H_

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>

#include "kernel_adapter/attachment/proto_feature.h"

namespace toponym::kernel::attachment {

// The value is the facing of a cap at that end.
enum class End : std::int8_t { kFrom = -1, kTo = 1 };

template <typename... Words>
absl::Status FailureAt(End end, const Words&... cause) {
  return absl::FailedPreconditionError(
      absl::StrCat(end == End::kFrom ? "from: " : "to: ", cause...));
}

// Stations where the sweep simply stops, or a sheet that splits it; or neither, if it is the part's
// volumes that decide.
struct Bound {
  std::vector<double> stations;

  Faces sheet;
  // If the sheet is a whole plane.
  std::optional<Axis> plane;
  // Unless it is 0, the sweep passes through wherever the sheet has the other facing.
  int facing = 0;
  // Of an extrusion: it meets the sheet nowhere else.
  Stretch reach;

  bool is_open() const { return stations.empty() && sheet.empty(); }
};

Faces FacesOf(const FaceSet& set);
bool Holds(const Face& face, Vec3 point);

// For kAll, the limit's offset must already be its station.
absl::StatusOr<Bound> BoundOf(const Limit& limit, End end, const ProtoFeature& proto,
                              const Part& part);

// Where these volumes start or end, moved on by `offset`.
absl::StatusOr<Bound> BoundOf(const Solids& volumes, double offset, End end,
                              const ProtoFeature& proto);

}  // namespace toponym::kernel::attachment

#endif  // TOPONYM_KERNEL_ADAPTER_ATTACHMENT_BOUND_H_
