// The rows of one model's tags, within a transaction. `Store` says what the calls mean.
#ifndef TOPONYM_SERVER_STORE_TAG_TABLE_H_
#define TOPONYM_SERVER_STORE_TAG_TABLE_H_

#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "server/store/transaction.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::server {

class TagTable {
 public:
  TagTable(Transaction& db, std::string model_id) : db_(db), model_id_(std::move(model_id)) {}

  absl::StatusOr<std::vector<v1::Tag>> All();
  // Gives each its id, version and revision.
  absl::Status Write(std::vector<v1::Tag>& tags, int revision);
  absl::Status AddMissing(const std::vector<v1::Tag>& tags, int revision);
  // With the id and the version that it has.
  absl::Status InsertAsItIs(const v1::Tag& tag);
  absl::Status Delete(const std::vector<v1::Tag>& tags);

 private:
  // Whether another tag has its external id.
  absl::StatusOr<bool> IsTaken(const v1::Tag& tag);
  absl::Status Insert(v1::Tag& tag);
  // False if the stored tag is gone, or of another version.
  absl::StatusOr<bool> Replace(v1::Tag& tag);

  Transaction& db_;
  const std::string model_id_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_TAG_TABLE_H_
