#include "tests/support/built_part.h"

#include <algorithm>
#include <set>
#include <stdexcept>

#include <absl/strings/str_cat.h>

#include "modeling/evaluator.h"
#include "proto/json/codec.h"

namespace toponym::test {
namespace {

void Insist(const absl::Status& status) {
  if (!status.ok()) throw std::invalid_argument(std::string{status.message()});
}

internal::JobResult Evaluate(const internal::Job& job) {
  static modeling::Evaluator evaluator;
  absl::StatusOr<internal::JobResult> result = evaluator.Run(job, [](const std::string&) {});
  Insist(result.status());
  return *std::move(result);
}

internal::Recipe RecipeOf(const std::string& document, const Files& files) {
  internal::Recipe recipe;
  ParseJson(document, *recipe.mutable_document());
  recipe.mutable_files()->insert(files.begin(), files.end());
  return recipe;
}

void Put(naming::Vec3 point, google::protobuf::RepeatedField<double>& at) {
  for (const double coordinate : {point.x, point.y, point.z}) at.Add(coordinate);
}

}  // namespace

BuiltPart::BuiltPart(const std::string& document, const Files& files)
    : BuiltPart(RecipeOf(document, files), {}) {}

BuiltPart::BuiltPart(internal::Recipe recipe, const v1::Document& previous)
    : recipe_(std::move(recipe)) {
  internal::Job job;
  *job.mutable_build()->mutable_previous() = previous;
  const internal::JobResult result = Run(job);
  revision_ = result.revision();
  *recipe_.mutable_document() = revision_.document();
  absl::StatusOr<modeling::Catalog> catalog = modeling::Catalog::Decode(result.snapshot());
  Insist(catalog.status());
  catalog_ = *std::move(catalog);
}

std::string BuiltPart::Refusal(const std::string& document, const Files& files) {
  try {
    const BuiltPart part(document, files);
    return "";
  } catch (const std::invalid_argument& refusal) {
    return refusal.what();
  }
}

BuiltPart BuiltPart::With(const std::string& parameter, double value) const {
  v1::Document edited = document();
  edited.mutable_parameters()->at(parameter).set_number_value(value);
  return Edited(edited);
}

BuiltPart BuiltPart::Edited(const std::string& document) const {
  return Edited(RecipeOf(document, {}).document());
}

BuiltPart BuiltPart::Edited(const v1::Document& document, const Files& new_files) const {
  internal::Recipe recipe = recipe_;
  *recipe.mutable_document() = document;
  for (const auto& [name, content] : new_files) (*recipe.mutable_files())[name] = content;
  return {std::move(recipe), revision_.document()};
}

BuiltPart BuiltPart::Rebuilt() const { return {recipe_, {}}; }

const v1::FeatureResult& BuiltPart::Feature(const std::string& id) const {
  const auto found = std::ranges::find(revision_.features(), id, &v1::FeatureResult::id);
  if (found == revision_.features().end()) throw std::invalid_argument("no feature " + id);
  return *found;
}

std::vector<int> BuiltPart::Counts() const {
  return {revision_.face_count(), revision_.edge_count(), revision_.vertex_count()};
}

std::vector<v1::Entity> BuiltPart::Entities() const {
  std::vector<v1::Entity> entities;
  for (int id = 1; id <= catalog_->size(); ++id) entities.push_back(catalog_->Entity(id));
  return entities;
}

std::vector<std::string> BuiltPart::Names() const {
  std::vector<std::string> names;
  for (const v1::Entity& entity : Entities()) names.push_back(entity.name());
  return names;
}

v1::Entity BuiltPart::Pick(v1::Entity::Kind kind, naming::Vec3 at) const {
  internal::Job job;
  v1::EntitySelector& selector = *job.mutable_pick()->add_selectors();
  selector.set_kind(kind);
  Put(at, *selector.mutable_at());
  return catalog_->Entity(Run(job).picked(0));
}

bool BuiltPart::Contains(naming::Vec3 point) const {
  internal::Job job;
  Put(point, *job.mutable_locate()->add_points()->mutable_at());
  return Run(job).locations(0).location() == v1::PointClassification::INSIDE;
}

std::string BuiltPart::Export(v1::ExportRequest::Format format) const {
  internal::Job job;
  job.mutable_export_file()->set_format(format);
  return Run(job).content();
}

std::string BuiltPart::Answer(const std::string& name) const { return test::Answer(Resolve(name)); }

std::vector<std::string> BuiltPart::Astray() const {
  std::vector<std::string> astray;
  for (const v1::Entity& entity : Entities()) {
    if (Answer(entity.name()) != Found(entity)) astray.push_back(entity.name());
  }
  return astray;
}

internal::JobResult BuiltPart::Run(internal::Job job) const {
  *job.mutable_recipe() = recipe_;
  return Evaluate(job);
}

std::string Answer(const std::string& status, const std::vector<v1::Entity>& entities) {
  std::set<int> ids;
  for (const v1::Entity& entity : entities) ids.insert(entity.id());
  std::string text = status;
  for (const int id : ids) absl::StrAppend(&text, " ", id);
  return text;
}

std::string Answer(const v1::Resolution& resolution) {
  return Answer(v1::Resolution::Status_Name(resolution.status()),
                {resolution.entities().begin(), resolution.entities().end()});
}

void ParseJson(const std::string& json, google::protobuf::Message& message) {
  Insist(json::Parse(json, message));
}

}  // namespace toponym::test
