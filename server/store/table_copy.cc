#include "server/store/table_copy.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include "server/store/schema.h"

namespace toponym::server {
namespace {

// Names are in quotes, ready for SQL.
struct Table {
  std::string name;
  std::vector<std::string> columns;
  // The column that numbers its rows, if any, without quotes.
  std::string counter;
};

std::string Identifier(const std::string& name) {
  return '"' + absl::StrReplaceAll(name, {{"\"", "\"\""}}) + '"';
}

// Appends the table after those that it refers to.
absl::Status Describe(Transaction& sqlite, const std::string& name, std::vector<std::string>& seen,
                      std::vector<Table>& tables) {
  if (std::ranges::count(seen, name) != 0) return absl::OkStatus();
  seen.push_back(name);
  ASSIGN_OR_RETURN(const Rows parents,
                   sqlite.Query("SELECT \"table\" FROM pragma_foreign_key_list(?)", {name}));
  for (const Row& parent : parents)
    RETURN_IF_ERROR(Describe(sqlite, parent[0].bytes, seen, tables));
  ASSIGN_OR_RETURN(
      const int64_t counts,
      sqlite.QueryNumber("SELECT sql LIKE '%AUTOINCREMENT%' FROM sqlite_schema WHERE name = ?",
                         {name}));
  ASSIGN_OR_RETURN(const Rows columns,
                   sqlite.Query("SELECT name, pk FROM pragma_table_info(?)", {name}));
  Table& table = tables.emplace_back(Table{.name = Identifier(name)});
  for (const Row& column : columns) {
    table.columns.push_back(Identifier(column[0].bytes));
    if (counts != 0 && column[1].number != 0) table.counter = column[0].bytes;
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Table>> TablesOf(Transaction& sqlite) {
  ASSIGN_OR_RETURN(
      const Rows names,
      sqlite.Query(
          "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"));
  std::vector<std::string> seen;
  std::vector<Table> tables;
  for (const Row& name : names) RETURN_IF_ERROR(Describe(sqlite, name[0].bytes, seen, tables));
  return tables;
}

absl::Status MakeRoom(Transaction& db, const std::vector<Table>& tables, IfNotEmpty if_not_empty) {
  for (auto table = tables.rbegin(); table != tables.rend(); ++table) {
    ASSIGN_OR_RETURN(const Rows some, db.Query("SELECT 1 FROM " + table->name + " LIMIT 1"));
    if (some.empty()) continue;
    if (if_not_empty == IfNotEmpty::kRefuse) return absl::AlreadyExistsError("it is not empty");
    // Not TRUNCATE, under which a server's reads would wait, and then see an empty store.
    RETURN_IF_ERROR(db.Execute("DELETE FROM " + table->name));
  }
  return absl::OkStatus();
}

absl::Status InsertRows(Transaction& db, const Table& table, const Rows& rows) {
  if (rows.empty()) return absl::OkStatus();
  SqlParameters values;
  for (const Row& row : rows) {
    for (const Cell& cell : row) values.push_back(cell.AsParameter());
  }
  const std::string one =
      "(" + absl::StrJoin(std::vector<std::string>(table.columns.size(), "?"), ", ") + ")";
  return db.Execute(
      absl::StrCat("INSERT INTO ", table.name, " (", absl::StrJoin(table.columns, ", "),
                   ") VALUES ", absl::StrJoin(std::vector(rows.size(), one), ", ")),
      values);
}

// In batches, which save round trips and bound the memory.
absl::Status CopyRows(Transaction& from, Transaction& to, const Table& table, int64_t& count) {
  constexpr size_t kBatchRows = 200;
  constexpr size_t kBatchBytes = 1 << 20;
  Rows batch;
  size_t bytes = 0;
  const std::string select =
      absl::StrCat("SELECT ", absl::StrJoin(table.columns, ", "), " FROM ", table.name);
  RETURN_IF_ERROR(from.ForEach(select, {}, [&](Row row) {
    ++count;
    for (const Cell& cell : row) bytes += cell.bytes.size();
    batch.push_back(std::move(row));
    if (batch.size() < kBatchRows && bytes < kBatchBytes) return absl::OkStatus();
    bytes = 0;
    return InsertRows(to, table, std::exchange(batch, {}));
  }));
  return InsertRows(to, table, batch);
}

// SQLite does this by itself. A sequence is never set back, since a rollback would not undo that.
absl::Status CountOnFromLastRow(Transaction& postgres, const Table& table) {
  return postgres.Execute(
      absl::StrCat("SELECT setval(sequence, greatest(nextval(sequence), (SELECT max(",
                   Identifier(table.counter), ") FROM ", table.name,
                   "))) FROM pg_get_serial_sequence(?, ?) AS sequence"),
      {table.name, table.counter});
}

absl::Status CheckSameVersion(Database& from, Database& to) {
  ASSIGN_OR_RETURN(const int from_version, VersionOf(from));
  ASSIGN_OR_RETURN(const int to_version, VersionOf(to));
  if (from_version == to_version) return absl::OkStatus();
  return absl::AbortedError("the store was upgraded meanwhile. Try again.");
}

}  // namespace

absl::StatusOr<int64_t> CopyTables(Database& from, Database& to, IfNotEmpty if_not_empty) {
  return to.WriteAlone([&](Transaction& target) {
    return from.Read([&](Transaction& source) -> absl::StatusOr<int64_t> {
      RETURN_IF_ERROR(CheckSameVersion(from, to));
      const bool to_sqlite = to.dialect() == Dialect::kSqlite;
      ASSIGN_OR_RETURN(const std::vector<Table> tables, TablesOf(to_sqlite ? target : source));
      RETURN_IF_ERROR(MakeRoom(target, tables, if_not_empty));
      int64_t count = 0;
      for (const Table& table : tables) {
        RETURN_IF_ERROR(CopyRows(source, target, table, count));
        if (!to_sqlite && !table.counter.empty())
          RETURN_IF_ERROR(CountOnFromLastRow(target, table));
      }
      return count;
    });
  });
}

}  // namespace toponym::server
