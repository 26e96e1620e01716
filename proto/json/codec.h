// Reads and writes the API's messages as proto3 JSON.
//
// `Parse` is the one place that reads JSON, for the HTTP gateway and the command alike. It takes
// documents as people save them, and refuses whatever it would have to guess at:
//
//   document.features[3].extrude.lenght: no such field. Did you mean "length"?
#ifndef TOPONYM_PROTO_JSON_CODEC_H_
#define TOPONYM_PROTO_JSON_CODEC_H_

#include <string>
#include <string_view>

#include <absl/status/status.h>

namespace google::protobuf {
class Message;
}

namespace toponym::json {

// Replaces `message` by what `bytes` say, or is INVALID_ARGUMENT with the place and the cause.
//
// Beyond proto3 JSON it takes UTF-16, byte-order marks, comments, enum values in any case and
// booleans in quotes. A null field is absent, and an empty text is an empty message. A string in a
// `google.protobuf.Value` stays a string. NaN and the infinities are refused.
absl::Status Parse(std::string_view bytes, google::protobuf::Message& message);

// Standard proto3 JSON, the same for equal messages: doubles read back exactly and maps are sorted
// by key. With `pretty` it is indented. There is no final newline.
std::string Print(const google::protobuf::Message& message, bool pretty = false);

}  // namespace toponym::json

#endif  // TOPONYM_PROTO_JSON_CODEC_H_
