// The table of tokens. A secret has 256 random bits, so its plain SHA-256 is safe to store: there
// is nothing to guess, and no need of a slow hash.
#ifndef TOPONYM_SERVER_ACCESS_TOKENS_H_
#define TOPONYM_SERVER_ACCESS_TOKENS_H_

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/store/database.h"
#include "server/store/store.h"
#include "toponym/v1/access.pb.h"

namespace toponym::server {

// Refuses what cannot be a user's name, citing the field `path`.
absl::Status CheckUser(const std::string& user, const std::string& path);

// UNAUTHENTICATED if it is revoked or has expired.
absl::Status CheckInForce(const v1::Token& token);

class Tokens {
 public:
  explicit Tokens(Database& database) : database_(database) {}

  // An error cites a field of `wanted`.
  absl::StatusOr<v1::CreateTokenResponse> Create(const v1::Token& wanted) const;
  // One that is revoked already is no error.
  absl::StatusOr<v1::Token> Revoke(const std::string& id) const;

  // These include tokens that are no longer in force.
  absl::StatusOr<bool> Any() const;
  absl::StatusOr<std::optional<v1::Token>> WithSecret(const std::string& secret) const;
  absl::StatusOr<std::vector<v1::Token>> OfUser(const std::string& user) const;
  absl::StatusOr<Page<v1::Token>> List(PageRange range) const;

 private:
  absl::StatusOr<std::vector<v1::Token>> Where(const std::string& column,
                                               const std::string& value) const;

  Database& database_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_TOKENS_H_
