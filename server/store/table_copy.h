// Copies a whole store between databases of either kind. The tables are found in the database
// itself, so one that a migration adds is carried without a word here.
#ifndef TOPONYM_SERVER_STORE_TABLE_COPY_H_
#define TOPONYM_SERVER_STORE_TABLE_COPY_H_

#include <cstdint>

#include "server/store/database.h"

namespace toponym::server {

enum class IfNotEmpty { kRefuse, kReplace };

// Gives `to` what `from` holds at one moment, all or nothing, and returns the number of rows. Both
// must be of one version, and one of them SQLite.
absl::StatusOr<int64_t> CopyTables(Database& from, Database& to, IfNotEmpty if_not_empty);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_TABLE_COPY_H_
