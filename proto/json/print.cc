#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <google/protobuf/message.h>
#include <google/protobuf/struct.pb.h>
#include <google/protobuf/util/time_util.h>

#include "proto/json/codec.h"
#include "proto/json/text.h"

namespace toponym::json {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using google::protobuf::Reflection;

void AppendQuotedCharacter(std::string_view& text, std::string& json) {
  const char* const start = text.data();
  const std::optional<char32_t> character = ConsumeCharacter(text);
  if (!character) {
    text.remove_prefix(1);
    json += "\\ufffd";
  } else if (*character < ' ') {
    json += *start == '\n' ? "\\n" : absl::StrFormat("\\u%04x", *start);
  } else {
    if (*start == '"' || *start == '\\') json += '\\';
    json.append(start, text.data());
  }
}

std::string Quote(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) AppendQuotedCharacter(text, json);
  return std::move(json) + '"';
}

// The shortest text that reads back as the same number.
template <typename Real>
std::string PrintReal(Real value) {
  if (std::isnan(value)) return Quote("NaN");
  if (std::isinf(value)) return Quote(value > 0 ? "Infinity" : "-Infinity");
  if (value == 0 && std::signbit(value)) return "-0.0";  // Readers take "-0" for an integer.
  std::array<char, 32> buffer;
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

std::string PrintEnum(const google::protobuf::EnumDescriptor& type, int number) {
  if (&type == google::protobuf::NullValue_descriptor()) return "null";
  const google::protobuf::EnumValueDescriptor* value = type.FindValueByNumber(number);
  return value != nullptr ? Quote(value->name()) : absl::StrCat(number);
}

std::string PrintTimestamp(const Message& message) {
  google::protobuf::Timestamp time;
  time.CopyFrom(message);
  return Quote(google::protobuf::util::TimeUtil::ToString(time));
}

std::vector<const FieldDescriptor*> PresentFields(const Message& message) {
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  return fields;
}

// A singular field, or one element of a repeated one.
struct Element {
  const Message& message;
  const FieldDescriptor& field;
  int index = 0;

  template <typename T>
  T Get(T (Reflection::*singular)(const Message&, const FieldDescriptor*) const,
        T (Reflection::*repeated)(const Message&, const FieldDescriptor*, int) const) const {
    const Reflection& reflection = *message.GetReflection();
    return field.is_repeated() ? (reflection.*repeated)(message, &field, index)
                               : (reflection.*singular)(message, &field);
  }

  const Message& GetMessage() const {
    const Reflection& reflection = *message.GetReflection();
    return field.is_repeated() ? reflection.GetRepeatedMessage(message, &field, index)
                               : reflection.GetMessage(message, &field);
  }
};

std::string PrintScalar(const Element& element) {
  using R = Reflection;
  switch (element.field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return absl::StrCat(element.Get(&R::GetInt32, &R::GetRepeatedInt32));
    case FieldDescriptor::CPPTYPE_UINT32:
      return absl::StrCat(element.Get(&R::GetUInt32, &R::GetRepeatedUInt32));
    case FieldDescriptor::CPPTYPE_INT64:
      return Quote(absl::StrCat(element.Get(&R::GetInt64, &R::GetRepeatedInt64)));
    case FieldDescriptor::CPPTYPE_UINT64:
      return Quote(absl::StrCat(element.Get(&R::GetUInt64, &R::GetRepeatedUInt64)));
    case FieldDescriptor::CPPTYPE_FLOAT:
      return PrintReal(element.Get(&R::GetFloat, &R::GetRepeatedFloat));
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return PrintReal(element.Get(&R::GetDouble, &R::GetRepeatedDouble));
    case FieldDescriptor::CPPTYPE_BOOL:
      return element.Get(&R::GetBool, &R::GetRepeatedBool) ? "true" : "false";
    case FieldDescriptor::CPPTYPE_ENUM:
      return PrintEnum(*element.field.enum_type(),
                       element.Get(&R::GetEnumValue, &R::GetRepeatedEnumValue));
    default:
      const std::string text = element.Get(&R::GetString, &R::GetRepeatedString);
      if (element.field.type() == FieldDescriptor::TYPE_STRING) return Quote(text);
      return absl::StrCat("\"", absl::Base64Escape(text), "\"");
  }
}

class Printer {
 public:
  explicit Printer(bool pretty) : pretty_(pretty) {}

  std::string PrintMessage(const Message& message) const {
    const Descriptor& type = *message.GetDescriptor();
    switch (type.well_known_type()) {
      case Descriptor::WELLKNOWNTYPE_VALUE:
        return PrintValue(message);
      case Descriptor::WELLKNOWNTYPE_LISTVALUE:
      case Descriptor::WELLKNOWNTYPE_STRUCT:
        return PrintField(message, *type.field(0));
      case Descriptor::WELLKNOWNTYPE_TIMESTAMP:
        return PrintTimestamp(message);
      default:
        return PrintObject(message);
    }
  }

 private:
  std::string PrintValue(const Message& value) const {
    const std::vector<const FieldDescriptor*> fields = PresentFields(value);
    return fields.empty() ? "null" : PrintField(value, *fields.front());
  }

  std::string PrintObject(const Message& message) const {
    std::vector<std::string> members;
    for (const FieldDescriptor* field : PresentFields(message)) {
      members.push_back(Member(Quote(field->json_name()), PrintField(message, *field)));
    }
    return Enclose("{", members, "}");
  }

  std::string PrintField(const Message& message, const FieldDescriptor& field) const {
    if (field.is_map()) return PrintMap(message, field);
    if (!field.is_repeated()) return PrintElement({message, field});
    std::vector<std::string> items(message.GetReflection()->FieldSize(message, &field));
    for (int i = 0; i < std::ssize(items); ++i) items[i] = PrintElement({message, field, i});
    return Enclose("[", items, "]");
  }

  std::string PrintMap(const Message& message, const FieldDescriptor& field) const {
    const Descriptor& type = *field.message_type();
    std::vector<std::pair<std::string, const Message*>> entries;
    for (int i = 0; i < message.GetReflection()->FieldSize(message, &field); ++i) {
      const Message& entry = Element{message, field, i}.GetMessage();
      entries.emplace_back(MapKey({entry, *type.map_key()}), &entry);
    }
    std::ranges::sort(entries);
    std::vector<std::string> members;
    members.reserve(entries.size());
    for (const auto& [key, entry] : entries) {
      members.push_back(Member(Quote(key), PrintElement({*entry, *type.map_value()})));
    }
    return Enclose("{", members, "}");
  }

  static std::string MapKey(const Element& key) {
    if (key.field.type() != FieldDescriptor::TYPE_STRING) {
      return absl::StrReplaceAll(PrintScalar(key), {{"\"", ""}});
    }
    return key.Get(&Reflection::GetString, &Reflection::GetRepeatedString);
  }

  std::string PrintElement(const Element& element) const {
    if (element.field.message_type() == nullptr) return PrintScalar(element);
    return PrintMessage(element.GetMessage());
  }

  std::string Member(const std::string& key, const std::string& value) const {
    return absl::StrCat(key, pretty_ ? ": " : ":", value);
  }

  // Pretty text keeps what is short on one line, so that a point or a curve reads as one thing.
  std::string Enclose(const char* open, const std::vector<std::string>& items,
                      const char* close) const {
    constexpr size_t kMaxInlineSize = 80;
    std::string line = absl::StrCat(open, absl::StrJoin(items, pretty_ ? ", " : ","), close);
    if (!pretty_ || line.size() <= kMaxInlineSize) return line;
    const std::string lines = absl::StrCat("\n", absl::StrJoin(items, ",\n"));
    return absl::StrCat(open, absl::StrReplaceAll(lines, {{"\n", "\n  "}}), "\n", close);
  }

  bool pretty_;
};

}  // namespace

std::string Print(const Message& message, bool pretty) {
  return Printer(pretty).PrintMessage(message);
}

}  // namespace toponym::json
