// The common calls on one revision of a model, with ids and paging taken care of.
//
//   absl::StatusOr<Model> moved = model.Regenerate({{"x", "45"}});
//   absl::StatusOr<v1::NameToEntityResponse> found = moved->Resolve({name});
#ifndef TOPONYM_CLIENT_CPP_MODEL_H_
#define TOPONYM_CLIENT_CPP_MODEL_H_

#include <map>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cpp/client.h"
#include "client/cpp/part.h"

namespace toponym::client {

// By a parameter's name: a number or an expression, such as "45" or "w/2".
using Parameters = std::map<std::string, std::string>;

// Immutable, as the revision is: an edit gives another `Model`, and this one stays usable.
class Model {
 public:
  Model(Client client, v1::Revision revision);

  // A stored model, at its newest revision unless one is given.
  static absl::StatusOr<Model> Open(const Client& client, const std::string& model_id,
                                    int revision = 0);

  const v1::Revision& revision() const { return revision_; }

  // Changes parameters of the model's newest revision, which need not be this one.
  absl::StatusOr<Model> Regenerate(const Parameters& parameters) const;
  // Replaces the newest revision's document. Erased identities are matched, or proposed.
  absl::StatusOr<Model> Edit(const Part& part) const;
  // Adds matches to the newest revision's document, such as candidates of its proposals.
  absl::StatusOr<Model> Rebind(const std::vector<v1::Match>& matches) const;

  // The same revision, but entities are listed, named, resolved and explained on the shape as it
  // stands after this feature.
  Model After(std::string feature_id) const;

  // All pages in one. Every kind unless one is given.
  absl::StatusOr<v1::ListEntitiesResponse> ListEntities(
      v1::Entity::Kind kind = v1::Entity::KIND_UNSPECIFIED) const;

  absl::StatusOr<v1::EntityToNameResponse> Name(
      const std::vector<v1::EntitySelector>& entities) const;

  // The sets are answered after the names.
  absl::StatusOr<v1::NameToEntityResponse> Resolve(
      const std::vector<std::string>& names, const std::vector<v1::Reference>& sets = {}) const;

  absl::StatusOr<v1::ExplainResponse> Explain(const std::string& name) const;

  // Reads names on this revision and writes them for `target`, which may be this one. The models
  // and the revisions in `request` are ignored.
  absl::StatusOr<v1::TranslateResponse> Translate(v1::TranslateRequest request,
                                                  const Model& target) const;

  // Of the whole part unless a name is given.
  absl::StatusOr<v1::LineageResponse> Lineage(const std::string& name = "") const;

  // What became of the entities of `from` in this revision.
  absl::StatusOr<v1::DiffResponse> Diff(const Model& from, bool include_kept = false) const;

  // Whether `candidate` is in the family that has this revision as its example. The model and the
  // revision in `family` are ignored.
  absl::StatusOr<v1::ClassifyResponse> Classify(v1::Family family, const Model& candidate) const;

  // Stores a family that has this revision as its example, under `family.id`.
  absl::StatusOr<v1::Family> CreateFamily(v1::Family family) const;

  // Varies this revision. The model and the revision in `request` are ignored.
  absl::StatusOr<v1::AuditReport> Audit(v1::AuditRequest request,
                                        const AuditObserver& observer = {}) const;

  // The bytes of the file. A `tolerance` of 0 leaves it to the server.
  absl::StatusOr<std::string> Export(v1::ExportRequest::Format format, double tolerance = 0) const;

 private:
  // A request about the shape that this stands for.
  template <typename Request>
  Request AboutShape() const;
  template <typename Response>
  absl::StatusOr<Model> Successor(const absl::StatusOr<Response>& response) const;

  Client client_;
  v1::Revision revision_;
  std::string after_feature_;
};

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_MODEL_H_
