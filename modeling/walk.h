// Visits the messages inside a document, so that what holds for every scalar or every reference is
// written once, and holds for the features to come.
#ifndef TOPONYM_MODELING_WALK_H_
#define TOPONYM_MODELING_WALK_H_

#include <functional>
#include <string>

#include <absl/status/status.h>
#include <google/protobuf/message.h>

namespace toponym::modeling {

// `path` is the field's place as JSON spells it: "sketch.curves[2].line.from[0]".
using Visitor = std::function<absl::Status(google::protobuf::Message&, const std::string& path)>;

// Visits `root`, whose place is `path`, and then what it holds, but not the inside of a scalar or a
// map. Stops at the first error.
absl::Status Walk(google::protobuf::Message& root, const std::string& path, const Visitor& visit);

template <typename Type, typename Visit>
absl::Status WalkEach(google::protobuf::Message& root, const std::string& path, Visit visit) {
  return Walk(root, path, [&](google::protobuf::Message& message, const std::string& place) {
    if (message.GetDescriptor() != Type::descriptor()) return absl::OkStatus();
    return visit(static_cast<Type&>(message), place);
  });
}

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_WALK_H_
