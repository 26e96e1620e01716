// The verbs about tags: tags, tag, impact, watch and solver.
#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <map>
#include <set>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "client/cli/report.h"
#include "client/cli/verbs.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"
#include "proto/json/codec.h"

namespace toponym::cli {
namespace {

namespace fs = std::filesystem;

void AppendTag(const v1::Tag& tag, const std::string& state, bool needs_review,
               const std::vector<std::string>& notes, std::vector<Row>& rows) {
  std::string heading = tag.summary();
  for (const std::string& text : {tag.external_id(), tag.title()}) {
    if (!text.empty()) absl::StrAppend(&heading, "  \"", text, "\"");
  }
  rows.push_back({needs_review ? "REVIEW" : "", state, tag.id(), heading});
  for (const auto& target : tag.targets()) rows.push_back({"", "", "", "  on " + target.name()});
  for (const auto& origin : tag.origins()) rows.push_back({"", "", "", "  from " + origin.name()});
  for (const std::string& note : notes) {
    if (!note.empty()) rows.push_back({"", "", "", "  " + note});
  }
}

std::string WithSummary(const std::vector<Row>& rows, const std::string& summary, int to_review) {
  return absl::StrCat(FormatTable(rows), rows.empty() ? "" : "\n", summary, ". ",
                      to_review == 0 ? "Nothing needs" : Count(to_review, "needs", "need"),
                      " review.\n");
}

template <typename Response>
Outcome ShowTags(const Call& call, const Response& response) {
  std::vector<Row> rows;
  int to_review = 0;
  for (const v1::Tag& tag : response.tags()) {
    const v1::Placement& placement = tag.placement();
    AppendTag(tag, v1::Placement::State_Name(placement.state()), placement.needs_review(),
              {placement.reason()}, rows);
    if (placement.needs_review()) ++to_review;
  }
  return {.output = call.options.json
                        ? ToJson(response)
                        : WithSummary(rows, Count(response.tags_size(), "tag", "tags"), to_review),
          .yes = to_review == 0};
}

std::string Measured(const v1::Measurement& measured) {
  if (!measured.has_value()) return "";
  std::string text = absl::StrCat(v1::Measurement::Verdict_Name(measured.verdict()), ": ",
                                  measured.value(), " ", measured.unit());
  if (measured.has_lower()) absl::StrAppend(&text, ", min ", measured.lower());
  if (measured.has_upper()) absl::StrAppend(&text, ", max ", measured.upper());
  if (measured.has_value_before()) absl::StrAppend(&text, ", was ", measured.value_before());
  return text;
}

std::string DescribeImpact(const v1::ImpactReport& report) {
  std::vector<Row> rows;
  for (const v1::TagImpact& impact : report.impacts()) {
    const bool is_idle_face =
        impact.tag().id().empty() && impact.outcome() == v1::TagImpact::UNCHANGED;
    if (is_idle_face) continue;
    AppendTag(impact.tag(), v1::TagImpact::Outcome_Name(impact.outcome()), impact.needs_review(),
              {Measured(impact.measurement()), impact.reason()}, rows);
  }
  const v1::ImpactReport::Counts& counts = report.counts();
  return WithSummary(
      rows,
      absl::StrCat(counts.unchanged(), " unchanged, ", counts.moved(), " moved, ", counts.resized(),
                   " resized, ", counts.split(), " split, ", counts.merged(), " merged, ",
                   counts.lost(), " lost, ", counts.ambiguous(), " ambiguous, ", counts.returned(),
                   " returned"),
      counts.needs_review());
}

// All pages in one.
absl::StatusOr<v1::ListTagsResponse> ListTags(const Call& call, const std::string& model_id,
                                              int revision, const v1::TagFilter& filter) {
  constexpr int kLargestPage = 10'000;
  v1::ListTagsRequest request;
  request.set_model_id(model_id);
  request.set_revision(revision);
  request.set_page_size(kLargestPage);
  *request.mutable_filter() = filter;
  v1::ListTagsResponse all;
  do {
    ASSIGN_OR_RETURN(const v1::ListTagsResponse page, call.client.ListTags(request));
    all.mutable_tags()->MergeFrom(page.tags());
    all.set_revision(page.revision());
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  return all;
}

template <typename Request>
Request BatchOf(const Call& call, const std::string& model_id, int revision) {
  Request request;
  request.set_model_id(model_id);
  request.set_revision(revision);
  *request.mutable_tags() = call.inputs.tags;
  return request;
}

absl::StatusOr<Outcome> DeleteTags(const Call& call) {
  const TagOptions& options = call.options.tags;
  v1::DeleteTagsRequest request;
  request.set_model_id(options.model);
  auto& keys = options.by_external_id ? *request.mutable_external_ids() : *request.mutable_ids();
  keys.Add(options.operands.begin(), options.operands.end());
  ASSIGN_OR_RETURN(const v1::DeleteTagsResponse response, call.client.DeleteTags(request));
  return Outcome{.output = call.options.json ? ToJson(response) : ""};
}

// Deletes the tags that came with the part's own file and whose external ids the --tags have too.
absl::Status MakeRoomForTags(const Call& call, const v1::Revision& revision) {
  std::set<std::string> wanted;
  for (const v1::Tag& tag : call.inputs.tags) wanted.insert(tag.external_id());
  ASSIGN_OR_RETURN(const auto own, ListTags(call, revision.model_id(), revision.number(), {}));
  v1::DeleteTagsRequest request;
  request.set_model_id(revision.model_id());
  for (const v1::Tag& tag : own.tags()) {
    if (wanted.contains(tag.external_id())) request.add_ids(tag.id());
  }
  return request.ids().empty() ? absl::OkStatus() : call.client.DeleteTags(request).status();
}

// A model without tags is judged by its faces.
absl::StatusOr<Outcome> ReportImpact(const Call& call, v1::ImpactRequest request) {
  const TagOptions& options = call.options.tags;
  request.set_untagged_faces(options.faces);
  ASSIGN_OR_RETURN(v1::ImpactResponse response, call.client.Impact(request));
  // Those that only the edited file brings say nothing of what the edit has cost.
  const auto was_there = [&](const v1::TagImpact& impact) {
    return !options.model.empty() || impact.tag().revision() <= request.from_revision();
  };
  if (!options.faces && std::ranges::none_of(response.report().impacts(), was_there)) {
    request.set_untagged_faces(true);
    ASSIGN_OR_RETURN(response, call.client.Impact(request));
  }
  v1::ImpactReport& report = *response.mutable_report();
  request.set_revision(report.revision());
  request.set_from_revision(report.from_revision());
  // The id of a model that is about to be deleted would only make runs differ.
  if (options.model.empty()) report.clear_model_id();
  Outcome outcome{.output = call.options.json ? ToJson(report) : DescribeImpact(report),
                  .yes = report.counts().needs_review() == 0};
  for (const auto& [format, path] : {std::pair(v1::ImpactRequest::CSV, options.csv),
                                     std::pair(v1::ImpactRequest::HTML, options.html)}) {
    if (path.empty()) continue;
    request.set_format(format);
    ASSIGN_OR_RETURN(const v1::ImpactResponse written, call.client.Impact(request));
    if (path == "-") {
      outcome.output = written.content();
    } else {
      RETURN_IF_ERROR(client::WriteFile(path, written.content()));
    }
  }
  return outcome;
}

std::string DescribeNews(const v1::WatchResponse& news) {
  if (news.deleted()) return absl::StrCat("Revision ", news.position(), " has been deleted.\n");
  if (!news.has_revision()) return absl::StrCat("Watching after revision ", news.position(), ".\n");
  return absl::StrCat("Revision ", news.position(), ":\n", DescribeImpact(news.impact()));
}

Outcome WithFaultsOf(const client::Model& model, Outcome outcome) {
  Outcome whole = OutcomeOf(model, std::move(outcome.output));
  whole.faults.insert(whole.faults.end(), outcome.faults.begin(), outcome.faults.end());
  whole.yes = whole.yes && outcome.yes;
  return whole;
}

}  // namespace

absl::Status AddTags(const Call& call, const client::Model& model) {
  if (call.inputs.tags.empty()) return absl::OkStatus();
  const v1::Revision& revision = model.revision();
  RETURN_IF_ERROR(MakeRoomForTags(call, revision));
  const absl::Status status =
      call.client
          .CreateTags(BatchOf<v1::CreateTagsRequest>(call, revision.model_id(), revision.number()))
          .status();
  return status.ok() ? status : Explained(model, client::ErrorIn(call.options.tags.file, status));
}

absl::StatusOr<Outcome> RunTags(const Call& call, const Models& models) {
  const v1::Revision& revision = models.last.revision();
  ASSIGN_OR_RETURN(const auto tags,
                   ListTags(call, revision.model_id(), revision.number(), call.inputs.tag_filter));
  return WithFaultsOf(models.last, ShowTags(call, tags));
}

absl::StatusOr<Outcome> RunImpact(const Call& call, const Models& models) {
  const Options& options = call.options;
  const auto shown = [](const std::string& path) {
    return Printable(fs::path(path).filename().string());
  };
  const std::string from = options.previous.empty() ? "" : shown(options.previous) + " → ";
  std::string title = "Impact: " + from + shown(options.part);
  for (const std::string& setting : options.settings)
    absl::StrAppend(&title, ", ", Printable(setting));
  v1::ImpactRequest request;
  request.set_model_id(models.last.revision().model_id());
  request.set_revision(models.last.revision().number());
  request.set_from_revision(models.first.revision().number());
  request.set_title(title);
  ASSIGN_OR_RETURN(Outcome outcome, ReportImpact(call, std::move(request)));
  // What could not be built before has no faces to lose, so all would seem well.
  const Outcome before = OutcomeOf(models.first, "");
  if (models.first.revision().number() != models.last.revision().number()) {
    for (const std::string& fault : before.faults)
      outcome.faults.push_back("before the edit, " + fault);
  }
  outcome.yes = outcome.yes && before.yes;
  return WithFaultsOf(models.last, std::move(outcome));
}

absl::StatusOr<Outcome> RunTag(const Call& call) {
  const Options& options = call.options;
  const std::string& model_id = options.tags.model;
  if (options.action == "delete") return DeleteTags(call);
  if (options.action == "add") {
    const auto request = BatchOf<v1::CreateTagsRequest>(call, model_id, options.revision);
    ASSIGN_OR_RETURN(const auto response, call.client.CreateTags(request));
    return ShowTags(call, response);
  }
  if (options.action == "update") {
    auto request = BatchOf<v1::UpdateTagsRequest>(call, model_id, options.revision);
    request.set_create_missing(options.tags.create_missing);
    ASSIGN_OR_RETURN(const auto response, call.client.UpdateTags(request));
    return ShowTags(call, response);
  }
  if (options.action == "list") {
    ASSIGN_OR_RETURN(const auto tags,
                     ListTags(call, model_id, options.revision, call.inputs.tag_filter));
    return ShowTags(call, tags);
  }
  v1::ImpactRequest request;
  request.set_model_id(model_id);
  request.set_revision(options.revision);
  request.set_from_revision(options.tags.from_revision);
  return ReportImpact(call, std::move(request));
}

absl::StatusOr<Outcome> RunWatch(const Call& call) {
  v1::WatchRequest request;
  request.set_model_id(call.options.tags.model);
  if (call.options.tags.after) request.set_after(*call.options.tags.after);
  bool has_begun = false, is_connected = false;
  const auto print = [&](const v1::WatchResponse& news) {
    is_connected = true;
    request.set_after(news.position());
    if (!std::exchange(has_begun, true) || news.has_revision() || news.deleted()) {
      std::cout << (call.options.json ? json::Print(news) + "\n" : DescribeNews(news))
                << std::flush;
    }
    return std::cout.good();
  };
  while (true) {
    const absl::Status status = call.client.Watch(request, print);
    if (status.ok()) return absl::UnavailableError("cannot write to standard output");
    if (!has_begun || !absl::IsUnavailable(status)) return status;
    if (std::exchange(is_connected, false)) {
      std::cerr << "toponym: the server is away. Waiting to resume after revision "
                << request.after() << ".\n";
    }
    std::this_thread::sleep_for(std::chrono::seconds(1));
    RETURN_IF_ERROR(call.supervisor.BeginStep("Resuming"));
  }
}

absl::StatusOr<Outcome> RunSolver(const Call& call, const Models& models) {
  v1::ExportSolverRequest request = call.inputs.solver;
  request.set_model_id(models.last.revision().model_id());
  request.set_revision(models.last.revision().number());
  absl::StatusOr<v1::ExportSolverResponse> response = call.client.ExportSolver(request);
  if (!response.ok()) return Explained(models.last, response.status());
  const fs::path folder = call.options.tags.folder;
  if (std::error_code error; !fs::create_directories(folder, error) && error) {
    return client::SystemError(folder.string(), error.value());
  }
  Outcome outcome{.faults = {response->warnings().begin(), response->warnings().end()}};
  for (const auto& [name, content] :
       std::map<std::string, std::string>(response->files().begin(), response->files().end())) {
    const fs::path path = folder / fs::path(name).filename();
    RETURN_IF_ERROR(client::WriteFile(path, content));
    absl::StrAppend(&outcome.output, "Wrote ", Printable(path.string()), "\n");
  }
  outcome.output += request.mesh().empty()
                        ? "Run `gmsh -3 part.geo` there, and then this again with --deck.\n"
                        : "Run `ccx part` there.\n";
  response->clear_files();
  if (call.options.json) outcome.output = ToJson(*response);
  return WithFaultsOf(models.last, std::move(outcome));
}

}  // namespace toponym::cli
