// Who owns a session, who has a share in it, and when it was last used.
#ifndef TOPONYM_SERVER_ACCESS_SESSIONS_H_
#define TOPONYM_SERVER_ACCESS_SESSIONS_H_

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/access/mentions.h"
#include "server/store/database.h"
#include "toponym/v1/access.pb.h"

namespace toponym::server {

using WallTime = std::chrono::sys_time<std::chrono::microseconds>;

WallTime WallTimeNow();

// A session as one user finds it.
struct Standing {
  std::string session_id;
  std::string owner;
  v1::Token::Role share = v1::Token::ROLE_UNSPECIFIED;
  WallTime last_used;
};

class Sessions {
 public:
  explicit Sessions(Database& database) : database_(database) {}

  // Of the session, or of the one that holds the model. Empty if there is none.
  absl::StatusOr<std::optional<Standing>> StandingOf(const std::string& user,
                                                     const Mention& mention) const;
  absl::StatusOr<int64_t> CountOwnedBy(const std::string& user) const;

  absl::Status Share(const std::string& session_id, const v1::Share& share) const;
  // False if the user had no share.
  absl::StatusOr<bool> Unshare(const std::string& session_id, const std::string& user) const;
  absl::StatusOr<std::vector<v1::Share>> Shares(const std::string& session_id) const;

  absl::Status NoteUse(const std::string& session_id, WallTime time) const;
  // The ids of a few sessions that were neither made nor used after `time`.
  absl::StatusOr<std::vector<std::string>> SomeIdleSince(WallTime time) const;

 private:
  Database& database_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_SESSIONS_H_
