// Reads one JSON value as a field's type. An error has the cause; the caller knows the place.
#ifndef TOPONYM_PROTO_JSON_SCALARS_H_
#define TOPONYM_PROTO_JSON_SCALARS_H_

#include <string>

#include <absl/status/statusor.h>

#include "proto/json/tree.h"

namespace google::protobuf {
class EnumDescriptor;
}

namespace toponym::json {

// "expected a list, got the number 3"
absl::Status Mismatch(const std::string& expected, const Node& node);

// For the signed and unsigned integers of 32 and 64 bits, float and double.
template <typename Number>
absl::StatusOr<Number> ToNumber(const Node& node);

absl::StatusOr<bool> ToBool(const Node& node);
absl::StatusOr<std::string> ToString(const Node& node);
absl::StatusOr<std::string> ToBytes(const Node& node);
absl::StatusOr<int> ToEnum(const Node& node, const google::protobuf::EnumDescriptor& type);

}  // namespace toponym::json

#endif  // TOPONYM_PROTO_JSON_SCALARS_H_
