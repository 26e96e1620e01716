// The shared database: PostgreSQL, which any number of servers may use at once.
#ifndef TOPONYM_SERVER_STORE_POSTGRES_DATABASE_H_
#define TOPONYM_SERVER_STORE_POSTGRES_DATABASE_H_

#include <memory>
#include <string>

#include "server/store/database.h"

namespace toponym::server {

// Checks only the form of `url`. It connects when it needs to, and again after a failure.
absl::StatusOr<std::unique_ptr<Database>> PostgresDatabase(const std::string& url);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_POSTGRES_DATABASE_H_
