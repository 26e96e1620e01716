// From an `Authorization` header to a token. It asks the store each time, so a new or a revoked
// token holds at once on every replica.
#ifndef TOPONYM_SERVER_ACCESS_AUTHENTICATOR_H_
#define TOPONYM_SERVER_ACCESS_AUTHENTICATOR_H_

#include <atomic>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>

#include <absl/status/statusor.h>

#include "server/access/tokens.h"

namespace toponym::server {

// Empty if `file` is.
absl::StatusOr<std::string> ReadAdminSecret(const std::filesystem::path& file);

// Thread-safe.
class Authenticator {
 public:
  Authenticator(Database& database, const std::string& admin_secret);

  // True from the first token on. Nothing makes a running server open again.
  absl::StatusOr<bool> NeedsTokens();

  // Null if the server needs none.
  absl::StatusOr<std::shared_ptr<const v1::Token>> TokenOf(const std::string& authorization);

 private:
  const Tokens tokens_;
  const std::string admin_digest_;
  std::atomic<bool> needs_tokens_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_AUTHENTICATOR_H_
