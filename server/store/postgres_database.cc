#include "server/store/postgres_database.h"

#include <chrono>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/base/crypto.h"
#include "server/store/connection_pool.h"
#include "server/store/postgres_connection.h"

namespace toponym::server {
namespace {

// Each kind has a pool of its own, so that none can starve another.
constexpr int kReaders = 8;
constexpr int kWriters = 4;
constexpr int kTurns = 8;

// Writes run side by side, and PostgreSQL fails one of any two that conflict. One that has lost so
// often runs alone, where it cannot lose.
constexpr int kAttemptsSideBySide = 3;

// The table of versions is the gate that writes share or hold alone. Unlike an advisory lock, LOCK
// comes before the transaction's snapshot, so a write sees all that it waited for.
constexpr char kBeginRead[] = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";
constexpr char kBeginSideBySide[] =
    "BEGIN ISOLATION LEVEL SERIALIZABLE; LOCK toponym_schema IN ROW SHARE MODE";
constexpr char kBeginAlone[] =
    "BEGIN ISOLATION LEVEL READ COMMITTED; LOCK toponym_schema IN EXCLUSIVE MODE";
// In a new database there is no gate yet. Migrations and restores may be long.
constexpr char kBeginAloneFromNothing[] =
    "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = 0;"
    "SELECT pg_advisory_xact_lock(hashtext('toponym_schema'), hashtext(current_schema()));"
    "CREATE TABLE IF NOT EXISTS toponym_schema (version BIGINT PRIMARY KEY);"
    "LOCK toponym_schema IN EXCLUSIVE MODE";

// An advisory lock, for which PostgreSQL keeps a fair queue. It ends with a server that dies.
class AdvisoryLock final : public Database::Turn {
 public:
  explicit AdvisoryLock(ConnectionPool::Lease holder) : holder_(std::move(holder)) {}
  ~AdvisoryLock() override { holder_->RunScript("SELECT pg_advisory_unlock_all()").IgnoreError(); }

 private:
  ConnectionPool::Lease holder_;
};

class Postgres final : public Database {
 public:
  explicit Postgres(const ConnectionPool::Connect& connect)
      : readers_(kReaders, connect), writers_(kWriters, connect), turns_(kTurns, connect) {}

  Dialect dialect() const override { return Dialect::kPostgres; }

  std::unique_ptr<Turn> AwaitTurn(const std::string& name) override {
    constexpr size_t kHexDigits = 16;
    const std::string lock = absl::StrCat("SELECT pg_advisory_lock(x'",
                                          Digest(name).substr(0, kHexDigits), "'::bigint)");
    absl::StatusOr<ConnectionPool::Lease> holder = turns_.Begin(lock, std::chrono::seconds(0));
    return holder.ok() ? std::make_unique<AdvisoryLock>(*std::move(holder)) : nullptr;
  }

 private:
  absl::Status Transact(Mode mode, Work work) override {
    if (mode == Mode::kRead) return Attempt(readers_, kBeginRead, work);
    if (mode == Mode::kWriteAlone) return Attempt(writers_, kBeginAloneFromNothing, work);
    for (int attempt = 0; attempt < kAttemptsSideBySide; ++attempt) {
      absl::Status status = Attempt(writers_, kBeginSideBySide, work);
      if (!IsConflict(status)) return status;
    }
    return Attempt(writers_, kBeginAlone, work);
  }

  static absl::Status Attempt(ConnectionPool& pool, const char* begin, Work work) {
    ASSIGN_OR_RETURN(const ConnectionPool::Lease connection, pool.Begin(begin));
    Transaction transaction(*connection);
    // `work` may have reworded a conflict, which the transaction remembers as it was.
    if (absl::Status status = work(transaction); !status.ok()) {
      absl::Status first = transaction.Note(status);
      return IsConflict(first) ? first : status;
    }
    return transaction.ExecuteScript("COMMIT");
  }

  ConnectionPool readers_;
  ConnectionPool writers_;
  ConnectionPool turns_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Database>> PostgresDatabase(const std::string& url) {
  RETURN_IF_ERROR(CheckPostgresUrl(url));
  return std::make_unique<Postgres>([url] { return ConnectToPostgres(url); });
}

}  // namespace toponym::server
