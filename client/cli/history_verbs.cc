// The verbs about what became of entities: lineage and diff.
#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include "client/cli/report.h"
#include "client/cli/verbs.h"
#include "naming/status_macros.h"

namespace toponym::cli {
namespace {

using Numbers = google::protobuf::RepeatedField<int32_t>;

std::string Cited(const Numbers& records) { return "#" + absl::StrJoin(records, " #"); }

std::string Story(const v1::LineageRecord& record) {
  std::vector<std::string> story;
  for (const v1::LineageRecord::Event& event : record.events()) {
    const std::string type =
        absl::AsciiStrToLower(v1::LineageRecord::Event::Type_Name(event.type()));
    story.push_back(absl::StrCat(absl::StrReplaceAll(type, {{"_", " "}}), " by ", event.feature()));
  }
  if (!story.empty()) {
    if (!record.parents().empty()) story.front() += " from " + Cited(record.parents());
    if (!record.replaces().empty()) story.front() += " in place of " + Cited(record.replaces());
    if (!record.children().empty()) story.back() += " into " + Cited(record.children());
  }
  return absl::StrJoin(story, ", ");
}

std::string DescribeRecords(const v1::LineageResponse& response) {
  if (response.records().empty()) return "";
  std::vector<Row> rows = {{"RECORD", "ID", "NAME AND HISTORY"}};
  for (const v1::LineageRecord& record : response.records()) {
    rows.push_back({absl::StrCat("#", record.number()),
                    record.entity() == 0 ? "virtual" : absl::StrCat(record.entity()),
                    record.name()});
    rows.push_back({"", "", "  " + Story(record)});
  }
  return FormatTable(rows);
}

std::string DescribeSplits(const v1::LineageResponse& response) {
  if (response.splits().empty()) return "";
  std::vector<Row> rows = {{"SPLIT", "KIND", "BY", "OBLITERATED", "PIECES"}};
  for (const v1::SplitRow& split : response.splits()) {
    rows.push_back({absl::StrCat("#", split.whole()),
                    absl::AsciiStrToLower(v1::Entity::Kind_Name(split.kind())), split.feature(),
                    absl::StrCat(split.obliterated()), Cited(split.pieces())});
  }
  return FormatTable(rows);
}

std::string DescribeLineage(const v1::LineageResponse& response) {
  std::vector<Row> verdict;
  if (response.has_resolution()) AppendResolution(response.resolution(), verdict);
  std::vector<std::string> tables = {FormatTable(verdict), DescribeRecords(response),
                                     DescribeSplits(response)};
  std::erase(tables, "");
  return absl::StrJoin(tables, "\n");
}

void AppendDifference(const v1::Difference& difference, std::vector<Row>& rows) {
  const Entities& subjects = difference.before().empty() ? difference.after() : difference.before();
  std::string heading = v1::Difference::Type_Name(difference.type());
  for (const v1::Entity& entity : subjects)
    rows.push_back({std::exchange(heading, ""), entity.name()});
  if (!difference.message().empty()) rows.push_back({"", "  " + difference.message()});
  for (const v1::Entity& entity : difference.after()) {
    const bool is_shown = &subjects == &difference.after() ||
                          (subjects.size() == 1 && subjects[0].name() == entity.name());
    if (!is_shown) rows.push_back({"", "  now " + entity.name()});
  }
}

std::string DescribeDiff(const v1::DiffResponse& response) {
  std::vector<Row> rows;
  for (const v1::Difference& difference : response.differences())
    AppendDifference(difference, rows);
  const v1::DiffResponse::Counts& counts = response.counts();
  return absl::StrCat(FormatTable(rows), rows.empty() ? "" : "\n", counts.kept(), " kept, ",
                      counts.changed(), " changed, ", counts.split(), " split, ", counts.merged(),
                      " merged, ", counts.deleted(), " deleted, ", counts.added(), " added, ",
                      counts.ambiguous(), " ambiguous.\n");
}

}  // namespace

absl::StatusOr<Outcome> RunLineage(const Call& call, const Models& models) {
  const std::string name = call.inputs.names.empty() ? "" : call.inputs.names[0];
  ASSIGN_OR_RETURN(const v1::LineageResponse response, models.last.Lineage(name));
  return Outcome{.output = call.options.json ? ToJson(response) : DescribeLineage(response),
                 .faults = ListFaults(models.last.revision()),
                 .yes = name.empty() || !response.subjects().empty()};
}

absl::StatusOr<Outcome> RunDiff(const Call& call, const Models& models) {
  ASSIGN_OR_RETURN(const v1::DiffResponse response,
                   models.last.Diff(models.first, call.options.kept));
  const auto is_kept = [](const v1::Difference& one) { return one.type() == v1::Difference::KEPT; };
  return Outcome{.output = call.options.json ? ToJson(response) : DescribeDiff(response),
                 .faults = ListFaults(models.last.revision()),
                 .yes = std::ranges::all_of(response.differences(), is_kept)};
}

}  // namespace toponym::cli
