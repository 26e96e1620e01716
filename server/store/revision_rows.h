// The rows that a new revision adds, within a transaction.
#ifndef TOPONYM_SERVER_STORE_REVISION_ROWS_H_
#define TOPONYM_SERVER_STORE_REVISION_ROWS_H_

#include <string>

#include "server/store/store.h"
#include "server/store/transaction.h"

namespace toponym::server {

// Returns the revision with its key.
absl::StatusOr<v1::Revision> InsertRevision(Transaction& db, const RevisionKey& key,
                                            const BuiltRevision& built, const Files& files);

// It replaces the one that the revision has.
absl::Status InsertSnapshot(Transaction& db, const RevisionKey& key, const std::string& snapshot);

// Returns the digest by which it is linked. A file is dropped with its last link.
absl::StatusOr<std::string> InsertFile(Transaction& db, const std::string& content);
absl::Status LinkFile(Transaction& db, const RevisionKey& key, const std::string& name,
                      const std::string& digest);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_REVISION_ROWS_H_
