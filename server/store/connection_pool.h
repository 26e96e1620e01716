// A bounded number of connections, each opened when it is first needed. Thread-safe.
#ifndef TOPONYM_SERVER_STORE_CONNECTION_POOL_H_
#define TOPONYM_SERVER_STORE_CONNECTION_POOL_H_

#include <chrono>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "server/store/transaction.h"

namespace toponym::server {

class ConnectionPool {
 public:
  using Connect = std::function<absl::StatusOr<std::unique_ptr<Connection>>()>;

  // Undoes what was not committed, and drops a connection that is broken.
  struct GiveBack {
    void operator()(Connection* connection) const;
    ConnectionPool* pool;
  };
  using Lease = std::unique_ptr<Connection, GiveBack>;

  ConnectionPool(int size, Connect connect)
      : size_(size), connect_(std::move(connect)), vacancies_(size) {}

  // A connection on which `first` has been run. One that broke while it was idle is replaced.
  absl::StatusOr<Lease> Begin(const std::string& first,
                              std::chrono::seconds patience = std::chrono::seconds(30));

 private:
  absl::StatusOr<Lease> Take(std::chrono::seconds patience);
  void Vacate(std::unique_ptr<Connection> sound_or_null);

  const int size_;
  const Connect connect_;
  std::mutex mutex_;
  std::condition_variable vacated_;
  int vacancies_;
  std::vector<std::unique_ptr<Connection>> idle_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_CONNECTION_POOL_H_
