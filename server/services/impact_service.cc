#include "server/services/impact_service.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include <absl/strings/str_cat.h>

#include "exchange/report/csv.h"
#include "exchange/report/html.h"
#include "exchange/solver/calculix.h"
#include "exchange/solver/gmsh_script.h"
#include "modeling/tags/placement.h"
#include "server/base/call.h"
#include "server/base/status.h"
#include "server/services/meshes.h"

namespace toponym::server {
namespace {

constexpr std::chrono::milliseconds kPollInterval(200);
// It keeps proxies from closing the stream, and has the guard check the token again.
constexpr int kPollsPerHeartbeat = 25;

}  // namespace

absl::Status ImpactService::Impact(const v1::ImpactRequest& request, v1::ImpactResponse& response) {
  if (!v1::ImpactRequest::Format_IsValid(request.format())) {
    return InvalidField("format", "give CSV or HTML");
  }
  ASSIGN_OR_RETURN(const RevisionKey to, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const RevisionKey from,
                   request.from_revision() == 0
                       ? Predecessor(to)
                       : revisions_.FindOther("from", to.model_id, request.from_revision()));
  ASSIGN_OR_RETURN(*response.mutable_report(), Assess(from, to, request.untagged_faces()));
  if (request.format() == v1::ImpactRequest::CSV) {
    response.set_content(exchange::ImpactCsv(response.report()));
  } else if (request.format() == v1::ImpactRequest::HTML) {
    ASSIGN_OR_RETURN(*response.mutable_content(), Page(response.report(), request.title()));
  }
  return absl::OkStatus();
}

absl::Status ImpactService::ExportSolver(const v1::ExportSolverRequest& request,
                                         v1::ExportSolverResponse& response) {
  if (!std::isfinite(request.mesh_size()) || request.mesh_size() < 0) {
    return InvalidField("meshSize", "it must be a positive number");
  }
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(key));
  ASSIGN_OR_RETURN(modeling::Tags tags, store_.AllTags(key.model_id));
  ASSIGN_OR_RETURN(const exchange::Study study, exchange::PlanStudy(part, std::move(tags)));
  response.set_revision(key.number);
  response.mutable_warnings()->Add(study.warnings.begin(), study.warnings.end());
  std::set<int> entities;
  for (const auto& [name, tag] : study.groups) {
    (*response.mutable_groups())[tag.id()] = name;
    for (const v1::Entity& entity : tag.placement().entities()) entities.insert(entity.id());
  }
  Files& files = *response.mutable_files();
  if (!request.mesh().empty()) {
    ASSIGN_OR_RETURN(const exchange::GmshMesh mesh, exchange::ReadGmshMesh(request.mesh()));
    ASSIGN_OR_RETURN(files["part.inp"], exchange::CalculixDeck(study, mesh, request.material()));
    return absl::OkStatus();
  }
  ASSIGN_OR_RETURN(const modeling::Gauges gauges, Gauge(entities, key));
  files["part.geo"] = exchange::GmshScript(study, gauges, request.mesh_size());
  internal::Job job;
  job.mutable_export_file()->set_format(v1::ExportRequest::STEP);
  ASSIGN_OR_RETURN(internal::JobResult result, revisions_.RunOn(key, std::move(job)));
  files["part.step"] = std::move(*result.mutable_content());
  return absl::OkStatus();
}

absl::Status ImpactService::Watch(
    const v1::WatchRequest& request,
    const std::function<absl::Status(const v1::WatchResponse&)>& send) {
  ASSIGN_OR_RETURN(int last, store_.LastNumber(request.model_id()));
  int position = request.has_after() ? request.after() : last;
  if (position < 0 || position > last) {
    return InvalidField("after",
                        absl::StrCat("expected 0 to ", last, ", the model's last revision"));
  }
  for (int polls = 0;; polls = (polls + 1) % kPollsPerHeartbeat) {
    if (polls == 0) {
      v1::WatchResponse heartbeat;
      heartbeat.set_position(position);
      RETURN_IF_ERROR(send(heartbeat));
    }
    while (position < last) {
      ASSIGN_OR_RETURN(const v1::WatchResponse news, NewsOf({request.model_id(), ++position}));
      RETURN_IF_ERROR(send(news));
      RETURN_IF_ERROR(Pause({}));
    }
    RETURN_IF_ERROR(Pause(kPollInterval));
    ASSIGN_OR_RETURN(last, store_.LastNumber(request.model_id()));
  }
}

void ImpactService::Stop() {
  const std::lock_guard lock(mutex_);
  is_stopped_ = true;
  stopping_.notify_all();
}

