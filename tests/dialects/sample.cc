#include "tests/dialects/sample.h"

#include <fstream>
#include <sstream>
#include <stdexcept>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include "modeling/evaluator.h"
#include "naming/status_macros.h"
#include "proto/json/codec.h"

namespace toponym::dialects_test {
namespace {

using absl::Substitute;

void Must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}

template <typename T>
T Must(absl::StatusOr<T> result) {
  Must(result.status());
  return *std::move(result);
}

absl::StatusOr<internal::JobResult> RunJob(const internal::Job& job) {
  // One for all, so that a pick finds its part already built.
  static auto* const evaluator = new modeling::Evaluator;
  return evaluator->Run(job, [](const std::string&) {});
}

modeling::DocumentedPart Build(const std::string& json) {
  internal::Job job;
  Must(json::Parse(json, *job.mutable_recipe()->mutable_document()));
  job.mutable_build();
  const internal::JobResult result = Must(RunJob(job));
  for (const v1::FeatureResult& feature : result.revision().features()) {
    if (feature.status() == v1::FeatureResult::FAILED) throw std::runtime_error(feature.message());
  }
  return {Must(modeling::Catalog::Decode(result.snapshot())), result.revision().document()};
}

Answer AnswerOf(const v1::Translation& translation) {
  Answer answer{translation.resolution().status()};
  for (const v1::Entity& entity : translation.resolution().entities())
    answer.ids.insert(entity.id());
  return answer;
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Answer& answer) {
  return out << Status::Status_Name(answer.status) << " " << absl::StrJoin(answer.ids, ", ");
}

std::string Line(const std::string& id, double x0, double y0, double x1, double y1) {
  return Substitute(R"({"id": "$0", "line": {"from": [$1, $2], "to": [$3, $4]}})", id, x0, y0, x1,
                    y1);
}

std::string Rectangle(double x0, double y0, double x1, double y1) {
  return absl::StrJoin({Line("south", x0, y0, x1, y0), Line("east", x1, y0, x1, y1),
                        Line("north", x1, y1, x0, y1), Line("west", x0, y1, x0, y0)},
                       ",");
}

std::string Circle(double x, double y, double radius, const std::string& id) {
  return Substitute(R"({"id": "$0", "circle": {"center": [$1, $2], "radius": $3}})", id, x, y,
                    radius);
}

std::string Plane(const std::string& named, double offset) {
  return Substitute(R"({"named": "$0", "offset": $1})", named, offset);
}

std::string Swept(const std::string& kind, const std::string& id, const std::string& plane,
                  const std::string& curves, const std::string& fields) {
  return Substitute(R"({"id": "$1_sketch", "sketch": {"plane": $2, "curves": [$3]}},
                       {"id": "$1", "$0": {"sketch": "$1_sketch", $4}})",
                    kind, id, plane, curves, fields);
}

std::string Pad(const std::string& id, const std::string& plane, const std::string& curves,
                double length) {
  return Swept("extrude", id, plane, curves, absl::StrCat(R"("length": )", length));
}

std::string Pocket(const std::string& id, const std::string& plane, const std::string& curves,
                   double length) {
  return Swept("extrude", id, plane, curves,
               absl::StrCat(R"("operation": "CUT", "length": )", length));
}

std::string Turned(const std::string& id, const std::string& curves, const std::string& fields) {
  return Swept(
      "revolve", id, Plane("XZ"), curves,
      absl::StrCat(R"("axis": {"direction": [0, 0, 1]})", fields.empty() ? "" : ",", fields));
}

std::string Fillet(const std::string& id, double radius, double x, double y, double z) {
  return Substitute(
      R"({"id": "$0", "fillet": {"radius": $1, "edges": [{"at": [$2, $3, $4], "tolerance": 0.01}]}})",
      id, radius, x, y, z);
}

std::string Block() { return Pad("block", Plane("XY"), Rectangle(0, 0, 60, 40), 20); }

std::string Slot(const std::string& id, const std::string& curves) {
  return Pocket(id, Plane("XZ", 50), curves, -100);
}

std::string ReadFile(const std::string& path) {
  const std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

Sample::Sample(std::initializer_list<std::string> features)
    : part_(Build(absl::StrCat(R"({"features": [)", absl::StrJoin(features, ","), "]}"))) {}

Sample Sample::OfDocument(const std::string& json) { return Sample(Build(json)); }

absl::StatusOr<int> Sample::Pick(const v1::EntitySelector& selector) const {
  internal::Job job;
  *job.mutable_recipe()->mutable_document() = part_.document;
  *job.mutable_pick()->add_selectors() = selector;
  ASSIGN_OR_RETURN(const internal::JobResult result, RunJob(job));
  return result.picked(0);
}

int Sample::At(v1::Entity::Kind kind, const std::vector<double>& point) const {
  v1::EntitySelector selector;
  selector.set_kind(kind);
  selector.set_tolerance(0.01);
  selector.mutable_at()->Add(point.begin(), point.end());
  return Must(Pick(selector));
}

absl::StatusOr<v1::TranslateResponse> Sample::Run(const v1::TranslateRequest& request,
                                                  const Sample* target) const {
  return modeling::Translate(request, part_, target == nullptr ? nullptr : &target->part_,
                             [&](const v1::EntitySelector& selector) { return Pick(selector); });
}

v1::Translation Sample::Translate(const std::string& text, Form from, Form to, const Sample* target,
                                  Matching matching) const {
  v1::TranslateRequest request;
  request.add_names(text);
  request.set_from(from);
  request.set_to(to);
  request.set_matching(matching);
  return Must(Run(request, target)).translations(0);
}

v1::Translation::Text Sample::Spell(Form form, int id) const {
  const v1::Translation translation = Translate(part_.catalog.Entity(id).name(), TOPONYM, form);
  if (AnswerOf(translation) != Found(id)) throw std::runtime_error(json::Print(translation));
  return translation.texts(0);
}

Answer Sample::Read(Form form, const std::string& text) const {
  return AnswerOf(Translate(text, form, TOPONYM));
}

Answer Sample::Match(int id, const Sample& target, Matching matching) const {
  return AnswerOf(Translate(Write(KAIST, id), KAIST, KAIST, &target, matching));
}

}  // namespace toponym::dialects_test
