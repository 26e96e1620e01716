#include "server/base/keyed_mutex.h"

#include <utility>

namespace toponym::server {

KeyedMutex::Lock::Lock(KeyedMutex& owner, std::string key) : owner_(owner), key_(std::move(key)) {
  std::unique_lock lock(owner_.mutex_);
  owner_.released_.wait(lock, [this] { return owner_.held_.insert(key_).second; });
}

KeyedMutex::Lock::~Lock() {
  const std::lock_guard lock(owner_.mutex_);
  owner_.held_.erase(key_);
  owner_.released_.notify_all();
}

}  // namespace toponym::server
