// Where the instances of each kind of pattern go. pattern_copies.h puts them there.
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/features/pattern_copies.h"
#include "modeling/references.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using kernel::Placement;
using naming::Quote;
using naming::Vec3;

constexpr double kFullTurn = 360;
constexpr double kNoAngle = 1e-7;

bool CanBeRepeated(const v1::Feature& feature) {
  return !feature.has_sketch() && !feature.has_shell() && !feature.has_draft() &&
         !feature.has_datum_plane() && !feature.has_datum_axis() && !feature.has_datum_point() &&
         !feature.has_datum_frame();
}

absl::Status CheckSeed(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const Seed seed = SeedOf(feature);
  if (seed.features.empty() != seed.whole_part) {
    return Refusal(path, "give either features or wholePart");
  }
  std::set<std::string> seen;
  for (const std::string& id : seed.features) {
    const std::string place = absl::StrCat(path, ".features[", seen.size(), "]");
    const auto found = scope.positions.find(id);
    if (found == scope.positions.end()) {
      return Refusal(place, "there is no feature ", json::Excerpt(id));
    }
    if (found->second >= scope.position) {
      return Refusal(place, Quote(id), " does not come before this feature");
    }
    if (!CanBeRepeated(scope.features[found->second])) {
      return Refusal(place, Quote(id), " cannot be repeated: it is no solid, blend or pattern");
    }
    if (!seen.insert(id).second) return Refusal(place, Quote(id), " is listed twice");
  }
  return absl::OkStatus();
}

// An expression has no number yet, and is judged when the feature is built.
absl::Status CheckCount(double count, const std::string& path) {
  if (count <= kMostInstances) return absl::OkStatus();
  return Refusal(path, "a pattern has at most ", kMostInstances, " instances");
}

// For a `LinearPattern` or a `RectangularPattern::Row`.
template <typename Row>
absl::Status CheckRow(const Row& row, const std::string& path) {
  if (row.direction().empty() != row.has_axis()) {
    return Refusal(path, "give either direction or axis");
  }
  if (row.has_spacing() == row.has_length()) return Refusal(path, "give either spacing or length");
  RETURN_IF_ERROR(CheckOptionalVector(row.direction(), path + ".direction"));
  RETURN_IF_ERROR(Require(row.has_count(), path + ".count"));
  return CheckCount(row.count().number_value(), path + ".count");
}

absl::Status CheckLinear(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  RETURN_IF_ERROR(CheckSeed(feature, scope, path));
  return CheckRow(feature.linear_pattern(), path);
}

absl::Status CheckRectangular(const v1::Feature& feature, const Scope& scope,
                              const std::string& path) {
  const v1::RectangularPattern& grid = feature.rectangular_pattern();
  RETURN_IF_ERROR(CheckSeed(feature, scope, path));
  RETURN_IF_ERROR(CheckRow(grid.first(), path + ".first"));
  RETURN_IF_ERROR(CheckRow(grid.second(), path + ".second"));
  return CheckCount(grid.first().count().number_value() * grid.second().count().number_value(),
                    path);
}

absl::Status CheckCircular(const v1::Feature& feature, const Scope& scope,
                           const std::string& path) {
  const v1::CircularPattern& ring = feature.circular_pattern();
  RETURN_IF_ERROR(CheckSeed(feature, scope, path));
  if (ring.has_angle() && ring.has_spacing())
    return Refusal(path, "give angle or spacing, not both");
  RETURN_IF_ERROR(Require(ring.has_axis(), path + ".axis"));
  RETURN_IF_ERROR(Require(ring.has_count(), path + ".count"));
  return CheckCount(ring.count().number_value(), path + ".count");
}

absl::Status CheckMirror(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  RETURN_IF_ERROR(CheckSeed(feature, scope, path));
  return Require(feature.mirror().has_plane(), path + ".plane");
}

absl::StatusOr<int> CountOf(const Scalar& scalar) {
  const double count = std::round(scalar.number_value());
  if (count < 1 || count > kMostInstances || std::abs(count - scalar.number_value()) > 1e-6) {
    return Failure("its count is ", scalar.number_value(),
                   ", and must be a whole number from 1 to ", kMostInstances);
  }
  return static_cast<int>(count);
}

