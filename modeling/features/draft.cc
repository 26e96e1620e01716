#include "kernel_adapter/draft.h"

#include <cmath>

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

// In degrees. The kernel leaves a face as it is below 1e-4 radians.
constexpr double kLeastAngle = 0.006;

absl::Status Check(const v1::Feature& feature, const Scope&, const std::string& path) {
  RETURN_IF_ERROR(Require(!feature.draft().faces().empty(), path + ".faces"));
  RETURN_IF_ERROR(Require(feature.draft().has_neutral(), path + ".neutral"));
  return Require(feature.draft().has_angle(), path + ".angle");
}

absl::StatusOr<kernel::DraftShape> ShapeOf(const v1::Draft& draft, Workbench& bench) {
  const double angle = draft.angle().number_value();
  if (std::abs(angle) >= 90) return Failure("its angle is ", angle, ", and must be less than 90");
  ASSIGN_OR_RETURN(const kernel::Frame neutral, ResolvePlane(draft.neutral(), bench, "neutral"));
  if (!draft.has_pull()) return kernel::DraftShape{neutral, neutral.normal, angle};
  ASSIGN_OR_RETURN(const kernel::Axis pull, ResolveAxis(draft.pull(), bench, "pull"));
  if (std::abs(Dot(pull.direction, neutral.normal)) <= kParallel) {
    return Failure("its pull runs along its neutral plane");
  }
  return kernel::DraftShape{neutral, pull.direction, angle};
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::DraftShape shape, ShapeOf(feature.draft(), bench));
  ASSIGN_OR_RETURN(const std::vector<naming::EntityId> faces,
                   ResolveAll(feature.draft().faces(), "faces", bench));
  if (std::abs(shape.degrees) < kLeastAngle) {
    bench.Warn("its angle is as good as zero, and so it changes nothing");
    return absl::OkStatus();
  }
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  ASSIGN_OR_RETURN(const kernel::Part next, kernel::Draft(survey, faces, shape));
  return bench.Commit(next);
}

}  // namespace

const FeatureKind kDraft = {v1::Feature::kDraft, "draft", Check, Build};

}  // namespace toponym::modeling
