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
  // CANCELLED once the client has left.
  using Emit = std::function<absl::Status(const Message& response)>;
  using StreamHandler = std::function<absl::Status(const Message& request, const Emit& emit)>;
  // Passes the bytes of one response on. False once the client has left.
  using Deliver = std::function<bool(std::string bytes)>;

  // Decodes the request. Call it at most once.
  using Read = std::function<absl::StatusOr<const Message*>()>;
  // Stands in for `inner`, and may pass the call on with `inner.Run`.
  using Wrapper =
      std::function<absl::Status(const Method& inner, const Read& read, const Emit& emit)>;

  // `handler` is given messages of the types of the two prototypes, which must outlive this.
  Method(std::string path, const Message& request, const Message& response, Handler handler);
  // A method that answers with any number of responses.
  Method(std::string path, const Message& request, StreamHandler handler);

  // As in "/toponym.v1.ModelService/Regenerate".
  const std::string& path() const { return path_; }

  bool streams() const { return streams_; }
  const Message& request_prototype() const { return *request_prototype_; }

  // The same method, with every call going through `wrapper`.
  Method Within(Wrapper wrapper) const;
  absl::Status Run(const Read& read, const Emit& emit) const;

  // Thread-safe. Throws nothing, and logs the call.
  absl::Status Stream(Encoding encoding, std::string_view request_bytes,
                      const Deliver& deliver) const;
  // The same, for the last response alone.
  absl::StatusOr<std::string> Call(Encoding encoding, std::string_view request_bytes) const;

 private:
  absl::Status Answer(Encoding encoding, std::string_view request_bytes,
                      const Deliver& deliver) const;

  std::string path_;
  const Message* request_prototype_;
  std::function<absl::Status(const Read& read, const Emit& emit)> run_;
  bool streams_ = true;
};

using Methods = std::vector<Method>;

Methods EachWithin(const Methods& methods, const Method::Wrapper& wrapper);

// The refusal of a request that is larger than `kLargestRequest`.
absl::Status TooLarge();

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_METHOD_H_
