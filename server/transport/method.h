// One call of the API, from the bytes of its request to the bytes of its response. Transports know
// no more of the API than this.
#ifndef TOPONYM_SERVER_TRANSPORT_METHOD_H_
#define TOPONYM_SERVER_TRANSPORT_METHOD_H_

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace google::protobuf {
class Message;
}

namespace toponym::server {

using google::protobuf::Message;

inline constexpr size_t kLargestRequest = size_t{256} << 20;

enum class Encoding { kProto, kJson };

class Method {
 public:
  using Handler = std::function<absl::Status(const Message& request, Message& response)>;

  // `handler` is given messages of the types of the two prototypes, which must outlive this.
  Method(std::string path, const Message& request, const Message& response, Handler handler);

  // As in "/toponym.v1.ModelService/Regenerate".
  const std::string& path() const { return path_; }

  // Thread-safe. Throws nothing, and logs the call.
  absl::StatusOr<std::string> Call(Encoding encoding, std::string_view request_bytes) const;

 private:
  absl::StatusOr<std::string> Answer(Encoding encoding, std::string_view request_bytes) const;

  std::string path_;
  const Message* request_prototype_;
  const Message* response_prototype_;
  Handler handler_;
};

using Methods = std::vector<Method>;

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_METHOD_H_
