#include "server/access/authenticator.h"

#include <algorithm>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

#include "server/base/crypto.h"
#include "server/base/status.h"
#include "server/base/text_file.h"

namespace toponym::server {
namespace {

constexpr size_t kShortestAdminSecret = 32;

v1::Token TokenOfTheFile() {
  v1::Token token;
  token.set_id("admin-token-file");
  token.set_user("admin");
  token.set_role(v1::Token::ADMIN);
  return token;
}

}  // namespace

absl::StatusOr<std::string> ReadAdminSecret(const std::filesystem::path& file) {
  if (file.empty()) return "";
  ASSIGN_OR_RETURN(std::string secret, ReadTextFile(file));
  absl::StripAsciiWhitespace(&secret);
  if (secret.size() >= kShortestAdminSecret && std::ranges::all_of(secret, absl::ascii_isgraph)) {
    return secret;
  }
  return InvalidField(file.string(), absl::StrCat("it must hold one word of ", kShortestAdminSecret,
                                                  " or more ASCII characters. Make one with "
                                                  "`openssl rand -hex 32`."));
}

Authenticator::Authenticator(Database& database, const std::string& admin_secret)
    : tokens_(database),
      admin_digest_(admin_secret.empty() ? "" : Digest(admin_secret)),
      needs_tokens_(!admin_secret.empty()) {}

absl::StatusOr<bool> Authenticator::NeedsTokens() {
  if (needs_tokens_) return true;
  ASSIGN_OR_RETURN(const bool any, tokens_.Any());
  if (any) needs_tokens_ = true;
  return any;
}

absl::StatusOr<std::shared_ptr<const v1::Token>> Authenticator::TokenOf(
    const std::string& authorization) {
  ASSIGN_OR_RETURN(const bool needed, NeedsTokens());
  if (!needed) return nullptr;
  const std::string scheme = "Bearer ";
  if (!absl::StartsWithIgnoreCase(authorization, scheme)) {
    return absl::UnauthenticatedError(
        "this server needs a token. Send it as `Authorization: Bearer SECRET`.");
  }
  const std::string secret{absl::StripAsciiWhitespace(authorization.substr(scheme.size()))};
  // Only digests are compared, so the time that it takes tells nothing of a secret.
  if (Digest(secret) == admin_digest_) return std::make_shared<const v1::Token>(TokenOfTheFile());
  ASSIGN_OR_RETURN(std::optional<v1::Token> token, tokens_.WithSecret(secret));
  if (!token) return absl::UnauthenticatedError("this server does not know the token");
  RETURN_IF_ERROR(CheckInForce(*token));
  return std::make_shared<const v1::Token>(*std::move(token));
}

}  // namespace toponym::server
