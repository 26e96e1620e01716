#include "modeling/tags/tag.h"

#include <cmath>
#include <map>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <google/protobuf/descriptor.h>

#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using v1::Tag;

// Those that are not empty, with spaces between.
std::string Phrase(std::vector<std::string> words) {
  std::erase(words, "");
  return absl::StrJoin(words, " ");
}

template <typename Message>
std::string Modifiers(const Message& message) {
  std::vector<std::string> words;
  words.reserve(message.modifiers_size());
  for (int i = 0; i < message.modifiers_size(); ++i) words.push_back(InWords(message.modifiers(i)));
  return words.empty() ? "" : "(" + absl::StrJoin(words, ", ") + ")";
}

std::string Signed(double number) { return (number > 0 ? "+" : "") + Rounded(number); }

std::string Limits(const v1::Dimension& dimension) {
  if (dimension.has_plus() || dimension.has_minus()) {
    if (dimension.plus() == dimension.minus()) return "±" + Rounded(dimension.plus());
    return Signed(dimension.plus()) + "/" + Signed(-dimension.minus());
  }
  return Phrase({dimension.has_lower() ? "min " + Rounded(dimension.lower()) : "",
                 dimension.has_upper() ? "max " + Rounded(dimension.upper()) : ""});
}

std::string Spell(const v1::Dimension& dimension) {
  return Phrase(
      {dimension.description().empty() ? InWords(dimension.type()) : dimension.description(),
       dimension.has_nominal() ? Rounded(dimension.nominal()) : "", dimension.fit(),
       Limits(dimension), dimension.unit(), Modifiers(dimension)});
}

std::string Spell(const v1::DatumReference& datum) {
  std::vector<std::string> common;
  for (const v1::DatumReference& member : datum.common()) common.push_back(Spell(member));
  return datum.label() + absl::StrJoin(common, "-") + Modifiers(datum);
}

std::string Spell(const v1::GeometricTolerance& tolerance) {
  std::vector<std::string> datums;
  for (const v1::DatumReference& datum : tolerance.datums()) datums.push_back(Spell(datum));
  std::string zone;
  if (tolerance.zone() == v1::GeometricTolerance::CYLINDRICAL) zone = "⌀";
  if (tolerance.zone() == v1::GeometricTolerance::SPHERICAL) zone = "S⌀";
  return Phrase({InWords(tolerance.type()), zone + Rounded(tolerance.value()), tolerance.unit(),
                 tolerance.has_per() ? "per " + Rounded(tolerance.per().length()) : "",
                 Modifiers(tolerance), datums.empty() ? "" : "to " + absl::StrJoin(datums, "|")});
}

std::string Spell(const v1::BoundaryCondition& condition) {
  return Phrase(
      {InWords(condition.type()), condition.has_value() ? Rounded(condition.value()) : "",
       condition.vector().empty() ? "" : "(" + absl::StrJoin(condition.vector(), ", ") + ")",
       condition.unit()});
}

}  // namespace

Tag::Kind KindOf(const Tag& tag) {
  switch (tag.content_case()) {
    case Tag::kDimension:
      return Tag::DIMENSION;
    case Tag::kGeometricTolerance:
      return Tag::GEOMETRIC_TOLERANCE;
    case Tag::kDatum:
      return Tag::DATUM;
    case Tag::kDatumTarget:
      return Tag::DATUM_TARGET;
    case Tag::kSurfaceFinish:
      return Tag::SURFACE_FINISH;
    case Tag::kBoundaryCondition:
      return Tag::BOUNDARY_CONDITION;
    default:
      return tag.attributes().empty() ? Tag::KIND_UNSPECIFIED : Tag::ATTRIBUTES;
  }
}

Tag::SplitPolicy SplitPolicyOf(const Tag& tag) {
  return tag.on_split() == Tag::SPLIT_POLICY_UNSPECIFIED ? Tag::ALL_PIECES : tag.on_split();
}

Tag::MergePolicy MergePolicyOf(const Tag& tag) {
  if (tag.on_merge() != Tag::MERGE_POLICY_UNSPECIFIED) return tag.on_merge();
  // A load or a support that spreads by itself changes the answer.
  return tag.has_boundary_condition() ? Tag::REVIEW_MERGE : Tag::WHOLE_ENTITY;
}

const std::string& DatumLabelOf(const Tag& tag) {
  return tag.has_datum_target() ? tag.datum_target().label() : tag.datum().label();
}

std::vector<std::string> CitedDatums(const Tag& tag) {
  std::vector<std::string> labels;
  for (const v1::DatumReference& datum : tag.geometric_tolerance().datums()) {
    if (!datum.label().empty()) labels.push_back(datum.label());
    for (const v1::DatumReference& member : datum.common()) labels.push_back(member.label());
  }
  return labels;
}

std::string Summary(const Tag& tag) {
  const v1::SurfaceFinish& finish = tag.surface_finish();
  switch (tag.content_case()) {
    case Tag::kDimension:
      return Spell(tag.dimension());
    case Tag::kGeometricTolerance:
      return Spell(tag.geometric_tolerance());
    case Tag::kDatum:
      return "datum " + tag.datum().label();
    case Tag::kDatumTarget:
      return absl::StrCat("datum target ", tag.datum_target().label(), tag.datum_target().number());
    case Tag::kSurfaceFinish:
      return Phrase({finish.parameter(), Rounded(finish.value()), finish.unit(), finish.process()});
    case Tag::kBoundaryCondition:
      return Spell(tag.boundary_condition());
    default:
      if (tag.attributes().empty()) return "untagged face";
      return absl::StrJoin(
          std::map<std::string, std::string>(tag.attributes().begin(), tag.attributes().end()),
          ", ", absl::PairFormatter(": "));
  }
}

std::string Label(const Tag& tag) {
  const std::string& text = tag.title().empty() ? tag.external_id() : tag.title();
  return Phrase({tag.id(), text.empty() ? "" : json::Excerpt(text)});
}

std::string Rounded(double number) {
  constexpr double kNoise = 1e-10;
  return absl::StrCat(std::abs(number) < kNoise ? 0.0 : number);
}

std::string InWords(const google::protobuf::EnumDescriptor& values, int number) {
  const google::protobuf::EnumValueDescriptor* value = values.FindValueByNumber(number);
  if (value == nullptr) return absl::StrCat(number);
  return absl::StrReplaceAll(absl::AsciiStrToLower(value->name()), {{"_", " "}});
}

}  // namespace toponym::modeling
