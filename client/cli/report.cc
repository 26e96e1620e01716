#include "client/cli/report.h"

#include <algorithm>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include "proto/json/codec.h"
#include "proto/json/text.h"

namespace toponym::cli {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using Resolutions = google::protobuf::RepeatedPtrField<v1::Resolution>;

// To a ten-thousandth, so that a printed point is near enough to be picked again.
std::string Number(double value) {
  std::string text = absl::StrFormat("%.4f", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string Measure(const v1::Entity& entity) {
  switch (entity.kind()) {
    case v1::Entity::SOLID:
      return Number(entity.measure()) + " mm³";
    case v1::Entity::FACE:
      return Number(entity.measure()) + " mm²";
    case v1::Entity::EDGE:
      return Number(entity.measure()) + " mm";
    default:
      return "";
  }
}

std::string Geometry(const v1::Entity& entity) {
  if (entity.geometry() == v1::Entity::GEOMETRY_UNSPECIFIED) return "";
  return absl::AsciiStrToLower(v1::Entity::Geometry_Name(entity.geometry()));
}

std::string Kind(const v1::Entity& entity) {
  return absl::AsciiStrToLower(v1::Entity::Kind_Name(entity.kind()));
}

std::string Point(const v1::Entity& entity) {
  const auto append = [](std::string* text, double value) { *text += Number(value); };
  return absl::StrJoin(entity.point(), ",", append);
}

// By reflection, so that it holds for every kind of feature.
void CollectReferences(const Message& message, std::vector<std::string>& names) {
  if (const auto* reference = dynamic_cast<const v1::Reference*>(&message)) {
    if (!reference->at().empty()) {
      names.emplace_back("a pick that is not bound");
    } else {
      names.push_back(reference->name().empty() ? json::Print(*reference) : reference->name());
    }
    return;
  }
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->message_type() == nullptr) continue;
    if (!field->is_repeated()) {
      CollectReferences(reflection.GetMessage(message, field), names);
      continue;
    }
    for (int i = 0; i < reflection.FieldSize(message, field); ++i) {
      CollectReferences(reflection.GetRepeatedMessage(message, field, i), names);
    }
  }
}

std::string KindOf(const v1::Feature& feature) {
  const FieldDescriptor* kind = v1::Feature::descriptor()->FindFieldByNumber(feature.kind_case());
  return kind != nullptr ? kind->json_name() : "";
}

// What went wrong, or else what the feature refers to, a line each.
void AppendFeature(const v1::Feature& feature, const v1::FeatureResult& result,
                   std::vector<Row>& rows) {
  std::vector<std::string> details;
  if (!result.message().empty()) details.push_back(result.message());
  if (details.empty()) CollectReferences(feature, details);
  if (details.empty()) details.emplace_back();
  rows.push_back(
      {result.id(), KindOf(feature), v1::FeatureResult::Status_Name(result.status()), details[0]});
  for (size_t i = 1; i < details.size(); ++i) rows.push_back({"", "", "", details[i]});
}

std::string DescribeFeatures(const v1::Revision& revision) {
  std::vector<Row> rows = {{"FEATURE", "KIND", "STATUS", "DETAIL"}};
  const auto& features = revision.document().features();
  for (int i = 0; i < features.size() && i < revision.features_size(); ++i) {
    AppendFeature(features[i], revision.features(i), rows);
  }
  return FormatTable(rows);
}

// A ready complex has no results.
std::string DescribeCarriers(const v1::Revision& revision) {
  if (revision.features().empty()) return "";
  std::vector<Row> rows = {{"CARRIER", "STATUS", "DETAIL"}};
  for (const v1::FeatureResult& result : revision.features()) {
    rows.push_back(
        {result.id(), v1::FeatureResult::Status_Name(result.status()), result.message()});
  }
  return FormatTable(rows);
}

std::string InWords(const v1::Match& match) {
  const std::string feature = absl::StrCat("\"", match.feature(), "\"");
  return absl::StrCat(
      match.curve().empty() ? feature : absl::StrCat("curve \"", match.curve(), "\" of ", feature),
      match.shared() ? " is also known as \"" : " is known as \"", match.known_as(), "\"");
}

// Empty, or a paragraph.
std::string DescribeIdentities(const v1::Revision& revision) {
  std::vector<Row> rows;
  for (const v1::Match& match : revision.new_matches()) rows.push_back({"MATCHED", InWords(match)});
  for (const v1::Proposal& proposal : revision.proposals()) {
    rows.push_back({"UNCLEAR", proposal.message()});
    for (const v1::Proposal::Candidate& candidate : proposal.candidates()) {
      rows.push_back({"", absl::StrFormat("%.2f  --accept '%s'", candidate.score(),
                                          Label(candidate.match()))});
    }
  }
  for (const v1::SymmetricClass& alike : revision.symmetric_classes()) {
    rows.push_back({"SYMMETRIC", absl::StrCat(alike.name(), " is shared by entities ",
                                              absl::StrJoin(alike.entities(), ", "))});
  }
  return rows.empty() ? "" : FormatTable(rows) + "\n";
}

std::string Flags(const v1::Entity::Selection& selection) {
  Row flags = {selection.active() ? "active" : "", selection.essential() ? "essential" : ""};
  std::erase(flags, "");
  return absl::StrJoin(flags, ",");
}

}  // namespace