struct Stride {
  int count;
  Vec3 step;

  Vec3 To(int number) const { return (number - 1) * step; }
};

template <typename Row>
absl::StatusOr<Stride> StrideOf(const Row& row, const std::string& axis_path, Workbench& bench) {
  ASSIGN_OR_RETURN(const int count, CountOf(row.count()));
  Vec3 direction;
  if (row.has_axis()) {
    ASSIGN_OR_RETURN(const kernel::Axis axis, ResolveAxis(row.axis(), bench, axis_path));
    direction = axis.direction;
  } else {
    direction = Unit(ToVec3(row.direction()));
  }
  if (count == 1) return Stride{count, {}};
  const double spacing =
      row.has_spacing() ? row.spacing().number_value() : row.length().number_value() / (count - 1);
  if (Norm(direction) == 0) return Failure("its direction is zero");
  if (std::abs(spacing) <= kResolution) return Failure("its spacing is zero");
  return Stride{count, (row.reverse() ? -spacing : spacing) * direction};
}

absl::Status BuildLinear(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  ASSIGN_OR_RETURN(const Stride stride, StrideOf(feature.linear_pattern(), "axis", bench));
  const auto place = [&](const std::vector<int>& numbers) {
    return Placement::Shift(stride.To(numbers[0]));
  };
  return Repeat(SeedOf(feature), {{stride.count}, place}, bench);
}

absl::Status BuildRectangular(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::RectangularPattern& grid = feature.rectangular_pattern();
  ASSIGN_OR_RETURN(const Stride first, StrideOf(grid.first(), "first.axis", bench));
  ASSIGN_OR_RETURN(const Stride second, StrideOf(grid.second(), "second.axis", bench));
  const auto place = [&](const std::vector<int>& numbers) {
    return Placement::Shift(first.To(numbers[0]) + second.To(numbers[1]));
  };
  return Repeat(SeedOf(feature), {{first.count, second.count}, place}, bench);
}

// In degrees, from each instance to the next.
absl::StatusOr<double> AngleStep(const v1::CircularPattern& ring, int count) {
  if (count == 1) return 0;
  const double angle = ring.has_angle() ? ring.angle().number_value() : kFullTurn;
  const double beyond_full = std::abs(angle) - kFullTurn;
  if (beyond_full > kNoAngle) return Failure("its angle is ", angle, ", more than a full turn");
  const double step = ring.has_spacing() ? ring.spacing().number_value()
                                         : angle / (beyond_full < -kNoAngle ? count - 1 : count);
  if (std::abs(std::remainder(step, kFullTurn)) <= kNoAngle) {
    return Failure("there is no angle between its instances");
  }
  return ring.reverse() ? -step : step;
}

absl::Status BuildCircular(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::CircularPattern& ring = feature.circular_pattern();
  ASSIGN_OR_RETURN(const int count, CountOf(ring.count()));
  ASSIGN_OR_RETURN(const double step, AngleStep(ring, count));
  ASSIGN_OR_RETURN(const kernel::Axis axis, ResolveAxis(ring.axis(), bench));
  const auto place = [&](const std::vector<int>& numbers) {
    return Placement::Turn(axis, (numbers[0] - 1) * step);
  };
  return Repeat(SeedOf(feature), {{count}, place}, bench);
}

absl::Status BuildMirror(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Frame plane, ResolvePlane(feature.mirror().plane(), bench));
  const auto place = [&](const std::vector<int>&) { return Placement::Reflection(plane); };
  return Repeat(SeedOf(feature), {{2}, place}, bench);
}

}  // namespace

const FeatureKind kLinearPattern = {v1::Feature::kLinearPattern, "linearPattern", CheckLinear,
                                    BuildLinear};
const FeatureKind kRectangularPattern = {v1::Feature::kRectangularPattern, "rectangularPattern",
                                         CheckRectangular, BuildRectangular};
const FeatureKind kCircularPattern = {v1::Feature::kCircularPattern, "circularPattern",
                                      CheckCircular, BuildCircular};
const FeatureKind kMirror = {v1::Feature::kMirror, "mirror", CheckMirror, BuildMirror};

}  // namespace toponym::modeling
