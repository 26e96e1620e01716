#include "server/services/access_service.h"

#include <vector>

#include "server/base/call.h"
#include "server/base/status.h"
#include "server/services/paging.h"
#include "server/store/write_once.h"

namespace toponym::server {

absl::Status AccessService::GetCaller(const v1::GetCallerRequest& /*request*/,
                                      v1::GetCallerResponse& response) {
  if (const auto& token = CurrentCall().token) *response.mutable_token() = *token;
  return absl::OkStatus();
}

absl::Status AccessService::CreateToken(const v1::CreateTokenRequest& request,
                                        v1::CreateTokenResponse& response) {
  // Otherwise whoever came first could lock everyone else out.
  if (!CurrentCall().token) {
    return absl::FailedPreconditionError(
        "this server has no tokens. Make the first on its machine, with `toponymd token create`.");
  }
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(response, Within("token", tokens_.Create(request.token())));
    return absl::OkStatus();
  });
}

absl::Status AccessService::ListTokens(const v1::ListTokensRequest& request,
                                       v1::ListTokensResponse& response) {
  const auto fetch = [&](PageRange range) { return tokens_.List(range); };
  return List("tokens", request, fetch, *response.mutable_tokens(),
              *response.mutable_next_page_token());
}

absl::Status AccessService::RevokeToken(const v1::RevokeTokenRequest& request,
                                        v1::RevokeTokenResponse& response) {
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(*response.mutable_token(), tokens_.Revoke(request.token_id()));
    return absl::OkStatus();
  });
}

absl::Status AccessService::ShareSession(const v1::ShareSessionRequest& request,
                                         v1::ShareSessionResponse& response) {
  const v1::Share& share = request.share();
  RETURN_IF_ERROR(CheckUser(share.user(), "share.user"));
  if (share.role() != v1::Token::READER && share.role() != v1::Token::EDITOR) {
    return InvalidField("share.role", "it must be READER or EDITOR");
  }
  const auto add = [&](Transaction& /*db*/) -> absl::Status {
    ASSIGN_OR_RETURN(const v1::Session session, store_.GetSession(request.session_id()));
    if (session.owner() == share.user()) return InvalidField("share.user", "it owns the session");
    // A misspelt name would otherwise let in whoever is given that name later.
    ASSIGN_OR_RETURN(const std::vector<v1::Token> tokens, tokens_.OfUser(share.user()));
    if (tokens.empty()) {
      return absl::NotFoundError("share.user: there is no user " + Quoted(share.user()));
    }
    return sessions_.Share(session.id(), share);
  };
  return Commit(store_.database(), response, [&] { return store_.database().Write(add); });
}

absl::Status AccessService::UnshareSession(const v1::UnshareSessionRequest& request,
                                           v1::UnshareSessionResponse& response) {
  RETURN_IF_ERROR(CheckUser(request.user(), "user"));
  RETURN_IF_ERROR(store_.GetSession(request.session_id()).status());
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(const bool had_one, sessions_.Unshare(request.session_id(), request.user()));
    if (had_one) return absl::OkStatus();
    return absl::NotFoundError("user: the session is not shared with " + Quoted(request.user()));
  });
}

absl::Status AccessService::ListShares(const v1::ListSharesRequest& request,
                                       v1::ListSharesResponse& response) {
  RETURN_IF_ERROR(store_.GetSession(request.session_id()).status());
  ASSIGN_OR_RETURN(const std::vector<v1::Share> shares, sessions_.Shares(request.session_id()));
  response.mutable_shares()->Add(shares.begin(), shares.end());
  return absl::OkStatus();
}

absl::Status AccessService::ListAuditEntries(const v1::ListAuditEntriesRequest& request,
                                             v1::ListAuditEntriesResponse& response) {
  const auto fetch = [&](PageRange range) { return audit_log_.List(range); };
  return List("audit", request, fetch, *response.mutable_entries(),
              *response.mutable_next_page_token());
}

}  // namespace toponym::server
