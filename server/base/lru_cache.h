// A thread-safe cache that forgets what was used longest ago.
#ifndef TOPONYM_SERVER_BASE_LRU_CACHE_H_
#define TOPONYM_SERVER_BASE_LRU_CACHE_H_

#include <cstddef>
#include <list>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

namespace toponym::server {

// Values are handed out as copies, so they should be cheap to copy.
template <typename Key, typename Value>
class LruCache {
 public:
  // `capacity` bounds the sum of the weights. The newest value is kept whatever it weighs.
  explicit LruCache(size_t capacity) : capacity_(capacity) {}

  std::optional<Value> Find(const Key& key) {
    const std::lock_guard lock(mutex_);
    const auto found = index_.find(key);
    if (found == index_.end()) return std::nullopt;
    entries_.splice(entries_.begin(), entries_, found->second);
    return found->second->value;
  }

  // A key that is already there keeps its value.
  void Add(const Key& key, Value value, size_t weight) {
    const std::lock_guard lock(mutex_);
    if (index_.contains(key)) return;
    entries_.push_front({key, std::move(value), weight});
    index_[key] = entries_.begin();
    total_weight_ += weight;
    while (total_weight_ > capacity_ && entries_.size() > 1) {
      total_weight_ -= entries_.back().weight;
      index_.erase(entries_.back().key);
      entries_.pop_back();
    }
  }

 private:
  struct Entry {
    Key key;
    Value value;
    size_t weight;
  };

  const size_t capacity_;
  std::mutex mutex_;
  std::list<Entry> entries_;  // Last used first.
  std::map<Key, typename std::list<Entry>::iterator> index_;
  size_t total_weight_ = 0;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_LRU_CACHE_H_
