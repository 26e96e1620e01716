// Builds arrangements from JSON as the server does: through the evaluator and a decoded snapshot.
#ifndef TOPONYM_TESTS_ARRANGEMENT_SUPPORT_H_
#define TOPONYM_TESTS_ARRANGEMENT_SUPPORT_H_

#include <array>
#include <map>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "toponym/internal/job.pb.h"

namespace toponym::arrangement_test {

using At = std::vector<double>;
using Strings = std::vector<std::string>;

inline constexpr auto kSolid = v1::Entity::SOLID, kFace = v1::Entity::FACE,
                      kEdge = v1::Entity::EDGE, kVertex = v1::Entity::VERTEX;

std::string ReadFile(const std::string& path);

// The JSON may use ' for ". These throw where a test cannot go on.
v1::Document Parse(std::string json);
v1::Document Example(const std::string& name);
// `carriers` is the inside of the list, and `more` further fields of the arrangement.
v1::Document Arrangement(int dimension, const std::string& carriers, const std::string& more = "");
// `naming` is the inside of `Document.naming`.
v1::Document Named(v1::Document document, const std::string& naming);
// After dimension and carrier identities.
v1::Document Ordered(v1::Document document, const Strings& ingredients);

absl::StatusOr<internal::JobResult> Run(const v1::Document& document, internal::Job job);

// The message of INVALID_ARGUMENT, or else what happened instead.
std::string RefusalOf(const v1::Document& document);

double Distance(const v1::Entity& entity, const At& at);

class Model {
 public:
  explicit Model(const v1::Document& document, const v1::Document& previous = {});

  Model With(const std::map<std::string, double>& parameters) const;

  const v1::Revision& revision() const { return built_.revision(); }
  const modeling::Catalog& catalog() const { return catalog_; }

  std::vector<v1::Entity> Entities() const;
  // Cells, faces, edges and vertices.
  std::array<int, 4> Counts() const;
  // The size of each class of essential entities of a kind, after its carriers: "a|b 2". Sorted.
  Strings Classes(v1::Entity::Kind kind) const;

  absl::StatusOr<v1::Entity> TryPick(v1::Entity::Kind kind, const At& at) const;
  std::string NameAt(v1::Entity::Kind kind, const At& at) const;
  // By its clauses, even if it is one of the model's own names.
  v1::Resolution Resolve(const std::string& name) const;
  // Such as "INSIDE".
  Strings Locate(const std::vector<At>& points) const;
  v1::ClassifyResponse Classify(const Model& candidate, const Strings& essential = {}) const;

 private:
  internal::JobResult built_;
  modeling::Catalog catalog_;
};

// The status, and the name of each entity: "FOUND vertex:a|b{+}".
std::string Outcome(const v1::Resolution& resolution);

}  // namespace toponym::arrangement_test

#endif  // TOPONYM_TESTS_ARRANGEMENT_SUPPORT_H_
