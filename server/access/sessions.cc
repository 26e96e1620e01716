#include "server/access/sessions.h"

#include <algorithm>

namespace toponym::server {
namespace {

int64_t Stored(WallTime time) { return time.time_since_epoch().count(); }

}  // namespace

WallTime WallTimeNow() {
  return std::chrono::floor<std::chrono::microseconds>(std::chrono::system_clock::now());
}

absl::StatusOr<std::optional<Standing>> Sessions::StandingOf(const std::string& user,
                                                             const Mention& mention) const {
  const std::string id = mention.is_model ? "(SELECT session_id FROM models WHERE id = ?)" : "?";
  ASSIGN_OR_RETURN(
      const Rows rows,
      database_.Look("SELECT id, owner, role, create_time, use_time FROM sessions"
                     " LEFT JOIN shares ON session_id = id AND user_name = ? WHERE id = " +
                         id,
                     {user, mention.id}));
  if (rows.empty()) return std::nullopt;
  const Row& row = rows[0];
  return Standing{row[0].bytes, row[1].bytes, static_cast<v1::Token::Role>(row[2].number),
                  WallTime(std::chrono::microseconds(std::max(row[3].number, row[4].number)))};
}

absl::StatusOr<int64_t> Sessions::CountOwnedBy(const std::string& user) const {
  ASSIGN_OR_RETURN(const Rows rows,
                   database_.Select("SELECT count(*) FROM sessions WHERE owner = ?", {user}));
  return rows[0][0].number;
}

absl::Status Sessions::Share(const std::string& session_id, const v1::Share& share) const {
  return database_.Write([&](Transaction& db) {
    return db.Execute(
        "INSERT INTO shares VALUES (?, ?, ?)"
        " ON CONFLICT (session_id, user_name) DO UPDATE SET role = excluded.role",
        {session_id, share.user(), int64_t{share.role()}});
  });
}

absl::StatusOr<bool> Sessions::Unshare(const std::string& session_id,
                                       const std::string& user) const {
  ASSIGN_OR_RETURN(const Rows deleted, database_.Write([&](Transaction& db) {
    return db.Query("DELETE FROM shares WHERE session_id = ? AND user_name = ? RETURNING role",
                    {session_id, user});
  }));
  return !deleted.empty();
}

absl::StatusOr<std::vector<v1::Share>> Sessions::Shares(const std::string& session_id) const {
  ASSIGN_OR_RETURN(
      const Rows rows,
      database_.Select("SELECT user_name, role FROM shares WHERE session_id = ? ORDER BY user_name",
                       {session_id}));
  std::vector<v1::Share> shares;
  for (const Row& row : rows) {
    v1::Share& share = shares.emplace_back();
    share.set_user(row[0].bytes);
    share.set_role(static_cast<v1::Token::Role>(row[1].number));
  }
  return shares;
}

absl::Status Sessions::NoteUse(const std::string& session_id, WallTime time) const {
  return database_.Write([&](Transaction& db) {
    return db.Execute("UPDATE sessions SET use_time = ? WHERE id = ? AND use_time < ?",
                      {Stored(time), session_id, Stored(time)});
  });
}

absl::StatusOr<std::vector<std::string>> Sessions::SomeIdleSince(WallTime time) const {
  ASSIGN_OR_RETURN(
      const Rows rows,
      database_.Select("SELECT id FROM sessions WHERE create_time <= ? AND use_time <= ? LIMIT 100",
                       {Stored(time), Stored(time)}));
  std::vector<std::string> ids;
  for (const Row& row : rows) ids.push_back(row[0].bytes);
  return ids;
}

}  // namespace toponym::server
