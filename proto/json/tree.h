// JSON's syntax: text in, a tree out. What the tree means is for `Parse` to say.
#ifndef TOPONYM_PROTO_JSON_TREE_H_
#define TOPONYM_PROTO_JSON_TREE_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace toponym::json {

struct Node {
  enum class Kind { kNull, kBoolean, kNumber, kString, kList, kObject };

  Kind kind = Kind::kNull;
  // Where the parent is an object.
  std::string key;
  // A scalar as text, so that it reads the same in quotes and out of them.
  std::string text;
  // In the order written, duplicate keys included.
  std::vector<Node> children;
};

// `text` must be valid UTF-8. An error has the line, the column and the path.
absl::StatusOr<Node> ParseTree(std::string_view text);

}  // namespace toponym::json

#endif  // TOPONYM_PROTO_JSON_TREE_H_
