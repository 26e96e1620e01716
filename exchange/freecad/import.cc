#include "exchange/freecad/import.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "exchange/freecad/attachment.h"
#include "exchange/freecad/history.h"
#include "exchange/freecad/landmarks.h"
#include "exchange/freecad/misfit.h"
#include "exchange/freecad/part_design/readings.h"
#include "exchange/freecad/sketcher/externals.h"
#include "exchange/freecad/sketcher/sketch.h"
#include "modeling/regeneration.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using Response = v1::ImportFreeCadResponse;
using Objects = std::span<const Object* const>;

struct Task {
  const Project& project;
  const History& history;
  const modeling::Guide& guide;
  const ForcedFailures& forced;
  const modeling::Evaluator::Progress& progress;
};

absl::StatusOr<kernel::Bulk> StoredBulk(const Object& solid, const Project& project) {
  ASSIGN_OR_RETURN(const kernel::StoredShape shape, project.ShapeOf(solid));
  return shape.Measure();
}

// Converts the history from one solid on, with the stored shape of the one before as its base, up
// to the first solid that fails.
class Pass {
 public:
  Pass(const Task& task, size_t first)
      : task_(task), first_(first), conversion_(task.project, task.guide, files_) {}

  // The position of the solid that failed, if one did.
  std::optional<size_t> Run() {
    const std::vector<const Object*>& solids = task_.history.solids;
    const std::vector<const Object*> order = Schedule(task_.history, first_);
    if (const absl::Status based = AddBase(); !based.ok()) {
      Note(Finding::UNCONVERTED, *solids[std::min(first_, solids.size() - 1)], based);
      return first_;
    }
    if (first_ > 0) KeepFor(order, *solids[first_ - 1]);
    size_t position = first_;
    for (Objects rest = order; !rest.empty(); rest = rest.subspan(1)) {
      const Object& object = *rest.front();
      if (object.IsSolid() && position == task_.history.tip + 1) {
        past_tip_ = conversion_.rebuild().document().features_size();
      }
      const bool is_added = Add(object);
      if (!object.IsSolid()) continue;
      if (!is_added) return position;
      KeepFor(rest.subspan(1), object);
      ++position;
    }
    NoteStrangers();
    return std::nullopt;
  }

  const std::vector<Finding>& findings() { return conversion_.ledger().findings(); }

  // Precondition: it has run to the end.
  void Deliver(Response& response) {
    v1::Document& document = *response.mutable_document() = conversion_.rebuild().document();
    document.set_version(modeling::kDocumentVersion);
    conversion_.variables().Declare(document);
    for (int i = past_tip_.value_or(document.features_size()); i < document.features_size(); ++i) {
      document.mutable_features(i)->set_suppressed(true);
    }
    *response.mutable_files() = files_;
    if (first_ > 0) response.set_base_feature(document.features(0).id());
  }

 private:
  absl::Status Announce(const std::string& step) const {
    if (const auto forced = task_.forced.find(step); forced != task_.forced.end()) {
      return Failure(forced->second);
    }
    task_.progress(step);
    return absl::OkStatus();
  }

  void Note(Finding::Kind kind, const Object& object, const absl::Status& cause) {
    conversion_.ledger().Note(kind, object, std::string{cause.message()});
  }

  absl::Status AddBase() {
    if (first_ == 0) return absl::OkStatus();
    const Object& base = *task_.history.solids[first_ - 1];
    v1::Feature feature = conversion_.Start(base);
    const std::string file = feature.id() + ".step";
    feature.mutable_import_step()->set_file(file);
    RETURN_IF_ERROR(Announce(file));
    ASSIGN_OR_RETURN(const kernel::StoredShape shape, task_.project.ShapeOf(base));
    ASSIGN_OR_RETURN(files_[file], shape.ToStep());
    if (const absl::Status added = conversion_.rebuild().Add(feature); !added.ok()) {
      return Failure("the stored shape of ", base.label(), " is no base: ", added.message());
    }
    for (size_t i = 0; i < first_; ++i) conversion_.AbsorbInBase(*task_.history.solids[i]);
    conversion_.Finish(base);
    return absl::OkStatus();
  }

