// The tables of the store, as a numbered list of migrations.
#ifndef TOPONYM_SERVER_STORE_SCHEMA_H_
#define TOPONYM_SERVER_STORE_SCHEMA_H_

#include <absl/status/statusor.h>

#include "server/store/database.h"

namespace toponym::server {

// The number of migrations.
int SchemaVersion();

// How many of them `database` has had: 0 if it is new. FAILED_PRECONDITION if it is of a newer
// version, or another program's file.
absl::StatusOr<int> VersionOf(Database& database);

// Brings a new or older store to the version `target`, in one transaction. Any number of servers
// may do so at once.
absl::Status Migrate(Database& database, int target = SchemaVersion());

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_SCHEMA_H_
