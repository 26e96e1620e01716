// One revision of a part, built in this process. A call that the server would refuse throws.
//
//   const BuiltPart part(Document("w: 60", {Block("w", 40, 20)}));
//   const std::string top = part.Face({1, 1, 20}).name();
//   EXPECT_EQ(part.With("w", 80).Resolve(top).status(), v1::Resolution::FOUND);
#ifndef TOPONYM_TESTS_SUPPORT_BUILT_PART_H_
#define TOPONYM_TESTS_SUPPORT_BUILT_PART_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "modeling/catalog.h"
#include "naming/vec3.h"
#include "tests/support/recipes.h"
#include "toponym/internal/job.pb.h"

namespace toponym::test {

using Files = std::map<std::string, std::string>;

class BuiltPart {
 public:
  explicit BuiltPart(const std::string& document, const Files& files = {});

  // The message with which a document is refused. Empty if it is not.
  static std::string Refusal(const std::string& document, const Files& files = {});

  // The next revision.
  BuiltPart With(const std::string& parameter, double value) const;
  BuiltPart Edited(const std::string& document) const;
  BuiltPart Edited(const v1::Document& document, const Files& new_files = {}) const;
  // A new model of the same document.
  BuiltPart Rebuilt() const;

  const v1::Revision& revision() const { return revision_; }
  const v1::Document& document() const { return revision_.document(); }
  const modeling::Catalog& catalog() const { return *catalog_; }
  const internal::Recipe& recipe() const { return recipe_; }
  const v1::FeatureResult& Feature(const std::string& id) const;
  // Of faces, edges and vertices.
  std::vector<int> Counts() const;
  std::vector<v1::Entity> Entities() const;
  std::vector<std::string> Names() const;

  v1::Entity Pick(v1::Entity::Kind kind, naming::Vec3 at) const;
  v1::Entity Face(naming::Vec3 at) const { return Pick(v1::Entity::FACE, at); }
  v1::Entity Edge(naming::Vec3 at) const { return Pick(v1::Entity::EDGE, at); }
  v1::Entity Vertex(naming::Vec3 at) const { return Pick(v1::Entity::VERTEX, at); }
  bool Contains(naming::Vec3 point) const;
  std::string Export(v1::ExportRequest::Format format) const;

  v1::Resolution Resolve(const std::string& name) const { return catalog_->Resolve(name); }
  // The status and the ids, in a form that compares and prints well: "SPLIT 3 4".
  std::string Answer(const std::string& name) const;
  // The names that do not lead back to their entities.
  std::vector<std::string> Astray() const;

  // Runs the job's task on this revision.
  internal::JobResult Run(internal::Job job) const;

 private:
  BuiltPart(internal::Recipe recipe, const v1::Document& previous);

  internal::Recipe recipe_;
  v1::Revision revision_;
  std::optional<modeling::Catalog> catalog_;
};

// What `BuiltPart::Answer` gives for these entities.
std::string Answer(const std::string& status, const std::vector<v1::Entity>& entities);
std::string Answer(const v1::Resolution& resolution);
inline std::string Found(const v1::Entity& entity) { return Answer("FOUND", {entity}); }

void ParseJson(const std::string& json, google::protobuf::Message& message);

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_SUPPORT_BUILT_PART_H_