  bool Add(const Object& object) {
    absl::Status status = Announce(conversion_.ledger().IdOf(object));
    if (status.ok() && object.IsSketch()) status = AddSketch(object, conversion_);
    if (status.ok() && object.IsDatum()) status = AddDatum(object, conversion_);
    if (status.ok() && object.IsSolid()) status = AddSolid(object);
    if (status.ok()) {
      conversion_.Finish(object);
    } else {
      Note(absl::IsDataLoss(status) ? Finding::DIFFERENT : Finding::UNCONVERTED, object, status);
    }
    return status.ok();
  }

  // Keeps the reading that comes nearest to the stored shape. DATA_LOSS if that is not near enough.
  absl::Status AddSolid(const Object& solid) {
    ASSIGN_OR_RETURN(Readings readings, ReadingsOf(solid, conversion_));
    if (solid.Flag("Suppressed") || solid.Flag("Suppress")) return AddSuppressed(readings.front());
    ASSIGN_OR_RETURN(const kernel::Bulk stored, StoredBulk(solid, task_.project));
    absl::Status first_error;
    std::optional<Rebuild::Trial> best;
    Misfit least;
    std::string caveat;
    for (Reading& reading : readings) {
      task_.progress(conversion_.ledger().IdOf(solid));
      absl::StatusOr<Rebuild::Trial> trial = conversion_.rebuild().Try(std::move(reading.features));
      if (&reading == &readings.front()) first_error = trial.status();
      if (!trial.ok()) continue;
      ASSIGN_OR_RETURN(const kernel::Bulk built, kernel::BulkOf(trial->bench.part()));
      const Misfit misfit{built, stored};
      if (best && !misfit.IsClearlyLess(least)) continue;
      best.emplace(*std::move(trial));
      least = misfit;
      caveat = reading.caveat;
      if (misfit.IsNoise(inherited_)) break;
    }
    if (!best || !least.IsTolerable(inherited_)) {
      return first_error.ok() ? absl::DataLossError(least.InWords()) : first_error;
    }
    if (!caveat.empty()) conversion_.ledger().Simplified(solid, caveat);
    conversion_.rebuild().Keep(*std::move(best));
    inherited_ = least;
    return absl::OkStatus();
  }

  absl::Status AddSuppressed(Reading& reading) {
    for (v1::Feature& feature : reading.features) {
      feature.set_suppressed(!feature.has_sketch());
      RETURN_IF_ERROR(conversion_.rebuild().Add(std::move(feature)));
    }
    return absl::OkStatus();
  }

  // Holds on to the elements of the latest solid that are wanted only after the next.
  void KeepFor(Objects later, const Object& solid) {
    const auto next = std::ranges::find_if(later, &Object::IsSolid);
    if (next == later.end()) return;
    for (const Object* user : Objects(next + 1, later.end())) {
      for (const Link& link : LandmarksOf(*user)) {
        if (link.object == &solid) KeepLandmark(link, conversion_);
      }
      if (user->IsSketch()) KeepExternals(*user, solid, conversion_);
    }
  }

  void NoteStrangers() {
    for (const Link& member : task_.history.body->Links("Group")) {
      const Object& object = *member.object;
      if (object.IsSolid() || object.IsSketch() || object.IsDatum() || object.IsOrigin()) continue;
      conversion_.ledger().Simplified(
          object, "a " + object.type() + " is left out, and what uses it has its stored geometry");
    }
  }

  const Task& task_;
  const size_t first_;
  modeling::Files files_;
  Conversion conversion_;
  Misfit inherited_;
  // The position in the document of the first solid after the tip.
  std::optional<int> past_tip_;
};