absl::StatusOr<RevisionKey> ImpactService::Predecessor(const RevisionKey& key) {
  for (int number = key.number - 1; number > 0; --number) {
    absl::StatusOr<RevisionKey> earlier = store_.FindRevision(key.model_id, number);
    if (!absl::IsNotFound(earlier.status())) return earlier;
  }
  return key;
}

absl::StatusOr<v1::ImpactReport> ImpactService::Assess(const RevisionKey& from,
                                                       const RevisionKey& to, bool untagged_faces) {
  ASSIGN_OR_RETURN(modeling::Tags tags, store_.AllTags(to.model_id));
  if (untagged_faces) {
    ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(from));
    modeling::StandInForUntaggedFaces(part, tags);
  }
  v1::ImpactReport report;
  if (!tags.empty()) {  // Otherwise no revision need be read.
    ASSIGN_OR_RETURN(const modeling::TaggedRevision before, Place(tags, from));
    ASSIGN_OR_RETURN(const modeling::TaggedRevision after, Place(std::move(tags), to));
    report = modeling::AssessImpact(before, after);
  }
  report.set_revision(to.number);
  report.set_from_revision(from.number);
  report.set_model_id(to.model_id);
  return report;
}

absl::StatusOr<modeling::TaggedRevision> ImpactService::Place(modeling::Tags tags,
                                                              const RevisionKey& key) {
  ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(key));
  modeling::TaggedRevision placed{key.number, part, std::move(tags), {}};
  modeling::PlaceTags(part, placed.tags);
  if (part.part() == nullptr) return placed;  // An arrangement has no gauges.
  ASSIGN_OR_RETURN(placed.gauges, Gauge(modeling::EntitiesToGauge(placed.tags), key));
  return placed;
}

absl::StatusOr<modeling::Gauges> ImpactService::Gauge(const std::set<int>& entities,
                                                      const RevisionKey& key) {
  if (entities.empty()) return modeling::Gauges();
  internal::Job job;
  job.mutable_gauges()->mutable_entities()->Add(entities.begin(), entities.end());
  ASSIGN_OR_RETURN(internal::JobResult result, revisions_.RunOn(key, std::move(job)));
  return std::move(*result.mutable_gauges());
}

absl::StatusOr<std::string> ImpactService::Page(const v1::ImpactReport& report,
                                                const std::string& title) {
  const auto mesh_of = [&](int number) -> absl::StatusOr<v1::Mesh> {
    const RevisionKey key{report.model_id(), number};
    ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(key));
    if (part.part() == nullptr) return v1::Mesh();  // An arrangement has none.
    return MeshOf(revisions_, key, {});
  };
  ASSIGN_OR_RETURN(const v1::Mesh before, mesh_of(report.from_revision()));
  ASSIGN_OR_RETURN(const v1::Mesh after, mesh_of(report.revision()));
  return exchange::ImpactHtml(report, title.empty() ? "Impact report" : title, before, after);
}

absl::StatusOr<v1::WatchResponse> ImpactService::NewsOf(const RevisionKey& key) {
  v1::WatchResponse news;
  news.set_position(key.number);
  absl::StatusOr<v1::Revision> revision = store_.GetRevision(key);
  if (absl::IsNotFound(revision.status())) {
    news.set_deleted(true);
    return news;
  }
  ASSIGN_OR_RETURN(*news.mutable_revision(), std::move(revision));
  news.mutable_revision()->clear_document();
  ASSIGN_OR_RETURN(const RevisionKey from, Predecessor(key));
  absl::StatusOr<v1::ImpactReport> report = Assess(from, key, /*untagged_faces=*/false);
  const auto is_gone = [&](const RevisionKey& one) {
    return absl::IsNotFound(store_.FindRevision(one.model_id, one.number).status());
  };
  if (!report.ok() && (is_gone(from) || is_gone(key))) return NewsOf(key);
  ASSIGN_OR_RETURN(*news.mutable_impact(), std::move(report));
  auto& impacts = *news.mutable_impact()->mutable_impacts();
  impacts.erase(std::stable_partition(impacts.begin(), impacts.end(),
                                      std::mem_fn(&v1::TagImpact::needs_review)),
                impacts.end());
  return news;
}

absl::Status ImpactService::Pause(std::chrono::milliseconds time) {
  std::unique_lock lock(mutex_);
  if (!stopping_.wait_for(lock, time, [this] { return is_stopped_; })) {
    return CurrentCall().Check();
  }
  return absl::UnavailableError("the server is stopping. Resume after the last position.");
}

}  // namespace toponym::server
