// What extrusions and revolutions have in common: a profile, and limits.
#ifndef TOPONYM_MODELING_FEATURES_GENERATION_H_
#define TOPONYM_MODELING_FEATURES_GENERATION_H_

#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/sweep.h"
#include "modeling/references.h"
#include "modeling/structure.h"

namespace toponym::modeling {

// Refuses all but one of a sketch and faces.
absl::Status CheckProfile(const std::string& sketch, const References& faces, const Scope& scope,
                          const std::string& path);

// Either is null if the feature has none.
absl::Status CheckLimits(const v1::Limit* from, const v1::Limit* to, const std::string& path);

template <typename Feature>
absl::Status CheckProfileAndLimits(const Feature& feature, const Scope& scope,
                                   const std::string& path) {
  absl::Status profile = CheckProfile(feature.sketch(), feature.faces(), scope, path);
  if (!profile.ok()) return profile;
  return CheckLimits(feature.has_from() ? &feature.from() : nullptr,
                     feature.has_to() ? &feature.to() : nullptr, path);
}

// Null for a feature whose profile is faces.
absl::StatusOr<const BuiltSketch*> OwnSketch(const std::string& id, const Workbench& bench);

absl::StatusOr<kernel::FaceProfile> ProfileOf(const References& faces, Workbench& bench);

// Where a sweep starts and ends.
struct Extent {
  kernel::Limit from, to;
  bool backwards = false;
};

// `length` is signed, and may be an angle. With `symmetric` half of it lies to each side.
Extent BlindExtent(double length, double back_length, bool symmetric);

absl::StatusOr<Extent> ExtentBetween(const v1::Limit& from, const v1::Limit& to, bool backwards,
                                     const BuiltSketch* own, Workbench& bench);

// Sweeps the profile over the extent, and attaches it. The extent says which way `travel` goes.
absl::Status Generate(const kernel::AnyProfile& profile, kernel::Travel travel,
                      const Extent& extent, v1::Boolean::Operation operation, Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_GENERATION_H_
