// One connection to PostgreSQL, through libpq.
#ifndef TOPONYM_SERVER_STORE_POSTGRES_CONNECTION_H_
#define TOPONYM_SERVER_STORE_POSTGRES_CONNECTION_H_

#include <memory>
#include <string>

#include "server/store/transaction.h"

namespace toponym::server {

// No error repeats the URL, which may hold a password.
absl::Status CheckPostgresUrl(const std::string& url);
absl::StatusOr<std::unique_ptr<Connection>> ConnectToPostgres(const std::string& url);

// Its database and host, for people.
std::string DescribePostgres(const std::string& url);

// Whether a concurrent transaction may be the cause of this failure.
bool IsConflict(const absl::Status& status);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_POSTGRES_CONNECTION_H_
