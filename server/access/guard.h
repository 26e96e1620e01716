// The one check that every call passes, whatever its transport: whose token it carries, whether
// that has quota left, the role that `policy.h` asks for, and the caller's standing in each session
// that the request mentions. Writes then go into the audit log.
#ifndef TOPONYM_SERVER_ACCESS_GUARD_H_
#define TOPONYM_SERVER_ACCESS_GUARD_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/access/access_options.h"
#include "server/access/audit_log.h"
#include "server/access/authenticator.h"
#include "server/access/mentions.h"
#include "server/access/policy.h"
#include "server/access/quotas.h"
#include "server/access/session_expiry.h"
#include "server/access/sessions.h"
#include "server/store/store.h"
#include "server/transport/method.h"

namespace toponym::server {

// Thread-safe.
class Guard {
 public:
  Guard(Store& store, const AccessOptions& options, const std::string& admin_secret);

  // This must outlive the result.
  Methods Protect(const Methods& methods);

  Authenticator& authenticator() { return authenticator_; }

 private:
  struct Attempt {
    const Method& method;
    const Message& request;
    Rule rule;
    std::vector<Mention> mentions;
    v1::AuditEntry subject;
  };

  absl::Status Serve(const MentionFinder& finder, const Method& method, const Method::Read& read,
                     const Method::Emit& emit);
  absl::Status PerformOnRecord(Attempt& attempt, const Method::Emit& emit);
  absl::Status Perform(Attempt& attempt, const Method::Emit& emit);
  absl::Status Authorize(Attempt& attempt);
  absl::Status Enter(const Mention& mention, Attempt& attempt);

  Database& database_;
  Authenticator authenticator_;
  Quotas quotas_;
  const Sessions sessions_;
  const AuditLog audit_log_;
  const SessionExpiry expiry_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_GUARD_H_
