#include "naming/dialects/kaist_schema.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using enum Attribute::Type;

constexpr char kFace[] = "face_name", kEdge[] = "edge_name", kVertex[] = "vertex_name",
               kBasic[] = "basic_name", kSpace[] = "object_space_information",
               kSecondary[] = "secondary_name";

constexpr std::array<Attribute, 19> kSchema = {{
    {kFace, "face_basic_name", kInstance, kBasic},
    {kFace, "face_OSI", kInstance, kSpace},
    {kFace, "face_SN", kInstance, kSecondary},
    {kEdge, "first_adjacent_face", kInstance, kFace},
    {kEdge, "second_adjacent_face", kInstance, kFace},
    {kEdge, "edge_OSI", kInstance, kSpace},
    {kVertex, "adjacent_faces", kList, kFace},
    {kVertex, "vertex_OSI", kInstance, kSpace},
    {kBasic, "feature_id", kString},
    {kBasic, "name_id1", kString},
    {kBasic, "name_id2", kString},
    {kBasic, "name_id3", kString},
    {kBasic, "name_id4", kString},
    {kBasic, "name_id5", kString},
    {kBasic, "option", kEnumeration},
    {kSpace, "object_order", kInteger},
    {kSpace, "split_object_number", kInteger},
    {kSecondary, "merged_faces_number", kInteger},
    {kSecondary, "merged_faces", kList, kBasic},
}};

Term Instance(const char* entity, std::vector<Term> attributes) {
  return {entity, '(', std::move(attributes)};
}

Term ToInstance(const BasicName& name) {
  std::vector<Term> fields = {{name.feature}};
  for (const std::string& id : name.ids) fields.push_back({id});
  fields.push_back({name.option});
  return Instance(kBasic, std::move(fields));
}

Term ToInstance(ObjectSpace space) {
  return Instance(kSpace, {Term{absl::StrCat(space.order)}, Term{absl::StrCat(space.total)}});
}

Term ToInstance(const FaceName& face) {
  Term merged{.bracket = '('};
  for (const BasicName& name : face.merged) merged.items.push_back(ToInstance(name));
  const Term secondary = Instance(kSecondary, {Term{absl::StrCat(face.merged.size())}, merged});
  return Instance(kFace, {ToInstance(face.basic), ToInstance(face.space), secondary});
}

std::vector<std::string> Values(const Term& instance) {
  std::vector<std::string> values;
  values.reserve(instance.items.size());
  for (const Term& item : instance.items) values.push_back(item.word);
  return values;
}

absl::StatusOr<FaceName> FaceFrom(const Term& instance) {
  FaceName face;
  ASSIGN_OR_RETURN(face.basic, MakeBasicName(Values(instance.items[0])));
  ASSIGN_OR_RETURN(face.space, MakeObjectSpace(Values(instance.items[1])));
  const Term& secondary = instance.items[2];
  for (const Term& merged : secondary.items[1].items) {
    ASSIGN_OR_RETURN(face.merged.emplace_back(), MakeBasicName(Values(merged)));
  }
  RETURN_IF_ERROR(CheckMergedCount(secondary.items[0].word, face));
  return face;
}

}  // namespace

std::span<const Attribute> AttributesOf(std::string_view entity) {
  const auto is_own = [&](const Attribute& attribute) { return attribute.owner == entity; };
  const auto* first = std::ranges::find_if(kSchema, is_own);
  return {first, std::find_if_not(first, kSchema.end(), is_own)};
}

bool IsNameEntity(std::string_view entity) {
  return entity == kFace || entity == kEdge || entity == kVertex;
}

Term ToInstance(const KaistName& name) {
  Term faces{.bracket = '('};
  for (const FaceName& face : name.faces) faces.items.push_back(ToInstance(face));
  if (name.kind == Kind::kFace) return faces.items.front();
  if (name.kind == Kind::kVertex) return Instance(kVertex, {faces, ToInstance(name.space)});
  return Instance(kEdge, {faces.items[0], faces.items[1], ToInstance(name.space)});
}

absl::StatusOr<KaistName> FromInstance(const Term& instance) {
  KaistName name{.kind = Kind::kFace};
  std::span<const Term> faces(&instance, 1);
  if (instance.word != kFace) {
    name.kind = instance.word == kEdge ? Kind::kEdge : Kind::kVertex;
    faces = instance.word == kEdge ? std::span(instance.items).first(2) : instance.items[0].items;
    ASSIGN_OR_RETURN(name.space, MakeObjectSpace(Values(instance.items.back())));
  }
  if (faces.empty()) return absl::InvalidArgumentError("adjacent_faces is empty");
  for (const Term& face : faces) {
    ASSIGN_OR_RETURN(name.faces.emplace_back(), FaceFrom(face));
  }
  return name;
}

}  // namespace toponym::naming::dialects
