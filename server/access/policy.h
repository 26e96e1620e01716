// What each call asks of its caller.
#ifndef TOPONYM_SERVER_ACCESS_POLICY_H_
#define TOPONYM_SERVER_ACCESS_POLICY_H_

#include <string>

#include "toponym/v1/access.pb.h"

namespace toponym::server {

// As it is by default, it is the rule of a call that nobody has thought about.
struct Rule {
  // The least role of the token, and of its user in each session that the request mentions.
  v1::Token::Role role = v1::Token::ADMIN;
  // It goes into the audit log.
  bool writes = true;
  // It is refused to a session whose owner has no storage left.
  bool takes_storage = false;
  // A share will not do.
  bool needs_owner = false;
};

// `path` is as in "/toponym.v1.ModelService/Regenerate". Null if it is not listed.
const Rule* ListedRule(const std::string& path);

Rule RuleFor(const std::string& path, const google::protobuf::Message& request);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_POLICY_H_
