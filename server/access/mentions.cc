#include "server/access/mentions.h"

#include <set>
#include <string_view>

#include <absl/strings/str_cat.h>

namespace toponym::server {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// As in "model_id" and "other_model_ids".
bool IsIdOf(std::string_view thing, const FieldDescriptor& field) {
  std::string_view name = field.name();
  if (!name.ends_with("_id") && !name.ends_with("_ids")) return false;
  name = name.substr(0, name.rfind('_'));
  return field.cpp_type() == FieldDescriptor::CPPTYPE_STRING &&
         name.substr(name.rfind('_') + 1) == thing;
}

bool LeadsToId(const FieldDescriptor& field, std::set<const Descriptor*>& seen) {
  const Descriptor* type = field.message_type();
  if (type == nullptr) return IsIdOf("model", field) || IsIdOf("session", field);
  if (!seen.insert(type).second) return false;
  for (int i = 0; i < type->field_count(); ++i) {
    if (LeadsToId(*type->field(i), seen)) return true;
  }
  return false;
}

}  // namespace

MentionFinder::MentionFinder(const Descriptor& request_type) {
  for (std::vector<const Descriptor*> pending = {&request_type}; !pending.empty();) {
    const Descriptor* type = pending.back();
    pending.pop_back();
    if (leads_.contains(type)) continue;
    auto& leads = leads_[type];
    for (int i = 0; i < type->field_count(); ++i) {
      const FieldDescriptor* field = type->field(i);
      if (std::set<const Descriptor*> seen; !LeadsToId(*field, seen)) continue;
      leads.push_back(field);
      if (field->message_type() != nullptr) pending.push_back(field->message_type());
    }
  }
}

std::vector<Mention> MentionFinder::In(const Message& request) const {
  std::vector<Mention> mentions;
  Collect(request, "", mentions);
  return mentions;
}

void MentionFinder::Collect(const Message& message, const std::string& prefix,
                            std::vector<Mention>& mentions) const {
  const google::protobuf::Reflection& reader = *message.GetReflection();
  for (const FieldDescriptor* field : leads_.at(message.GetDescriptor())) {
    const bool is_list = field->is_repeated();
    const int count = is_list ? reader.FieldSize(message, field) : reader.HasField(message, field);
    for (int i = 0; i < count; ++i) {
      const std::string path =
          prefix + field->json_name() + (is_list ? absl::StrCat("[", i, "]") : "");
      if (field->message_type() != nullptr) {
        Collect(is_list ? reader.GetRepeatedMessage(message, field, i)
                        : reader.GetMessage(message, field),
                path + ".", mentions);
        continue;
      }
      const std::string id =
          is_list ? reader.GetRepeatedString(message, field, i) : reader.GetString(message, field);
      if (!id.empty()) mentions.push_back({IsIdOf("model", *field), id, path});
    }
  }
}

}  // namespace toponym::server
