#include "server/store/database.h"

#include <sqlite3.h>

namespace toponym::server {
namespace {

constexpr int kBusyTimeoutMs = 10'000;

using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

struct Binder {
  int operator()(int64_t number) const { return sqlite3_bind_int64(statement, index, number); }
  int operator()(std::string_view text) const {
    return sqlite3_bind_text64(statement, index, NonNull(text), text.size(), SQLITE_STATIC,
                               SQLITE_UTF8);
  }
  int operator()(Blob blob) const {
    return sqlite3_bind_blob64(statement, index, NonNull(blob.bytes), blob.bytes.size(),
                               SQLITE_STATIC);
  }

  // SQLite takes a null pointer for NULL, not for an empty string.
  static const char* NonNull(std::string_view bytes) { return bytes.empty() ? "" : bytes.data(); }

  sqlite3_stmt* statement;
  int index;
};

Cell ReadCell(sqlite3_stmt* statement, int column) {
  if (sqlite3_column_type(statement, column) == SQLITE_INTEGER) {
    return {.number = sqlite3_column_int64(statement, column)};
  }
  const auto* data = static_cast<const char*>(sqlite3_column_blob(statement, column));
  return {.bytes = std::string(data, data + sqlite3_column_bytes(statement, column))};
}

Row ReadRow(sqlite3_stmt* statement) {
  Row row;
  for (int column = 0; column < sqlite3_column_count(statement); ++column) {
    row.push_back(ReadCell(statement, column));
  }
  return row;
}

absl::StatusCode StatusCodeOf(int sqlite_code) {
  switch (sqlite_code) {
    case SQLITE_FULL:
    case SQLITE_NOMEM:
    case SQLITE_TOOBIG:
      return absl::StatusCode::kResourceExhausted;
    case SQLITE_BUSY:
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
      return absl::StatusCode::kUnavailable;
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
      return absl::StatusCode::kDataLoss;
    default:
      return absl::StatusCode::kInternal;
  }
}

}  // namespace

absl::StatusOr<std::unique_ptr<Database>> Database::Open(const std::filesystem::path& file) {
  sqlite3* connection = nullptr;
  const int code = sqlite3_open(file.c_str(), &connection);
  std::unique_ptr<Database> database(new Database(connection));
  if (code != SQLITE_OK) return database->LastError();
  sqlite3_busy_timeout(connection, kBusyTimeoutMs);
  return database;
}

Database::~Database() { sqlite3_close(connection_); }

absl::StatusOr<Rows> Database::Query(const std::string& sql,
                                     std::initializer_list<SqlParameter> parameters) {
  sqlite3_stmt* prepared = nullptr;
  if (sqlite3_prepare_v2(connection_, sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK) {
    return LastError();
  }
  const Statement statement(prepared, sqlite3_finalize);
  int index = 0;
  for (const SqlParameter& parameter : parameters) {
    if (std::visit(Binder{prepared, ++index}, parameter) != SQLITE_OK) return LastError();
  }
  Rows rows;
  int code = SQLITE_OK;
  while ((code = sqlite3_step(prepared)) == SQLITE_ROW) rows.push_back(ReadRow(prepared));
  if (code != SQLITE_DONE) return LastError();
  return rows;
}

absl::Status Database::Execute(const std::string& sql,
                               std::initializer_list<SqlParameter> parameters) {
  return Query(sql, parameters).status();
}

absl::Status Database::ExecuteScript(const std::string& statements) {
  const int code = sqlite3_exec(connection_, statements.c_str(), nullptr, nullptr, nullptr);
  return code == SQLITE_OK ? absl::OkStatus() : LastError();
}

Database::Rollback::~Rollback() {
  if (sqlite3_get_autocommit(connection) != 0) return;
  sqlite3_exec(connection, "ROLLBACK", nullptr, nullptr, nullptr);
}

absl::Status Database::LastError() const {
  return {StatusCodeOf(sqlite3_errcode(connection_)),
          std::string("the store failed: ") + sqlite3_errmsg(connection_)};
}

}  // namespace toponym::server
