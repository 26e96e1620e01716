#include <set>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <google/protobuf/message.h>
#include <google/protobuf/struct.pb.h>
#include <google/protobuf/util/time_util.h>

#include "proto/json/codec.h"
#include "proto/json/scalars.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"
#include "proto/json/tree.h"

namespace toponym::json {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using google::protobuf::Reflection;
using Kind = Node::Kind;

absl::Status At(const std::string& path, const absl::Status& status) {
  if (status.ok() || path.empty()) return status;
  return absl::InvalidArgumentError(absl::StrCat(path, ": ", status.message()));
}

absl::Status Refuse(const std::string& path, const std::string& cause) {
  return At(path, absl::InvalidArgumentError(cause));
}

std::string PathOf(const Node& member, const std::string& parent) {
  return absl::StrCat(parent, parent.empty() ? "" : ".", Shorten(member.key));
}

const FieldDescriptor* FindField(const Descriptor& type, const std::string& key) {
  const FieldDescriptor* field = type.FindFieldByCamelcaseName(key);
  return field != nullptr ? field : type.FindFieldByName(key);
}

std::vector<std::string> FieldNames(const Descriptor& type) {
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) names[i] = type.field(i)->json_name();
  return names;
}

// A singular field, or the end of a repeated one.
class Slot {
 public:
  Slot(Message& message, const FieldDescriptor& field) : message_(message), field_(field) {}

  Message& NewMessage() const {
    return field_.is_repeated() ? *reflection().AddMessage(&message_, &field_)
                                : *reflection().MutableMessage(&message_, &field_);
  }

  absl::Status StoreScalar(const Node& node) const {
    using R = Reflection;
    switch (field_.cpp_type()) {
      case FieldDescriptor::CPPTYPE_INT32:
        return Store(ToNumber<int32_t>(node), &R::SetInt32, &R::AddInt32);
      case FieldDescriptor::CPPTYPE_INT64:
        return Store(ToNumber<int64_t>(node), &R::SetInt64, &R::AddInt64);
      case FieldDescriptor::CPPTYPE_UINT32:
        return Store(ToNumber<uint32_t>(node), &R::SetUInt32, &R::AddUInt32);
      case FieldDescriptor::CPPTYPE_UINT64:
        return Store(ToNumber<uint64_t>(node), &R::SetUInt64, &R::AddUInt64);
      case FieldDescriptor::CPPTYPE_FLOAT:
        return Store(ToNumber<float>(node), &R::SetFloat, &R::AddFloat);
      case FieldDescriptor::CPPTYPE_DOUBLE:
        return Store(ToNumber<double>(node), &R::SetDouble, &R::AddDouble);
      case FieldDescriptor::CPPTYPE_BOOL:
        return Store(ToBool(node), &R::SetBool, &R::AddBool);
      case FieldDescriptor::CPPTYPE_ENUM:
        return Store(ToEnum(node, *field_.enum_type()), &R::SetEnumValue, &R::AddEnumValue);
      default:
        return Store(field_.type() == FieldDescriptor::TYPE_BYTES ? ToBytes(node) : ToString(node),
                     &R::SetString, &R::AddString);
    }
  }

 private:
  template <typename T>
  using Setter = void (Reflection::*)(Message*, const FieldDescriptor*, T) const;

  template <typename T>
  absl::Status Store(absl::StatusOr<T> value, Setter<T> set, Setter<T> add) const {
    if (!value.ok()) return value.status();
    (reflection().*(field_.is_repeated() ? add : set))(&message_, &field_, *std::move(value));
    return absl::OkStatus();
  }

  const Reflection& reflection() const { return *message_.GetReflection(); }

  Message& message_;
  const FieldDescriptor& field_;
};

absl::Status ReadMessage(const Node& node, const std::string& path, Message& message);

absl::Status ReadElement(const Node& node, const std::string& path, const FieldDescriptor& field,
                         Message& message) {
  // JavaScript writes NaN as null, so dropping one from a list or a map would hide a fault.
  if (node.kind == Kind::kNull) return At(path, Mismatch("a value", node));
  const Slot slot(message, field);
  if (field.message_type() != nullptr) return ReadMessage(node, path, slot.NewMessage());
  return At(path, slot.StoreScalar(node));
}

absl::Status ReadList(const Node& node, const std::string& path, const FieldDescriptor& field,
                      Message& message) {
  if (node.kind != Kind::kList) return At(path, Mismatch("a list", node));
  absl::Status status;
  for (size_t i = 0; i < node.children.size() && status.ok(); ++i) {
    status = ReadElement(node.children[i], absl::StrCat(path, "[", i, "]"), field, message);
  }
  return status;
}

