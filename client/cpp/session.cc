#include "client/cpp/session.h"

#include <utility>

namespace toponym::client {

absl::StatusOr<Session> Session::Create(const Client& client) {
  const auto response = client.CreateSession({});
  if (!response.ok()) return response.status();
  return Session(client, response->session().id());
}

Session::Session(Client client, std::string id) : client_(std::move(client)), id_(std::move(id)) {}

Session::Session(Session&& other) noexcept
    : client_(std::move(other.client_)),
      id_(std::move(other.id_)),
      owned_(std::exchange(other.owned_, false)) {}

// `other` takes over the session that this had, and deletes it in its turn.
Session& Session::operator=(Session&& other) noexcept {
  std::swap(client_, other.client_);
  std::swap(id_, other.id_);
  std::swap(owned_, other.owned_);
  return *this;
}

Session::~Session() {
  if (!owned_) return;
  v1::DeleteSessionRequest request;
  request.set_session_id(id_);
  client_.DeleteSession(request).IgnoreError();
}

absl::StatusOr<Model> Session::Build(const Part& part) const {
  v1::CreateModelRequest request;
  request.set_session_id(id_);
  *request.mutable_document() = part.document;
  request.mutable_files()->insert(part.files.begin(), part.files.end());
  const auto response = client_.CreateModel(request);
  if (!response.ok()) return response.status();
  return Model(client_, response->revision());
}

}  // namespace toponym::client
