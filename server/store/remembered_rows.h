// The results of small queries, kept for as long as the store stays as it is. Thread-safe.
#ifndef TOPONYM_SERVER_STORE_REMEMBERED_ROWS_H_
#define TOPONYM_SERVER_STORE_REMEMBERED_ROWS_H_

#include <mutex>
#include <string>
#include <unordered_map>

#include "server/store/transaction.h"

namespace toponym::server {

class RememberedRows {
 public:
  // `state` is any text that changes with each commit. It must be taken before `query` is run.
  absl::StatusOr<Rows> Get(const std::string& state, const std::string& sql,
                           const SqlParameters& parameters,
                           absl::FunctionRef<absl::StatusOr<Rows>()> query);

 private:
  std::mutex mutex_;
  std::string state_;
  std::unordered_map<std::string, Rows> rows_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_REMEMBERED_ROWS_H_
