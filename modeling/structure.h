// Refuses a document whose structure is wrong, before anything is built.
#ifndef TOPONYM_MODELING_STRUCTURE_H_
#define TOPONYM_MODELING_STRUCTURE_H_

#include <map>
#include <string>

#include <absl/status/status.h>

#include "modeling/parameters.h"
#include "naming/complex.h"

namespace toponym::modeling {

inline constexpr int kDocumentVersion = 1;

using Files = google::protobuf::Map<std::string, std::string>;

// What a feature may refer to.
struct Scope {
  const Files& files;
  // All of the document's features, and the position of the one being checked.
  const google::protobuf::RepeatedPtrField<v1::Feature>& features;
  std::map<std::string, int> positions;
  int position = 0;

  // The earlier sketch with this id.
  absl::StatusOr<const v1::Sketch*> FindSketch(const std::string& id,
                                               const std::string& path) const;
};

// Does not change the document.
absl::Status CheckStructure(v1::Document& document, const Parameters& parameters,
                            const Files& files);

// The same for the one feature at `scope.position`.
absl::Status CheckFeature(v1::Feature& feature, const Scope& scope, const Parameters& parameters);

std::string FeaturePath(int position);

// The kind of entity that the reference at this path stands for.
naming::Kind KindWanted(const std::string& path);

absl::Status CheckId(const std::string& id, const std::string& path);
absl::Status CheckCoordinates(const Scalars& point, int count, const std::string& path);
absl::Status CheckOptionalVector(const Scalars& vector, const std::string& path);
absl::Status Require(bool is_given, const std::string& path);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_STRUCTURE_H_
