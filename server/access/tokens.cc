#include "server/access/tokens.h"

#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <google/protobuf/util/time_util.h>

#include "proto/json/text.h"
#include "server/access/message_pages.h"
#include "server/base/crypto.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

using google::protobuf::util::TimeUtil;

constexpr size_t kLongestText = 200;
// So that scanners can tell a secret that has leaked.
constexpr char kSecretPrefix[] = "toponym_";

bool IsOneLineOfUtf8(std::string_view text) {
  while (const auto character = json::ConsumeCharacter(text)) {
    if (*character < ' ' || *character == 0x7F) return false;
  }
  return text.empty();
}

absl::Status CheckWanted(const v1::Token& wanted) {
  RETURN_IF_ERROR(CheckUser(wanted.user(), "user"));
  if (wanted.role() == v1::Token::ROLE_UNSPECIFIED || !v1::Token::Role_IsValid(wanted.role())) {
    return InvalidField("role", "it must be READER, EDITOR or ADMIN");
  }
  if (wanted.label().size() > kLongestText || !IsOneLineOfUtf8(wanted.label())) {
    return InvalidField("label", absl::StrCat("it is one line of up to ", kLongestText, " bytes"));
  }
  const int64_t expiry = wanted.expire_time().seconds();
  if (wanted.has_expire_time() &&
      (expiry < Now().seconds() || expiry > TimeUtil::kTimestampMaxSeconds)) {
    return InvalidField("expireTime", "it must be in the future");
  }
  if (!wanted.id().empty()) return InvalidField("id", "the server gives it");
  if (wanted.has_revoke_time()) return InvalidField("revokeTime", "a new token has none");
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckUser(const std::string& user, const std::string& path) {
  if (!user.empty() && user.size() <= kLongestText && IsOneLineOfUtf8(user) &&
      std::ranges::none_of(user, absl::ascii_isspace)) {
    return absl::OkStatus();
  }
  return InvalidField(path,
                      absl::StrCat("it must be 1 to ", kLongestText, " bytes, without spaces"));
}

absl::Status CheckInForce(const v1::Token& token) {
  if (token.has_revoke_time()) {
    return absl::UnauthenticatedError("the token was revoked at " +
                                      TimeUtil::ToString(token.revoke_time()));
  }
  if (token.has_expire_time() && token.expire_time() <= Now()) {
    return absl::UnauthenticatedError("the token expired at " +
                                      TimeUtil::ToString(token.expire_time()));
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::CreateTokenResponse> Tokens::Create(const v1::Token& wanted) const {
  RETURN_IF_ERROR(CheckWanted(wanted));
  v1::CreateTokenResponse created;
  created.set_secret(absl::StrCat(kSecretPrefix, RandomId(), RandomId()));
  v1::Token& token = *created.mutable_token() = wanted;
  token.set_id(RandomId());
  *token.mutable_create_time() = Now();
  RETURN_IF_ERROR(database_.Write([&](Transaction& db) {
    return db.Execute(
        "INSERT INTO tokens (id, digest, user_name, token) VALUES (?, ?, ?, ?)",
        {token.id(), Digest(created.secret()), token.user(), Blob{token.SerializeAsString()}});
  }));
  return created;
}

absl::StatusOr<v1::Token> Tokens::Revoke(const std::string& id) const {
  if (id.empty()) return InvalidField("tokenId", "it is required");
  return database_.Write([&](Transaction& db) -> absl::StatusOr<v1::Token> {
    ASSIGN_OR_RETURN(std::vector<v1::Token> found, Where("id", id));
    // The text is not repeated, since it may be the secret.
    if (found.empty()) return absl::NotFoundError("tokenId: no token has this id");
    v1::Token& token = found[0];
    if (!token.has_revoke_time()) *token.mutable_revoke_time() = Now();
    RETURN_IF_ERROR(db.Execute("UPDATE tokens SET token = ? WHERE id = ?",
                               {Blob{token.SerializeAsString()}, id}));
    return std::move(token);
  });
}

absl::StatusOr<bool> Tokens::Any() const {
  ASSIGN_OR_RETURN(const Rows rows, database_.Look("SELECT 1 FROM tokens LIMIT 1"));
  return !rows.empty();
}

absl::StatusOr<std::optional<v1::Token>> Tokens::WithSecret(const std::string& secret) const {
  ASSIGN_OR_RETURN(const Rows rows,
                   database_.Look("SELECT token FROM tokens WHERE digest = ?", {Digest(secret)}));
  if (rows.empty()) return std::nullopt;
  return Parsed<v1::Token>(rows[0][0]);
}

absl::StatusOr<std::vector<v1::Token>> Tokens::OfUser(const std::string& user) const {
  return Where("user_name", user);
}

absl::StatusOr<Page<v1::Token>> Tokens::List(PageRange range) const {
  return ReadPage<v1::Token>(database_, "tokens", "token", range);
}

absl::StatusOr<std::vector<v1::Token>> Tokens::Where(const std::string& column,
                                                     const std::string& value) const {
  ASSIGN_OR_RETURN(const Rows rows,
                   database_.Select("SELECT token FROM tokens WHERE " + column + " = ?", {value}));
  std::vector<v1::Token> tokens;
  for (const Row& row : rows) {
    ASSIGN_OR_RETURN(tokens.emplace_back(), Parsed<v1::Token>(row[0]));
  }
  return tokens;
}

}  // namespace toponym::server
