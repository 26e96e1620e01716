// The tables of the SQLite store, as a numbered list of migrations.
#ifndef TOPONYM_SERVER_STORE_SCHEMA_H_
#define TOPONYM_SERVER_STORE_SCHEMA_H_

#include <absl/status/status.h>

#include "server/store/database.h"

namespace toponym::server {

// The number of migrations. A file keeps its own in `PRAGMA user_version`.
int SchemaVersion();

// Brings a new or older file to `SchemaVersion()`, in one transaction. A file of a newer version or
// of another program is FAILED_PRECONDITION, and is left as it was.
absl::Status Migrate(Database& database);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_SCHEMA_H_
