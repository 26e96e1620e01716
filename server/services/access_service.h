// `toponym.v1.AccessService`. The guard has already decided who may make each call.
#ifndef TOPONYM_SERVER_SERVICES_ACCESS_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_ACCESS_SERVICE_H_

#include <absl/status/status.h>

#include "server/access/audit_log.h"
#include "server/access/sessions.h"
#include "server/access/tokens.h"
#include "server/store/store.h"
#include "toponym/v1/access.pb.h"

namespace toponym::server {

// Thread-safe. A response means nothing unless the status is OK.
class AccessService {
 public:
  explicit AccessService(Store& store)
      : store_(store),
        tokens_(store.database()),
        sessions_(store.database()),
        audit_log_(store.database()) {}

  absl::Status GetCaller(const v1::GetCallerRequest& request, v1::GetCallerResponse& response);
  absl::Status CreateToken(const v1::CreateTokenRequest& request,
                           v1::CreateTokenResponse& response);
  absl::Status ListTokens(const v1::ListTokensRequest& request, v1::ListTokensResponse& response);
  absl::Status RevokeToken(const v1::RevokeTokenRequest& request,
                           v1::RevokeTokenResponse& response);
  absl::Status ShareSession(const v1::ShareSessionRequest& request,
                            v1::ShareSessionResponse& response);
  absl::Status UnshareSession(const v1::UnshareSessionRequest& request,
                              v1::UnshareSessionResponse& response);
  absl::Status ListShares(const v1::ListSharesRequest& request, v1::ListSharesResponse& response);
  absl::Status ListAuditEntries(const v1::ListAuditEntriesRequest& request,
                                v1::ListAuditEntriesResponse& response);

 private:
  Store& store_;
  const Tokens tokens_;
  const Sessions sessions_;
  const AuditLog audit_log_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_ACCESS_SERVICE_H_
