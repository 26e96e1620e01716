#include "server/access/session_expiry.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>

#include "server/access/audit_log.h"
#include "server/base/log.h"

namespace toponym::server {
namespace {

using std::chrono::microseconds;

constexpr microseconds kMostSlack = std::chrono::hours(1);

}  // namespace

SessionExpiry::SessionExpiry(Store& store, std::chrono::duration<double> idle_limit)
    : store_(store),
      sessions_(store.database()),
      idle_limit_(std::chrono::ceil<microseconds>(idle_limit)),
      slack_(idle_limit_.count() == 0 ? kMostSlack : std::min(idle_limit_ / 10, kMostSlack)) {
  if (idle_limit_.count() == 0) return;
  sweeper_ = std::jthread([this](const std::stop_token& stop) { SweepUntilStopped(stop); });
}

void SessionExpiry::NoteUse(const Standing& session) const {
  const WallTime now = WallTimeNow();
  if (now - session.last_used < slack_) return;
  if (const absl::Status noted = sessions_.NoteUse(session.session_id, now); !noted.ok()) {
    LogWarning(absl::StrCat("cannot note that a session is in use: ", noted.message()));
  }
}

absl::Status SessionExpiry::DeleteIdle(WallTime now, const std::stop_token& stop) const {
  const WallTime cutoff = now - idle_limit_ - slack_;
  while (idle_limit_.count() != 0 && !stop.stop_requested()) {
    ASSIGN_OR_RETURN(const std::vector<std::string> ids, sessions_.SomeIdleSince(cutoff));
    if (ids.empty()) break;
    for (const std::string& id : ids) {
      // It may have been used or deleted since the list was made.
      const auto delete_if_idle = [&](Transaction& /*db*/) -> absl::StatusOr<bool> {
        ASSIGN_OR_RETURN(const auto session, sessions_.StandingOf("", {.id = id}));
        if (!session || session->last_used > cutoff) return false;
        RETURN_IF_ERROR(store_.DeleteSession(id));
        return true;
      };
      ASSIGN_OR_RETURN(const bool deleted, store_.database().Write(delete_if_idle));
      v1::AuditEntry entry;
      entry.set_session_id(id);
      if (deleted) AuditLog(store_.database()).Record("ExpireSession", absl::OkStatus(), entry);
    }
  }
  return absl::OkStatus();
}

void SessionExpiry::SweepUntilStopped(const std::stop_token& stop) const {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any stopped;
  // The server that ran before may have had more slack, so the first sweep waits that out.
  for (microseconds pause = std::min(idle_limit_, kMostSlack);; pause = slack_) {
    if (stopped.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); })) return;
    if (const absl::Status swept = DeleteIdle(WallTimeNow(), stop); !swept.ok()) {
      LogWarning(absl::StrCat("cannot delete idle sessions: ", swept.message()));
    }
  }
}

}  // namespace toponym::server
