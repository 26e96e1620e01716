#include "server/store/sqlite_database.h"

#include <mutex>
#include <string>
#include <unordered_map>
#include <utility>

#include <absl/cleanup/cleanup.h>
#include <sqlite3.h>

#include "server/store/connection_pool.h"
#include "server/store/remembered_rows.h"

namespace toponym::server {
namespace {

constexpr int kBusyTimeoutMs = 10'000;
constexpr int kReaders = 4;
constexpr size_t kMostStatements = 200;
// The size limit shrinks the log again after a large write.
constexpr char kWriterSettings[] =
    "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = 16777216";
constexpr char kReaderSettings[] = "PRAGMA query_only = ON";

using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

struct Binder {
  int operator()(Null /*null*/) const { return sqlite3_bind_null(statement, index); }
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
  const int type = sqlite3_column_type(statement, column);
  if (type == SQLITE_NULL) return {};
  if (type == SQLITE_INTEGER) {
    return {.type = Cell::Type::kInteger, .number = sqlite3_column_int64(statement, column)};
  }
  const auto* data = static_cast<const char*>(sqlite3_column_blob(statement, column));
  return {.type = type == SQLITE_BLOB ? Cell::Type::kBlob : Cell::Type::kText,
          .bytes = std::string(data, data + sqlite3_column_bytes(statement, column))};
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

class SqliteConnection final : public Connection {
 public:
  static absl::StatusOr<std::unique_ptr<Connection>> Open(const std::filesystem::path& file,
                                                          const std::string& settings) {
    auto connection = std::make_unique<SqliteConnection>();
    // SQLite would read a relative path that starts with "file:" as a URI.
    if (sqlite3_open(std::filesystem::absolute(file).c_str(), &connection->handle_) != SQLITE_OK) {
      return connection->LastError();
    }
    sqlite3_busy_timeout(connection->handle_, kBusyTimeoutMs);
    RETURN_IF_ERROR(connection->RunScript(settings));
    return connection;
  }

  ~SqliteConnection() override {
    statements_.clear();
    sqlite3_close(handle_);
  }

  absl::Status Run(const std::string& sql, const SqlParameters& parameters, RowSink sink) override {
    ASSIGN_OR_RETURN(Statement statement, Take(sql));
    sqlite3_stmt* const prepared = statement.get();
    const absl::Cleanup keep = [&] { Keep(sql, std::move(statement)); };
    int index = 0;
    for (const SqlParameter& parameter : parameters) {
      if (std::visit(Binder{prepared, ++index}, parameter) != SQLITE_OK) return LastError();
    }
    int code = SQLITE_OK;
    while ((code = sqlite3_step(prepared)) == SQLITE_ROW) RETURN_IF_ERROR(sink(ReadRow(prepared)));
    return code == SQLITE_DONE ? absl::OkStatus() : LastError();
  }

  absl::Status RunScript(const std::string& statements) override {
    if (statements.find(';') == std::string::npos) {
      return Run(statements, {}, [](const Row& /*row*/) { return absl::OkStatus(); });
    }
    const int code = sqlite3_exec(handle_, statements.c_str(), nullptr, nullptr, nullptr);
    return code == SQLITE_OK ? absl::OkStatus() : LastError();
  }

  bool Reset() override {
    return sqlite3_get_autocommit(handle_) != 0 || RunScript("ROLLBACK").ok();
  }

  // The start of the write-ahead log's index, which all processes share. Null if there is none.
  const volatile char* LogIndex() {
    constexpr int kRegionSize = 32 << 10;
    std::string mode;
    const auto note = [&](const Row& row) {
      mode = row[0].bytes;
      return absl::OkStatus();
    };
    sqlite3_file* file = nullptr;
    volatile void* index = nullptr;
    // It is mapped by the first read, and stays so while a connection is open.
    const bool is_mapped =
        RunScript("PRAGMA schema_version").ok() && Run("PRAGMA journal_mode", {}, note).ok() &&
        mode == "wal" &&
        sqlite3_file_control(handle_, "main", SQLITE_FCNTL_FILE_POINTER, &file) == SQLITE_OK &&
        file->pMethods->xShmMap(file, 0, kRegionSize, 0, &index) == SQLITE_OK;
    return is_mapped ? static_cast<const volatile char*>(index) : nullptr;
  }

