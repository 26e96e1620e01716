#include "modeling/part_evaluator.h"

#include <algorithm>
#include <cmath>

#include <google/protobuf/util/message_differencer.h>

#include "kernel_adapter/export.h"
#include "modeling/api_types.h"
#include "modeling/errors.h"
#include "modeling/history/lineage.h"
#include "modeling/imports/step_export.h"
#include "modeling/meshing.h"
#include "modeling/picking.h"
#include "modeling/tags/gauging.h"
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

absl::StatusOr<JobResult> RunPicks(const Job::Pick& job, const Regenerated& part) {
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
    ASSIGN_OR_RETURN(const naming::EntityId entity, Locate(pick, part.survey, part.pipeline, path));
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

absl::StatusOr<JobResult> RunExport(const Job::Export& job, const Regenerated& built) {
  const kernel::Part& part = built.survey.part();
  const bool is_step = job.format() == v1::ExportRequest::STEP;
  if (!is_step && job.format() != v1::ExportRequest::STL)
    return Refusal("format", "give STEP or STL");
  if (!std::isfinite(job.tolerance()) || job.tolerance() < 0) {
    return Refusal("tolerance", "it must be a positive number");
  }
  if (part.empty()) return Failure("the part has no solid to export");
  JobResult result;
  const std::vector<v1::Tag> tags(job.tags().begin(), job.tags().end());
  ASSIGN_OR_RETURN(*result.mutable_content(),
                   is_step ? ExportNamedStep(built.survey, built.pipeline, tags)
                           : kernel::ExportStl(part, job.tolerance()));
  return result;
}

absl::StatusOr<JobResult> RunMesh(const v1::MeshOptions& job, const kernel::Survey& survey) {
  JobResult result;
  ASSIGN_OR_RETURN(*result.mutable_mesh(), MeshPart(survey, job.tolerance()));
  return result;
}

}  // namespace

const Regenerated* PartEvaluator::FindWarm(const internal::Recipe& recipe) {
  const auto found = std::ranges::find_if(warm_, [&](const WarmPart& warm) {
    return google::protobuf::util::MessageDifferencer::Equals(warm.recipe, recipe);
  });
  if (found == warm_.end()) return nullptr;
  warm_.splice(warm_.begin(), warm_, found);
  return &found->part;
}

const Regenerated& PartEvaluator::KeepWarm(internal::Recipe recipe, Regenerated part) {
  constexpr size_t kMostWarm = 4;
  if (warm_.size() == kMostWarm) warm_.pop_back();
  warm_.push_front({std::move(recipe), std::move(part)});
  return warm_.front().part;
}

absl::StatusOr<JobResult> PartEvaluator::Run(const Job& job, const Evaluator::Progress& progress) {
  if (job.has_build()) {
    ASSIGN_OR_RETURN(Regenerated part,
                     Regenerate(job.recipe(), job.build().previous(), progress, shortcuts_));
    progress("");
    JobResult result = Publish(part);
    internal::Recipe as_returned = job.recipe();
    *as_returned.mutable_document() = part.revision.document();
    KeepWarm(std::move(as_returned), std::move(part));
    return result;
  }
  if (job.has_lineage()) {
    JobResult result;
    ASSIGN_OR_RETURN(*result.mutable_lineage(),
                     TraceLineage(job.recipe(), job.lineage(), progress));
    return result;
  }
  const Regenerated* part = FindWarm(job.recipe());
  if (part == nullptr) {
    ASSIGN_OR_RETURN(Regenerated built, Regenerate(job.recipe(), {}, progress, shortcuts_));
    part = &KeepWarm(job.recipe(), std::move(built));
  }
  progress("");
  if (job.has_pick()) return RunPicks(job.pick(), *part);
  if (job.has_locate()) return RunLocate(job.locate(), part->survey);
  if (job.has_mesh()) return RunMesh(job.mesh(), part->survey);
  if (job.has_export_file()) return RunExport(job.export_file(), *part);
  if (job.has_gauges()) return RunGauges(job.gauges(), part->survey);
  return absl::InternalError("the job has no task");
}

}  // namespace toponym::modeling
