#include "server/store/connection_pool.h"

namespace toponym::server {

void ConnectionPool::GiveBack::operator()(Connection* connection) const {
  std::unique_ptr<Connection> owned(connection);
  if (!owned->Reset()) owned.reset();
  pool->Vacate(std::move(owned));
}

absl::StatusOr<ConnectionPool::Lease> ConnectionPool::Begin(const std::string& first,
                                                            std::chrono::seconds patience) {
  // After the database restarts, every idle connection is found broken.
  for (int broken = 0;; ++broken) {
    ASSIGN_OR_RETURN(Lease lease, Take(patience));
    const absl::Status begun = lease->RunScript(first);
    if (begun.ok()) return lease;
    if (lease->Reset() || broken == size_) return begun;
  }
}

absl::StatusOr<ConnectionPool::Lease> ConnectionPool::Take(std::chrono::seconds patience) {
  std::unique_lock lock(mutex_);
  if (!vacated_.wait_for(lock, patience, [this] { return vacancies_ > 0; })) {
    return absl::UnavailableError("the store is busy. Try again.");
  }
  --vacancies_;
  if (!idle_.empty()) {
    Lease lease(idle_.back().release(), {this});
    idle_.pop_back();
    return lease;
  }
  lock.unlock();
  absl::StatusOr<std::unique_ptr<Connection>> opened = connect_();
  if (opened.ok()) return Lease(opened->release(), {this});
  Vacate(nullptr);
  return opened.status();
}

void ConnectionPool::Vacate(std::unique_ptr<Connection> sound_or_null) {
  const std::lock_guard lock(mutex_);
  if (sound_or_null) idle_.push_back(std::move(sound_or_null));
  ++vacancies_;
  vacated_.notify_one();
}

}  // namespace toponym::server
