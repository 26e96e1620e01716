#include "tests/arrangement/support.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iterator>
#include <stdexcept>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "modeling/evaluator.h"
#include "proto/json/codec.h"

namespace toponym::arrangement_test {
namespace {

template <typename Value>
Value Must(absl::StatusOr<Value> result) {
  if (!result.ok()) throw std::runtime_error(result.status().ToString());
  return *std::move(result);
}

absl::StatusOr<internal::JobResult> Build(const v1::Document& document,
                                          const v1::Document& previous) {
  internal::Job job;
  *job.mutable_build()->mutable_previous() = previous;
  return Run(document, job);
}

}  // namespace

std::string ReadFile(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  return {std::istreambuf_iterator<char>(file), {}};
}

v1::Document Parse(std::string json) {
  std::ranges::replace(json, '\'', '"');
  v1::Document document;
  const absl::Status status = json::Parse(json, document);
  if (!status.ok()) throw std::runtime_error(status.ToString());
  return document;
}

v1::Document Example(const std::string& name) {
  return Parse(ReadFile("examples/arrangement_" + name + ".json"));
}

v1::Document Arrangement(int dimension, const std::string& carriers, const std::string& more) {
  return Parse(absl::StrCat("{'parameters': {'t': 0}, 'arrangement': {'dimension': ", dimension,
                            ", 'carriers': [", carriers, "]", more.empty() ? "" : ", ", more,
                            "}}"));
}

v1::Document Named(v1::Document document, const std::string& naming) {
  document.MergeFrom(Parse("{'naming': {" + naming + "}}"));
  return document;
}

v1::Document Ordered(v1::Document document, const Strings& ingredients) {
  document = Named(document, "'ingredients': ['dimension', 'carrier_identities']");
  for (const std::string& one : ingredients) document.mutable_naming()->add_ingredients(one);
  return document;
}

absl::StatusOr<internal::JobResult> Run(const v1::Document& document, internal::Job job) {
  *job.mutable_recipe()->mutable_document() = document;
  return modeling::Evaluator().Run(job, [](const std::string&) {});
}

std::string RefusalOf(const v1::Document& document) {
  const absl::Status status = Build(document, {}).status();
  return absl::IsInvalidArgument(status) ? absl::StrCat(status.message()) : status.ToString();
}

double Distance(const v1::Entity& entity, const At& at) {
  double square = 0;
  for (int i = 0; i < std::ssize(at); ++i) square += std::pow(entity.centroid(i) - at[i], 2);
  return std::sqrt(square);
}

Model::Model(const v1::Document& document, const v1::Document& previous)
    : built_(Must(Build(document, previous))),
      catalog_(Must(modeling::Catalog::Decode(built_.snapshot()))) {}

Model Model::With(const std::map<std::string, double>& parameters) const {
  v1::Document edited = revision().document();
  for (const auto& [name, value] : parameters) {
    edited.mutable_parameters()->at(name).set_number_value(value);
  }
  return Model(edited, revision().document());
}

std::vector<v1::Entity> Model::Entities() const {
  std::vector<v1::Entity> entities;
  for (int id = 1; id <= catalog_.size(); ++id) entities.push_back(catalog_.Entity(id));
  return entities;
}

std::array<int, 4> Model::Counts() const {
  return {revision().solid_count(), revision().face_count(), revision().edge_count(),
          revision().vertex_count()};
}

Strings Model::Classes(v1::Entity::Kind kind) const {
  std::map<std::string, std::vector<v1::Entity>> by_name;
  for (const v1::Entity& one : Entities()) {
    if (one.kind() == kind && one.selection().essential()) by_name[one.name()].push_back(one);
  }
  Strings classes;
  for (const auto& [name, members] : by_name) {
    classes.push_back(
        absl::StrCat(absl::StrJoin(members[0].selection().carriers(), "|"), " ", members.size()));
  }
  std::ranges::sort(classes);
  return classes;
}

absl::StatusOr<v1::Entity> Model::TryPick(v1::Entity::Kind kind, const At& at) const {
  internal::Job job;
  v1::EntitySelector& selector = *job.mutable_pick()->add_selectors();
  selector.set_kind(kind);
  selector.mutable_at()->Assign(at.begin(), at.end());
  const absl::StatusOr<internal::JobResult> result = Run(revision().document(), job);
  if (!result.ok()) return result.status();
  return catalog_.Entity(result->picked(0));
}

std::string Model::NameAt(v1::Entity::Kind kind, const At& at) const {
  return Must(TryPick(kind, at)).name();
}

v1::Resolution Model::Resolve(const std::string& name) const {
  return catalog_.Resolve(name + " ");
}

Strings Model::Locate(const std::vector<At>& points) const {
  internal::Job job;
  for (const At& at : points) {
    job.mutable_locate()->add_points()->mutable_at()->Assign(at.begin(), at.end());
  }
  const internal::JobResult result = Must(Run(revision().document(), job));
  Strings locations;
  for (const v1::PointClassification& one : result.locations()) {
    locations.push_back(v1::PointClassification::Location_Name(one.location()));
  }
  return locations;
}

v1::ClassifyResponse Model::Classify(const Model& candidate, const Strings& essential) const {
  v1::Family family;
  family.mutable_essential()->Assign(essential.begin(), essential.end());
  return Must(catalog_.Classify(family, candidate.catalog_));
}

std::string Outcome(const v1::Resolution& resolution) {
  std::string outcome = v1::Resolution::Status_Name(resolution.status());
  for (const v1::Entity& entity : resolution.entities()) outcome += " " + entity.name();
  return outcome;
}

}  // namespace toponym::arrangement_test
