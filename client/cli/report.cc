#include "client/cli/report.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include "client/cli/table.h"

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

std::string Count(int count, const char* one, const char* several) {
  return absl::StrCat(count, " ", count == 1 ? one : several);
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

// "edge 17, line, 40 mm, at 22,20,20"
std::string Summary(const v1::Entity& entity) {
  Row pieces = {absl::StrCat(Kind(entity), " ", entity.id()), Geometry(entity), Measure(entity),
                "at " + Point(entity)};
  std::erase(pieces, "");
  return absl::StrJoin(pieces, ", ");
}

// By reflection, so that it holds for every kind of feature.
void CollectReferences(const Message& message, std::vector<std::string>& names) {
  if (const auto* reference = dynamic_cast<const v1::Reference*>(&message)) {
    names.push_back(reference->name().empty() ? "a pick that is not bound" : reference->name());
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

void AppendResolutions(const Resolutions& resolutions, std::vector<Row>& rows) {
  for (const v1::Resolution& resolution : resolutions) {
    rows.push_back({v1::Resolution::Status_Name(resolution.status()), resolution.name()});
    if (resolution.status() != v1::Resolution::FOUND) rows.push_back({"", resolution.message()});
    for (const v1::Entity& entity : resolution.entities()) {
      const bool renamed = entity.name() != resolution.name();
      rows.push_back({"", Summary(entity) + (renamed ? ", now " + entity.name() : "")});
    }
  }
}

}  // namespace

std::string Describe(const v1::Revision& revision) {
  std::vector<Row> rows = {{"FEATURE", "KIND", "STATUS", "DETAIL"}};
  const auto& features = revision.document().features();
  for (int i = 0; i < features.size() && i < revision.features_size(); ++i) {
    AppendFeature(features[i], revision.features(i), rows);
  }
  return absl::StrCat(FormatTable(rows), "\n", Count(revision.solid_count(), "solid", "solids"),
                      ", ", Count(revision.face_count(), "face", "faces"), ", ",
                      Count(revision.edge_count(), "edge", "edges"), ", ",
                      Count(revision.vertex_count(), "vertex", "vertices"), ", ",
                      Number(revision.volume()), " mm³\n");
}

std::string Describe(const Entities& entities) {
  std::vector<Row> rows = {{"ID", "KIND", "GEOMETRY", "MEASURE", "POINT", "NAME"}};
  for (const v1::Entity& entity : entities) {
    rows.push_back({absl::StrCat(entity.id()), Kind(entity), Geometry(entity), Measure(entity),
                    Point(entity), entity.name()});
  }
  return FormatTable(rows);
}

std::string Describe(const v1::NameToEntityResponse& response) {
  std::vector<Row> rows;
  AppendResolutions(response.resolutions(), rows);
  return FormatTable(rows);
}

std::string Describe(const v1::ClassifyResponse& response) {
  if (response.member()) return "A member of the family.\n";
  std::vector<Row> rows;
  for (const Resolutions* group :
       {&response.missing(), &response.split(), &response.merged(), &response.ambiguous()}) {
    AppendResolutions(*group, rows);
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
  return faults;
}

}  // namespace toponym::cli
