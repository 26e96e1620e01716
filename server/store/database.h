// One connection to an SQLite file, with statuses in place of SQLite's codes.
//
//   ASSIGN_OR_RETURN(Rows rows, db.Query("SELECT id FROM models WHERE position > ?", {after}));
#ifndef TOPONYM_SERVER_STORE_DATABASE_H_
#define TOPONYM_SERVER_STORE_DATABASE_H_

#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "server/base/status.h"

struct sqlite3;

namespace toponym::server {

struct Blob {
  std::string_view bytes;
};
using SqlParameter = std::variant<int64_t, std::string_view, Blob>;

// A column of a result. An integer is in `number`, text or a blob in `bytes`; NULL is in neither.
struct Cell {
  int64_t number = 0;
  std::string bytes;
};
using Row = std::vector<Cell>;
using Rows = std::vector<Row>;

class Database {
 public:
  // Creates the file if it is missing.
  static absl::StatusOr<std::unique_ptr<Database>> Open(const std::filesystem::path& file);
  ~Database();

  // These are not thread-safe, but within `Read` or `Write`.
  absl::StatusOr<Rows> Query(const std::string& sql,
                             std::initializer_list<SqlParameter> parameters = {});
  absl::Status Execute(const std::string& sql, std::initializer_list<SqlParameter> parameters = {});
  absl::Status ExecuteScript(const std::string& statements);

  // Call `body(database)` in a transaction, one thread at a time, and commit if its result is OK.
  template <typename Body>
  auto Read(const Body& body) {
    return Transact("BEGIN", body);
  }
  template <typename Body>
  auto Write(const Body& body) {
    return Transact("BEGIN IMMEDIATE", body);
  }

 private:
  // Undoes the transaction that is still open, if any, when it goes out of scope.
  struct Rollback {
    ~Rollback();
    sqlite3* connection;
  };

  explicit Database(sqlite3* connection) : connection_(connection) {}

  template <typename Body>
  std::invoke_result_t<Body, Database&> Transact(const char* begin, const Body& body) {
    const std::lock_guard lock(mutex_);
    RETURN_IF_ERROR(Execute(begin));
    const Rollback rollback{connection_};
    auto result = body(*this);
    if (result.ok()) RETURN_IF_ERROR(Execute("COMMIT"));
    return result;
  }

  absl::Status LastError() const;

  std::mutex mutex_;
  sqlite3* connection_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_DATABASE_H_
