// A session on a server, which is deleted with its models when this object goes.
//
//   absl::StatusOr<Session> session = Session::Create(Client("127.0.0.1:50051"));
//   absl::StatusOr<Model> model = session->Build(*ReadPart("bracket.json"));
#ifndef TOPONYM_CLIENT_CPP_SESSION_H_
#define TOPONYM_CLIENT_CPP_SESSION_H_

#include <string>

#include <absl/status/statusor.h>

#include "client/cpp/client.h"
#include "client/cpp/model.h"
#include "client/cpp/part.h"

namespace toponym::client {

class Session {
 public:
  static absl::StatusOr<Session> Create(const Client& client);

  Session(Session&& other) noexcept;
  Session& operator=(Session&& other) noexcept;
  ~Session();

  const std::string& id() const { return id_; }

  // Makes a new model. It succeeds even if features fail: see `Model::revision`.
  absl::StatusOr<Model> Build(const Part& part) const;

  // Leaves the session and its models on the server when this object goes.
  void Keep() { owned_ = false; }

 private:
  Session(Client client, std::string id);

  Client client_;
  std::string id_;
  bool owned_ = true;
};

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_SESSION_H_
