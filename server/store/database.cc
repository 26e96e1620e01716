#include "server/store/database.h"

#include <absl/cleanup/cleanup.h>

namespace toponym::server {
namespace {

struct OpenTransaction {
  const Database* database;
  Transaction* transaction;
  bool writes;
  const OpenTransaction* outer;  // On another database.
};

thread_local const OpenTransaction* innermost = nullptr;

}  // namespace

absl::Status Database::Ping() { return Select("SELECT 1 FROM sessions LIMIT 1").status(); }

absl::StatusOr<Rows> Database::Select(const std::string& sql, const SqlParameters& parameters) {
  return Read([&](Transaction& db) { return db.Query(sql, parameters); });
}

absl::StatusOr<Rows> Database::Look(const std::string& sql, const SqlParameters& parameters) {
  return innermost == nullptr ? LookAlone(sql, parameters) : Select(sql, parameters);
}

absl::Status Database::JoinOrTransact(Mode mode, Work work) {
  const bool writes = mode != Mode::kRead;
  for (const OpenTransaction* open = innermost; open != nullptr; open = open->outer) {
    if (open->database != this) continue;
    if (!writes) return work(*open->transaction);
    if (!open->writes) return absl::InternalError("the store was asked to write within a read");
    return open->transaction->Note(work(*open->transaction));
  }
  return Transact(mode, [&](Transaction& transaction) {
    const OpenTransaction open{this, &transaction, writes, innermost};
    innermost = &open;
    const absl::Cleanup close = [&] { innermost = open.outer; };
    return work(transaction);
  });
}

}  // namespace toponym::server