 private:
  // To prepare a lookup's statements takes longer than to run them, so they are used again.
  absl::StatusOr<Statement> Take(const std::string& sql) {
    if (auto kept = statements_.extract(sql)) return std::move(kept.mapped());
    sqlite3_stmt* prepared = nullptr;
    if (sqlite3_prepare_v2(handle_, sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK) {
      return LastError();
    }
    return Statement(prepared, sqlite3_finalize);
  }

  void Keep(const std::string& sql, Statement statement) {
    sqlite3_reset(statement.get());
    sqlite3_clear_bindings(statement.get());
    if (statements_.size() == kMostStatements) statements_.clear();
    statements_.emplace(sql, std::move(statement));
  }

  absl::Status LastError() const {
    return {StatusCodeOf(sqlite3_errcode(handle_)),
            std::string("the store failed: ") + sqlite3_errmsg(handle_)};
  }

  sqlite3* handle_ = nullptr;
  std::unordered_map<std::string, Statement> statements_;
};

// Every commit, by whatever process, ends by rewriting the header of the log's index: see SQLite's
// "WAL-mode File Format". A copy that is torn by one just matches no other.
[[gnu::no_sanitize_thread]] std::string HeaderOf(const volatile char* log_index) {
  constexpr size_t kHeaderSize = 48;
  std::string header(kHeaderSize, 0);
  for (size_t i = 0; i < kHeaderSize; ++i) header[i] = log_index[i];
  return header;
}

// Reads have connections of their own, so that they never wait for a write to reach the disk.
class Sqlite final : public Database {
 public:
  Sqlite(const std::filesystem::path& file, FileDescriptor lock)
      : file_(file),
        lock_(std::move(lock)),
        writer_(1, [file] { return SqliteConnection::Open(file, kWriterSettings); }),
        readers_(kReaders, [file] { return SqliteConnection::Open(file, kReaderSettings); }) {}

  Dialect dialect() const override { return Dialect::kSqlite; }

  // There is no other server.
  std::unique_ptr<Turn> AwaitTurn(const std::string& /*name*/) override { return nullptr; }

 private:
  absl::Status Transact(Mode mode, Work work) override {
    ASSIGN_OR_RETURN(
        const ConnectionPool::Lease connection,
        mode == Mode::kRead ? readers_.Begin("BEGIN") : writer_.Begin("BEGIN IMMEDIATE"));
    Transaction transaction(*connection);
    RETURN_IF_ERROR(work(transaction));
    return transaction.ExecuteScript("COMMIT");
  }

  absl::StatusOr<Rows> LookAlone(const std::string& sql, const SqlParameters& parameters) override {
    std::call_once(watching_, [this] {
      watcher_ = SqliteConnection::Open(file_, kReaderSettings).value_or(nullptr);
      if (watcher_) log_index_ = static_cast<SqliteConnection&>(*watcher_).LogIndex();
    });
    const auto query = [&] { return Select(sql, parameters); };
    if (log_index_ == nullptr) return query();
    return remembered_.Get(HeaderOf(log_index_), sql, parameters, query);
  }

  const std::filesystem::path file_;
  FileDescriptor lock_;
  ConnectionPool writer_;
  ConnectionPool readers_;
  std::once_flag watching_;
  std::unique_ptr<Connection> watcher_;
  const volatile char* log_index_ = nullptr;
  RememberedRows remembered_;
};

}  // namespace

std::unique_ptr<Database> SqliteDatabase(const std::filesystem::path& file, FileDescriptor lock) {
  return std::make_unique<Sqlite>(file, std::move(lock));
}

absl::Status UseWriteAheadLog(const std::filesystem::path& file) {
  return SqliteConnection::Open(file, "PRAGMA journal_mode = WAL").status();
}

}  // namespace toponym::server