// The document must give the part by itself, from its names alone.
absl::Status CheckStandsAlone(const Response& response, const Task& task) {
  internal::Recipe recipe;
  *recipe.mutable_document() = response.document();
  *recipe.mutable_files() = response.files();
  *recipe.mutable_forced_failures() = task.forced;
  ASSIGN_OR_RETURN(const modeling::Regenerated part,
                   modeling::Regenerate(recipe, {}, task.progress));
  for (const v1::FeatureResult& result : part.revision.features()) {
    if (result.status() != v1::FeatureResult::FAILED) continue;
    return Failure(result.id(), " fails: ", result.message());
  }
  const Object& tip = *task.history.solids[task.history.tip];
  ASSIGN_OR_RETURN(const kernel::Bulk built, kernel::BulkOf(part.survey.part()));
  ASSIGN_OR_RETURN(const kernel::Bulk stored, StoredBulk(tip, task.project));
  const Misfit misfit{built, stored};
  return misfit.IsTolerable(misfit) ? absl::OkStatus() : Failure(misfit.InWords());
}

void AddFinding(const Finding& finding, Response& response) {
  const auto is_same = [&](const Finding& other) {
    return other.feature() == finding.feature() && other.message() == finding.message();
  };
  if (std::ranges::none_of(response.findings(), is_same)) *response.add_findings() = finding;
}

// Goes on past each failure, so that one run lists them all.
Response Convert(const Task& task) {
  Response response;
  for (size_t first = 0; first <= task.history.solids.size();) {
    Pass pass(task, first);
    const std::optional<size_t> failed = pass.Run();
    for (const Finding& finding : pass.findings()) {
      if (!failed || finding.kind() != Finding::SIMPLIFIED) AddFinding(finding, response);
    }
    if (!failed) {
      // A base from beyond the tip is not the body's shape.
      if (first <= task.history.tip + 1) pass.Deliver(response);
      break;
    }
    first = *failed + 1;
  }
  return response;
}

bool HasNoFault(const Response& response) {
  return std::ranges::all_of(response.findings(), [](const Finding& finding) {
    return finding.kind() == Finding::SIMPLIFIED;
  });
}

void Withhold(Response& response) {
  response.clear_document();
  response.clear_files();
  response.clear_base_feature();
}

}  // namespace

absl::StatusOr<Response> Import(const v1::ImportFreeCadRequest& request,
                                const ForcedFailures& forced,
                                const modeling::Evaluator::Progress& progress) {
  ASSIGN_OR_RETURN(const std::unique_ptr<Project> project, Project::Read(request.content()));
  ASSIGN_OR_RETURN(const History history, HistoryOf(*project, request.body()));
  ASSIGN_OR_RETURN(const modeling::Guide guide, modeling::Guide::Of({}, {}));
  const Task task{*project, history, guide, forced, progress};
  Response response = Convert(task);
  if (!HasNoFault(response) && !request.partial()) Withhold(response);
  const absl::Status check =
      response.has_document() ? CheckStandsAlone(response, task) : absl::OkStatus();
  if (!check.ok()) {
    Withhold(response);
    Finding& finding = *response.add_findings();
    finding.set_kind(Finding::DIFFERENT);
    finding.set_feature(Ledger(*project).IdOf(*history.solids[history.tip]));
    finding.set_message(absl::StrCat("when the document is built by itself, ", check.message()));
  }
  response.set_complete(HasNoFault(response));
  response.set_body(history.body->label());
  response.set_program_version(project->ProgramVersion());
  return response;
}

absl::StatusOr<internal::JobResult> RunImport(const internal::Job& job,
                                              const modeling::Evaluator::Progress& progress) {
  internal::JobResult result;
  ASSIGN_OR_RETURN(*result.mutable_imported(),
                   Import(job.import_free_cad(), job.recipe().forced_failures(), progress));
  return result;
}

}  // namespace toponym::freecad
