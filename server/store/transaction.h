// SQL that runs alike on SQLite and PostgreSQL, with `?` for each parameter.
//
//   ASSIGN_OR_RETURN(Rows rows, db.Query("SELECT id FROM models WHERE position > ?", {after}));
#ifndef TOPONYM_SERVER_STORE_TRANSACTION_H_
#define TOPONYM_SERVER_STORE_TRANSACTION_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <absl/functional/function_ref.h>

#include "server/base/status.h"

namespace toponym::server {

struct Null {};
struct Blob {
  std::string_view bytes;
};
using SqlParameter = std::variant<Null, int64_t, std::string_view, Blob>;
using SqlParameters = std::vector<SqlParameter>;

// A column of a result. An integer is in `number`, text or a blob in `bytes`; NULL is in neither.
struct Cell {
  enum class Type { kNull, kInteger, kText, kBlob };

  // It points into this cell.
  SqlParameter AsParameter() const;

  Type type = Type::kNull;
  int64_t number = 0;
  std::string bytes;
};
using Row = std::vector<Cell>;
using Rows = std::vector<Row>;
using RowSink = absl::FunctionRef<absl::Status(Row)>;

// What each kind of database supplies.
class Connection {
 public:
  virtual ~Connection() = default;

  virtual absl::Status Run(const std::string& sql, const SqlParameters& parameters,
                           RowSink sink) = 0;
  virtual absl::Status RunScript(const std::string& statements) = 0;
  // Undoes the open transaction, if there is one. False if the connection is of no further use.
  virtual bool Reset() = 0;
};

// After one failure every statement fails alike, so that half a change can never be committed.
class Transaction {
 public:
  explicit Transaction(Connection& connection) : connection_(connection) {}

  absl::StatusOr<Rows> Query(const std::string& sql, const SqlParameters& parameters = {});
  // The first column of the first row; 0 if there is none.
  absl::StatusOr<int64_t> QueryNumber(const std::string& sql, const SqlParameters& parameters = {});
  // Holds one row in memory at a time. `sink` must not use this transaction.
  absl::Status ForEach(const std::string& sql, const SqlParameters& parameters, RowSink sink);
  absl::Status Execute(const std::string& sql, const SqlParameters& parameters = {});
  absl::Status ExecuteScript(const std::string& statements);

  // Returns the first failure that it was ever given.
  absl::Status Note(const absl::Status& status);

 private:
  Connection& connection_;
  absl::Status failure_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_TRANSACTION_H_
