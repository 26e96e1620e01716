// A server for this process alone, so that a program needs none to be running.
//
// It listens on a socket that only this user can open. Its models are gone with it, and it ends
// when this process does, however that ends. It stops soonest if its clients go first.
//
//   absl::StatusOr<PrivateServer> server = PrivateServer::Start();
//   Client client(server->address());
#ifndef TOPONYM_CLIENT_CPP_PRIVATE_SERVER_H_
#define TOPONYM_CLIENT_CPP_PRIVATE_SERVER_H_

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

namespace toponym::client {

struct PrivateServerOptions {
  // Unless given: $TOPONYMD, else the toponymd beside this program, else the one on $PATH.
  std::filesystem::path program;
  int workers = 1;
  // More of toponymd's flags, such as {"--feature-timeout", "600"}.
  std::vector<std::string> flags;
};

class PrivateServer {
 public:
  // Returns when the server is ready, or with what it said as it failed.
  static absl::StatusOr<PrivateServer> Start(const PrivateServerOptions& options = {});

  PrivateServer(PrivateServer&&) noexcept;
  PrivateServer& operator=(PrivateServer&&) noexcept;
  ~PrivateServer();

  std::string address() const;

 private:
  struct State;
  explicit PrivateServer(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_PRIVATE_SERVER_H_
