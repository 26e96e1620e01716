// Finds the sessions and models that a request mentions, by the names of its fields: `session_id`,
// `model_id`, their plurals, and any name that ends in one of those, at any depth. So a new call is
// guarded without a line of its own.
#ifndef TOPONYM_SERVER_ACCESS_MENTIONS_H_
#define TOPONYM_SERVER_ACCESS_MENTIONS_H_

#include <map>
#include <string>
#include <vector>

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

namespace toponym::server {

struct Mention {
  bool is_model = false;
  std::string id;
  // As errors cite it, such as "families[1].modelId".
  std::string path;
};

class MentionFinder {
 public:
  explicit MentionFinder(const google::protobuf::Descriptor& request_type);

  // In the order of the fields. Empty ids are left out.
  std::vector<Mention> In(const google::protobuf::Message& request) const;

 private:
  void Collect(const google::protobuf::Message& message, const std::string& prefix,
               std::vector<Mention>& mentions) const;

  // Only the fields that are or lead to an id, so that a large document costs nothing.
  std::map<const google::protobuf::Descriptor*,
           std::vector<const google::protobuf::FieldDescriptor*>>
      leads_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_MENTIONS_H_
