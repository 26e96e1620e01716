// Reads tables whose rows are a position and a binary message.
#ifndef TOPONYM_SERVER_ACCESS_MESSAGE_PAGES_H_
#define TOPONYM_SERVER_ACCESS_MESSAGE_PAGES_H_

#include <string>

#include <absl/status/statusor.h>

#include "server/store/database.h"
#include "server/store/store.h"

namespace toponym::server {

template <typename Item>
absl::StatusOr<Item> Parsed(const Cell& cell) {
  Item item;
  if (item.ParseFromString(cell.bytes)) return item;
  return absl::DataLossError("a " + item.GetTypeName() + " is damaged on disk");
}

template <typename Item>
absl::StatusOr<Page<Item>> ReadPage(Database& database, const std::string& table,
                                    const std::string& column, PageRange range) {
  const auto select = [&](Transaction& db) {
    return db.Query("SELECT position, " + column + " FROM " + table +
                        " WHERE position > ? ORDER BY position LIMIT ?",
                    {range.after, int64_t{range.size} + 1});
  };
  ASSIGN_OR_RETURN(Rows rows, database.Read(select));
  Page<Item> page;
  if (std::ssize(rows) > range.size) {
    rows.pop_back();
    page.resume_after = rows.back()[0].number;
  }
  for (const Row& row : rows) {
    ASSIGN_OR_RETURN(page.items.emplace_back(), Parsed<Item>(row[1]));
  }
  return page;
}

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_MESSAGE_PAGES_H_
