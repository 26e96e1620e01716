#include "modeling/structure.h"

#include <absl/strings/match.h>

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/placement/checks.h"
#include "modeling/sets.h"
#include "modeling/walk.h"
#include "naming/name.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using google::protobuf::Message;

constexpr size_t kLongestId = 200;
constexpr int kMostFeatures = 20'000;

// A newer client's field would otherwise be dropped, and another part built than it meant.
absl::Status CheckKnown(const Message& message, const std::string& path) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (const auto& unknown = reflection.GetUnknownFields(message); !unknown.empty()) {
    return Refusal(path, "this version knows no field number ", unknown.field(0).number());
  }
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  for (int i = 0; i < type.field_count(); ++i) {
    const google::protobuf::FieldDescriptor* field = type.field(i);
    if (field->enum_type() == nullptr || field->is_repeated()) continue;
    const int value = reflection.GetEnumValue(message, field);
    if (field->enum_type()->FindValueByNumber(value) == nullptr) {
      return Refusal(path + "." + field->json_name(), "this version knows no value ", value);
    }
  }
  return absl::OkStatus();
}

absl::Status CheckOwnReference(const v1::Reference& reference, const std::string& path) {
  RETURN_IF_ERROR(CheckReference(reference, KindWanted(path), path));
  return CheckOptionalVector(reference.at(), path + ".at");
}

}  // namespace

absl::Status CheckFeature(v1::Feature& feature, const Scope& scope, const Parameters& parameters) {
  const std::string path = FeaturePath(scope.position);
  RETURN_IF_ERROR(CheckId(feature.id(), path + ".id"));
  if (const int first = scope.positions.at(feature.id()); first != scope.position) {
    return Refusal(path + ".id", "duplicate id ", naming::Quote(feature.id()), ", also at ",
                   FeaturePath(first));
  }
  const FeatureKind* kind = KindOf(feature);
  if (kind == nullptr) return Refusal(path, "give one of ", ListKinds());
  RETURN_IF_ERROR(WalkEach<Scalar>(feature, path, [&](const Scalar& one, const std::string& at) {
    return parameters.Check(one, at);
  }));
  RETURN_IF_ERROR(WalkEach<v1::Reference>(feature, path, CheckOwnReference));
  RETURN_IF_ERROR(CheckPlacements(feature, scope, path));
  return kind->check(feature, scope, absl::StrCat(path, ".", kind->field));
}

absl::StatusOr<const v1::Sketch*> Scope::FindSketch(const std::string& id,
                                                    const std::string& path) const {
  RETURN_IF_ERROR(Require(!id.empty(), path));
  const auto found = positions.find(id);
  if (found == positions.end()) return Refusal(path, "there is no sketch ", json::Excerpt(id));
  const v1::Feature& feature = features[found->second];
  if (!feature.has_sketch()) return Refusal(path, naming::Quote(id), " is no sketch");
  if (found->second == position) return Refusal(path, naming::Quote(id), " is this feature itself");
  if (found->second > position)
    return Refusal(path, naming::Quote(id), " comes after this feature");
  return &feature.sketch();
}

absl::Status CheckStructure(v1::Document& document, const Parameters& parameters,
                            const Files& files) {
  if (document.version() < 0 || document.version() > kDocumentVersion) {
    return Refusal("document.version", "it is ", document.version(),
                   ", and this server reads up to ", kDocumentVersion);
  }
  if (document.features_size() > kMostFeatures) {
    return Refusal("document.features", "there are ", document.features_size(),
                   ", and a document has at most ", kMostFeatures);
  }
  RETURN_IF_ERROR(Walk(document, "document", CheckKnown));
  Scope scope{files, document.features()};
  for (int i = 0; i < document.features_size(); ++i) {
    scope.positions.emplace(document.features(i).id(), i);
  }
  for (v1::Feature& feature : *document.mutable_features()) {
    RETURN_IF_ERROR(CheckFeature(feature, scope, parameters));
    ++scope.position;
  }
  return absl::OkStatus();
}

std::string FeaturePath(int position) { return absl::StrCat("document.features[", position, "]"); }

naming::Kind KindWanted(const std::string& path) {
  const size_t dot = path.rfind('.');
  const std::string field = path.substr(dot + 1);
  if (field == "piecesOf") return KindWanted(path.substr(0, dot));
  if (absl::StartsWith(field, "vert")) return naming::Kind::kVertex;
  const bool is_edge = field != "edgesOf" && absl::StartsWith(field, "edge");
  return is_edge ? naming::Kind::kEdge : naming::Kind::kFace;
}

absl::Status CheckId(const std::string& id, const std::string& path) {
  if (id.size() > kLongestId) return Refusal(path, "an id has at most ", kLongestId, " bytes");
  return Require(!id.empty(), path);
}

absl::Status CheckCoordinates(const Scalars& point, int count, const std::string& path) {
  if (point.size() == count) return absl::OkStatus();
  return Refusal(path, "expected ", count, " coordinates, not ", point.size());
}

absl::Status CheckOptionalVector(const Scalars& vector, const std::string& path) {
  return vector.empty() ? absl::OkStatus() : CheckCoordinates(vector, 3, path);
}

absl::Status Require(bool is_given, const std::string& path) {
  return is_given ? absl::OkStatus() : Refusal(path, "it is missing");
}

}  // namespace toponym::modeling