std::string Count(int count, const char* one, const char* several) {
  return absl::StrCat(count, " ", count == 1 ? one : several);
}

std::string Summary(const v1::Entity& entity) {
  Row pieces = {absl::StrCat(Kind(entity), " ", entity.id()), Geometry(entity), Measure(entity),
                entity.point().empty() ? "" : "at " + Point(entity), Flags(entity.selection())};
  std::erase(pieces, "");
  return absl::StrJoin(pieces, ", ");
}

std::string Label(const v1::Match& match) {
  return absl::StrCat(match.feature(), match.curve().empty() ? "" : "/", match.curve(), "=",
                      match.known_as());
}

void AppendResolution(const v1::Resolution& resolution, std::vector<Row>& rows) {
  rows.push_back({v1::Resolution::Status_Name(resolution.status()),
                  resolution.name().find('\n') == std::string::npos
                      ? resolution.name()
                      : json::Shorten(resolution.name())});
  if (resolution.status() != v1::Resolution::FOUND) rows.push_back({"", resolution.message()});
  if (resolution.rests_on_match()) rows.push_back({"", "It rests on a match in the document."});
  for (const v1::Entity& entity : resolution.entities()) {
    const bool renamed = entity.name() != resolution.name();
    rows.push_back({"", Summary(entity) + (renamed ? ", named " + entity.name() : "")});
  }
}

std::string Describe(const v1::Revision& revision) {
  const bool is_arrangement = revision.document().has_arrangement();
  return absl::StrCat(is_arrangement ? DescribeCarriers(revision) : DescribeFeatures(revision),
                      "\n", DescribeIdentities(revision),
                      Count(revision.solid_count(), "solid", "solids"), ", ",
                      Count(revision.face_count(), "face", "faces"), ", ",
                      Count(revision.edge_count(), "edge", "edges"), ", ",
                      Count(revision.vertex_count(), "vertex", "vertices"), ", ",
                      Number(revision.volume()), " mm³\n");
}

std::string Describe(const Entities& entities) {
  const bool is_arrangement = std::ranges::any_of(entities, &v1::Entity::has_selection);
  std::vector<Row> rows = {{"ID", "KIND", "GEOMETRY", "MEASURE", "POINT"}};
  if (is_arrangement) rows[0].insert(rows[0].end(), {"ON", "BOUNDARY", "FLAGS"});
  rows[0].emplace_back("NAME");
  for (const v1::Entity& entity : entities) {
    Row& row = rows.emplace_back(Row{absl::StrCat(entity.id()), Kind(entity), Geometry(entity),
                                     Measure(entity), Point(entity)});
    if (const v1::Entity::Selection& selection = entity.selection(); is_arrangement) {
      row.insert(row.end(), {absl::StrJoin(selection.carriers(), ","),
                             absl::StrJoin(selection.boundary(), ","), Flags(selection)});
    }
    row.push_back(entity.name());
  }
  return FormatTable(rows);
}

std::string Describe(const v1::NameToEntityResponse& response) {
  std::vector<Row> rows;
  for (const v1::Resolution& one : response.resolutions()) AppendResolution(one, rows);
  return FormatTable(rows);
}

std::string Describe(const v1::ClassifyResponse& response) {
  if (response.member()) return "A member of the family.\n";
  std::vector<Row> rows;
  for (const Resolutions* group :
       {&response.missing(), &response.split(), &response.merged(), &response.ambiguous()}) {
    for (const v1::Resolution& defect : *group) AppendResolution(defect, rows);
  }
  for (const v1::Entity& entity : response.surplus()) rows.push_back({"SURPLUS", entity.name()});
  return absl::StrCat(FormatTable(rows), "\nNot a member of the family: ", response.missing_size(),
                      " missing, ", response.split_size(), " split, ", response.merged_size(),
                      " merged, ", response.ambiguous_size(), " ambiguous, ",
                      response.surplus_size(), " surplus.\n");
}

std::string ListNames(const Entities& entities) {
  std::string text;
  for (const v1::Entity& entity : entities) absl::StrAppend(&text, entity.name(), "\n");
  return text;
}

std::vector<std::string> ListFaults(const v1::Revision& revision) {
  std::vector<std::string> faults;
  for (const std::string& warning : revision.warnings()) faults.push_back("warning: " + warning);
  for (const v1::FeatureResult& feature : revision.features()) {
    const bool failed = feature.status() == v1::FeatureResult::FAILED;
    if (!failed && feature.status() != v1::FeatureResult::WARNING) continue;
    faults.push_back(absl::StrCat(
        "\"", feature.id(), failed ? "\" failed: " : "\" has a warning: ", feature.message()));
  }
  for (const v1::Proposal& proposal : revision.proposals()) {
    faults.push_back("no clear match: " + proposal.message());
  }
  return faults;
}

}  // namespace toponym::cli
