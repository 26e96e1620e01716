// A table with one method, for testing the transports apart from the API.
#ifndef TOPONYM_TESTS_SERVER_ECHO_H_
#define TOPONYM_TESTS_SERVER_ECHO_H_

#include <stdexcept>

#include "server/transport/method.h"
#include "toponym/v1/model.pb.h"

namespace toponym::server {

inline constexpr char kEchoPath[] = "/test.Service/Echo";

// It returns its request, a `v1.Model`. With a `newest_revision` it fails instead, with that code
// and `id` as the message. If that is negative, it throws.
inline Methods EchoMethods() {
  const auto echo = [](const Message& request, Message& response) {
    const auto& model = static_cast<const v1::Model&>(request);
    if (model.newest_revision() < 0) throw std::runtime_error(model.id());
    response.CopyFrom(model);
    return absl::Status(static_cast<absl::StatusCode>(model.newest_revision()), model.id());
  };
  return {Method(kEchoPath, v1::Model::default_instance(), v1::Model::default_instance(), echo)};
}

}  // namespace toponym::server

#endif  // TOPONYM_TESTS_SERVER_ECHO_H_
