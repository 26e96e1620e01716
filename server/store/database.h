// Transactions on SQLite or PostgreSQL, with the same meaning on both. Thread-safe.
//
//   database.Write([&](Transaction& db) { return db.Execute("DELETE FROM tags"); });
//
// A body returns a Status or a StatusOr. A transaction that a thread opens within another is part
// of that one, so small ones compose into one that is atomic.
#ifndef TOPONYM_SERVER_STORE_DATABASE_H_
#define TOPONYM_SERVER_STORE_DATABASE_H_

#include <memory>
#include <string>
#include <type_traits>

#include <absl/functional/function_ref.h>

#include "server/store/transaction.h"

namespace toponym::server {

enum class Dialect { kSqlite, kPostgres };

class Database {
 public:
  // Held until it is destroyed.
  class Turn {
   public:
    virtual ~Turn() = default;
  };

  virtual ~Database() = default;

  // Sees the data of one moment, and does not wait for writes.
  template <typename Body>
  std::invoke_result_t<Body, Transaction&> Read(const Body& body) {
    return ResultOf(Mode::kRead, body);
  }

  // A read of one query.
  absl::StatusOr<Rows> Select(const std::string& sql, const SqlParameters& parameters = {});

  // A read of one row or none, for what every call asks. It is as current as any other, but while
  // nothing is written it may cost no transaction.
  absl::StatusOr<Rows> Look(const std::string& sql, const SqlParameters& parameters = {});

  // Serializable, and on disk once it returns OK. After a conflict with another write `body` is run
  // again, so it must change nothing that a second run does not overwrite.
  template <typename Body>
  std::invoke_result_t<Body, Transaction&> Write(const Body& body) {
    return ResultOf(Mode::kWrite, body);
  }

  // A write that all others wait for, for changes to the schema or to everything. It is run once.
  template <typename Body>
  std::invoke_result_t<Body, Transaction&> WriteAlone(const Body& body) {
    return ResultOf(Mode::kWriteAlone, body);
  }

  absl::Status Ping();

  virtual Dialect dialect() const = 0;

  // Waits in line behind the other servers that asked for `name`. It spares them work that a
  // conflict would waste, and guards nothing: where waiting fails it returns null.
  virtual std::unique_ptr<Turn> AwaitTurn(const std::string& name) = 0;

 protected:
  enum class Mode { kRead, kWrite, kWriteAlone };
  using Work = absl::FunctionRef<absl::Status(Transaction&)>;

  // Opens a transaction, and commits it if `work` succeeds.
  virtual absl::Status Transact(Mode mode, Work work) = 0;
  // `Look`, outside any transaction.
  virtual absl::StatusOr<Rows> LookAlone(const std::string& sql, const SqlParameters& parameters) {
    return Select(sql, parameters);
  }

 private:
  absl::Status JoinOrTransact(Mode mode, Work work);

  template <typename Body>
  std::invoke_result_t<Body, Transaction&> ResultOf(Mode mode, const Body& body) {
    using Result = std::invoke_result_t<Body, Transaction&>;
    if constexpr (std::is_same_v<Result, absl::Status>) {
      return JoinOrTransact(mode, body);
    } else {
      Result result;
      RETURN_IF_ERROR(JoinOrTransact(mode, [&](Transaction& db) {
        result = body(db);
        return result.status();
      }));
      return result;
    }
  }
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_DATABASE_H_
