#include "proto/json/scalars.h"

#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <google/protobuf/descriptor.h>

#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::json {
namespace {

using Kind = Node::Kind;

std::string Describe(const Node& node) {
  switch (node.kind) {
    case Kind::kNumber:
      return absl::StrCat("the number ", Shorten(node.text));
    case Kind::kString:
      return absl::StrCat("the string ", Excerpt(node.text));
    case Kind::kList:
      return "a list";
    case Kind::kObject:
      return "an object";
    default:
      return node.text;
  }
}

bool Spells(const Node& node, const std::string& word) {
  return absl::EqualsIgnoreCase(absl::StripAsciiWhitespace(node.text), word);
}

template <typename Number>
bool IsInRange(double value) {
  using Limits = std::numeric_limits<Number>;
  if constexpr (std::is_floating_point_v<Number>) return std::abs(value) <= Limits::max();
  return value >= static_cast<double>(Limits::min()) && value < std::ldexp(1, Limits::digits);
}

}  // namespace

absl::Status Mismatch(const std::string& expected, const Node& node) {
  return absl::InvalidArgumentError(absl::StrCat("expected ", expected, ", got ", Describe(node)));
}

template <typename Number>
absl::StatusOr<Number> ToNumber(const Node& node) {
  if constexpr (std::is_integral_v<Number>) {
    if (Number exact; absl::SimpleAtoi(node.text, &exact)) return exact;
  }
  double value = 0;
  if (!absl::SimpleAtod(node.text, &value)) return Mismatch("a number", node);
  if (!std::isfinite(value)) return Mismatch("a finite number", node);
  if (std::is_integral_v<Number> && value != std::trunc(value)) {
    return Mismatch("a whole number", node);
  }
  if (!IsInRange<Number>(value)) {
    return absl::InvalidArgumentError(absl::StrCat(Describe(node), " is out of range"));
  }
  return static_cast<Number>(value);
}

template absl::StatusOr<int32_t> ToNumber(const Node&);
template absl::StatusOr<int64_t> ToNumber(const Node&);
template absl::StatusOr<uint32_t> ToNumber(const Node&);
template absl::StatusOr<uint64_t> ToNumber(const Node&);
template absl::StatusOr<float> ToNumber(const Node&);
template absl::StatusOr<double> ToNumber(const Node&);

absl::StatusOr<bool> ToBool(const Node& node) {
  if (Spells(node, "true")) return true;
  if (Spells(node, "false")) return false;
  return Mismatch("true or false", node);
}

absl::StatusOr<std::string> ToString(const Node& node) {
  if (node.kind != Kind::kString) return Mismatch("a string", node);
  return node.text;
}

absl::StatusOr<std::string> ToBytes(const Node& node) {
  std::string bytes;
  if (node.kind == Kind::kString &&
      (absl::Base64Unescape(node.text, &bytes) || absl::WebSafeBase64Unescape(node.text, &bytes))) {
    return bytes;
  }
  return Mismatch("bytes in base64", node);
}

absl::StatusOr<int> ToEnum(const Node& node, const google::protobuf::EnumDescriptor& type) {
  std::vector<std::string> choices;
  for (int i = 0; i < type.value_count(); ++i) {
    const google::protobuf::EnumValueDescriptor& value = *type.value(i);
    if (Spells(node, value.name()) || Spells(node, absl::StrCat(value.number()))) {
      return value.number();
    }
    if (value.number() != 0) choices.push_back(value.name());
  }
  return absl::InvalidArgumentError(
      absl::StrCat(Describe(node), " is not a value of this field. ", Suggest(node.text, choices)));
}

}  // namespace toponym::json
