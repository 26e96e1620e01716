#include "modeling/evaluator.h"

#include <algorithm>
#include <cmath>
#include <list>

#include <google/protobuf/util/message_differencer.h>

#include "kernel_adapter/export.h"
#include "modeling/api_types.h"
#include "modeling/errors.h"
#include "modeling/picking.h"
#include "modeling/regeneration.h"
#include "modeling/snapshot.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using internal::Job;
using internal::JobResult;

absl::StatusOr<naming::Vec3> PointOf(const google::protobuf::RepeatedField<double>& at,
                                     const std::string& path) {
  if (at.size() != 3) return Refusal(path, "expected 3 coordinates, not ", at.size());
  const naming::Vec3 point{at[0], at[1], at[2]};
  if (!std::isfinite(Norm(point))) return Refusal(path, "it is no finite point");
  return point;
}

absl::StatusOr<JobResult> RunPicks(const Job::Pick& job, const kernel::Survey& survey) {
  JobResult result;
  for (const v1::EntitySelector& selector : job.selectors()) {
    const std::string path = absl::StrCat("entities[", result.picked_size(), "]");
    if (selector.at().empty()) {
      result.add_picked(0);
      continue;
    }
    if (selector.kind() < v1::Entity::SOLID || selector.kind() > v1::Entity::VERTEX) {
      return Refusal(path + ".kind", "give SOLID, FACE, EDGE or VERTEX");
    }
    Pick pick{FromApi(selector.kind())};
    ASSIGN_OR_RETURN(pick.at, PointOf(selector.at(), path + ".at"));
    if (selector.tolerance() != 0) pick.tolerance = selector.tolerance();
    ASSIGN_OR_RETURN(const naming::EntityId entity, Locate(pick, survey, StandardPipeline(), path));
    result.add_picked(ToApi(entity));
  }
  return result;
}

absl::StatusOr<JobResult> RunLocate(const Job::Locate& job, const kernel::Survey& survey) {
  using Classification = v1::PointClassification;
  constexpr std::array kLocations = {Classification::INSIDE, Classification::OUTSIDE,
                                     Classification::ON};
  JobResult result;
  for (const v1::Point& point : job.points()) {
    ASSIGN_OR_RETURN(const naming::Vec3 at,
                     PointOf(point.at(), absl::StrCat("points[", result.locations_size(), "].at")));
    ASSIGN_OR_RETURN(const kernel::Location location, survey.Locate(at));
    result.add_locations()->set_location(kLocations[static_cast<int>(location)]);
  }
  return result;
}

absl::StatusOr<JobResult> RunExport(const Job::Export& job, const kernel::Part& part) {
  const bool is_step = job.format() == v1::ExportRequest::STEP;
  if (!is_step && job.format() != v1::ExportRequest::STL)
    return Refusal("format", "give STEP or STL");
  if (!std::isfinite(job.tolerance()) || job.tolerance() < 0) {
    return Refusal("tolerance", "it must be a positive number");
  }
  if (part.empty()) return Failure("the part has no solid to export");
  JobResult result;
  ASSIGN_OR_RETURN(*result.mutable_content(),
                   is_step ? kernel::ExportStep(part) : kernel::ExportStl(part, job.tolerance()));
  return result;
}

}  // namespace

class Evaluator::WarmParts {
 public:
  // Null if there is none.
  const kernel::Survey* Find(const internal::Recipe& recipe) {
    const auto found = std::ranges::find_if(parts_, [&](const auto& part) {
      return google::protobuf::util::MessageDifferencer::Equals(part.first, recipe);
    });
    if (found == parts_.end()) return nullptr;
    parts_.splice(parts_.begin(), parts_, found);
    return &found->second;
  }

  const kernel::Survey& Add(internal::Recipe recipe, kernel::Survey survey) {
    if (parts_.size() == kCapacity) parts_.pop_back();
    return parts_.emplace_front(std::move(recipe), std::move(survey)).second;
  }

 private:
  static constexpr size_t kCapacity = 4;

  // The last used first.
  std::list<std::pair<internal::Recipe, kernel::Survey>> parts_;
};

Evaluator::Evaluator() : warm_parts_(std::make_unique<WarmParts>()) {}
Evaluator::~Evaluator() = default;

absl::StatusOr<JobResult> Evaluator::Run(const Job& job, const Progress& progress) {
  if (job.has_build()) {
    ASSIGN_OR_RETURN(Regenerated built, Regenerate(job.recipe(), job.build().previous(), progress));
    progress("");
    JobResult result;
    result.set_snapshot(EncodeSnapshot(built.survey.complex(), built.lineage, StandardPipeline()));
    internal::Recipe as_returned = job.recipe();
    *as_returned.mutable_document() = built.revision.document();
    warm_parts_->Add(std::move(as_returned), built.survey);
    *result.mutable_revision() = std::move(built.revision);
    return result;
  }
  const kernel::Survey* survey = warm_parts_->Find(job.recipe());
  if (survey == nullptr) {
    ASSIGN_OR_RETURN(const Regenerated built, Regenerate(job.recipe(), {}, progress));
    survey = &warm_parts_->Add(job.recipe(), built.survey);
  }
  progress("");
  if (job.has_pick()) return RunPicks(job.pick(), *survey);
  if (job.has_locate()) return RunLocate(job.locate(), *survey);
  if (job.has_export_file()) return RunExport(job.export_file(), survey->part());
  return absl::InternalError("the job has no task");
}

}  // namespace toponym::modeling