absl::Status ReadMapEntry(const Node& member, const std::string& path, Message& entry) {
  const Descriptor& type = *entry.GetDescriptor();
  const Node key{.kind = Kind::kString, .text = member.key};
  const absl::Status status = ReadElement(key, path, *type.map_key(), entry);
  return status.ok() ? ReadElement(member, path, *type.map_value(), entry) : status;
}

absl::Status ReadMap(const Node& node, const std::string& path, const FieldDescriptor& field,
                     Message& message) {
  if (node.kind != Kind::kObject) return At(path, Mismatch("an object", node));
  std::set<std::string_view> keys;
  for (const Node& member : node.children) {
    const std::string place = PathOf(member, path);
    if (!keys.insert(member.key).second) return Refuse(place, "duplicate key");
    absl::Status status = ReadMapEntry(member, place, Slot(message, field).NewMessage());
    if (!status.ok()) return status;
  }
  return absl::OkStatus();
}

// The member of the field's oneof that is already set, if any.
const FieldDescriptor* Rival(const FieldDescriptor& field, const Message& message) {
  if (field.containing_oneof() == nullptr) return nullptr;
  return message.GetReflection()->GetOneofFieldDescriptor(message, field.containing_oneof());
}

absl::Status ReadField(const Node& node, const std::string& path, const FieldDescriptor& field,
                       Message& message) {
  if (node.kind == Kind::kNull) return absl::OkStatus();
  if (const FieldDescriptor* rival = Rival(field, message)) {
    return Refuse(path, absl::StrCat("give either \"", rival->json_name(), "\" or \"",
                                     field.json_name(), "\", not both"));
  }
  if (field.is_map()) return ReadMap(node, path, field, message);
  if (field.is_repeated()) return ReadList(node, path, field, message);
  return ReadElement(node, path, field, message);
}

absl::Status ReadObject(const Node& node, const std::string& path, Message& message) {
  if (node.kind != Kind::kObject) return At(path, Mismatch("an object", node));
  const Descriptor& type = *message.GetDescriptor();
  std::set<const FieldDescriptor*> given;
  for (const Node& member : node.children) {
    const std::string place = PathOf(member, path);
    const FieldDescriptor* field = FindField(type, member.key);
    if (field == nullptr) {
      return Refuse(place, absl::StrCat("no such field. ", Suggest(member.key, FieldNames(type))));
    }
    if (!given.insert(field).second) return Refuse(place, "duplicate key");
    absl::Status status = ReadField(member, place, *field, message);
    if (!status.ok()) return status;
  }
  return absl::OkStatus();
}

// The field of `google.protobuf.Value` that holds this kind of node.
const FieldDescriptor& ValueField(Kind kind) {
  using google::protobuf::Value;
  const Descriptor& type = *Value::descriptor();
  switch (kind) {
    case Kind::kBoolean:
      return *type.FindFieldByNumber(Value::kBoolValue);
    case Kind::kNumber:
      return *type.FindFieldByNumber(Value::kNumberValue);
    case Kind::kList:
      return *type.FindFieldByNumber(Value::kListValue);
    case Kind::kObject:
      return *type.FindFieldByNumber(Value::kStructValue);
    default:
      return *type.FindFieldByNumber(Value::kStringValue);
  }
}

absl::Status ReadTimestamp(const Node& node, Message& message) {
  google::protobuf::Timestamp time;
  if (!google::protobuf::util::TimeUtil::FromString(node.text, &time)) {
    return Mismatch("a time such as \"2024-05-17T09:30:00Z\"", node);
  }
  message.CopyFrom(time);
  return absl::OkStatus();
}

absl::Status ReadMessage(const Node& node, const std::string& path, Message& message) {
  const Descriptor& type = *message.GetDescriptor();
  switch (type.well_known_type()) {
    case Descriptor::WELLKNOWNTYPE_VALUE:
      return ReadElement(node, path, ValueField(node.kind), message);
    case Descriptor::WELLKNOWNTYPE_LISTVALUE:
      return ReadList(node, path, *type.field(0), message);
    case Descriptor::WELLKNOWNTYPE_STRUCT:
      return ReadMap(node, path, *type.field(0), message);
    case Descriptor::WELLKNOWNTYPE_TIMESTAMP:
      return At(path, ReadTimestamp(node, message));
    default:
      return ReadObject(node, path, message);
  }
}

}  // namespace

absl::Status Parse(std::string_view bytes, Message& message) {
  message.Clear();
  const absl::StatusOr<std::string> text = DecodeText(bytes);
  if (!text.ok()) return text.status();
  if (text->find_first_not_of(" \t\r\n") == std::string::npos) return absl::OkStatus();
  const absl::StatusOr<Node> root = ParseTree(*text);
  return root.ok() ? ReadMessage(*root, "", message) : root.status();
}

}  // namespace toponym::json
