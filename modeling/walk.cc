#include "modeling/walk.h"

#include <vector>

#include <absl/strings/str_cat.h>
#include <google/protobuf/struct.pb.h>

#include "naming/status_macros.h"

namespace toponym::modeling {

using google::protobuf::FieldDescriptor;

absl::Status Walk(google::protobuf::Message& root, const std::string& path, const Visitor& visit) {
  RETURN_IF_ERROR(visit(root, path));
  if (root.GetDescriptor() == google::protobuf::Value::descriptor()) return absl::OkStatus();
  const google::protobuf::Reflection& reflection = *root.GetReflection();
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(root, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->message_type() == nullptr || field->is_map()) continue;
    const std::string place = absl::StrCat(path, path.empty() ? "" : ".", field->json_name());
    if (!field->is_repeated()) {
      RETURN_IF_ERROR(Walk(*reflection.MutableMessage(&root, field), place, visit));
      continue;
    }
    for (int i = 0; i < reflection.FieldSize(root, field); ++i) {
      RETURN_IF_ERROR(Walk(*reflection.MutableRepeatedMessage(&root, field, i),
                           absl::StrCat(place, "[", i, "]"), visit));
    }
  }
  return absl::OkStatus();
}

}  // namespace toponym::modeling
