// A mutex for each of any number of keys, with memory only for those that are held.
#ifndef TOPONYM_SERVER_BASE_KEYED_MUTEX_H_
#define TOPONYM_SERVER_BASE_KEYED_MUTEX_H_

#include <condition_variable>
#include <mutex>
#include <set>
#include <string>

namespace toponym::server {

class KeyedMutex {
 public:
  // Holds one key for as long as it lives.
  class Lock {
   public:
    Lock(KeyedMutex& owner, std::string key);
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;
    ~Lock();

   private:
    KeyedMutex& owner_;
    const std::string key_;
  };

 private:
  std::mutex mutex_;
  std::condition_variable released_;
  std::set<std::string> held_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_KEYED_MUTEX_H_
