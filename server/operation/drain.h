// Lets a server finish the calls that it has, and take no more.
#ifndef TOPONYM_SERVER_OPERATION_DRAIN_H_
#define TOPONYM_SERVER_OPERATION_DRAIN_H_

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "server/base/sockets.h"
#include "server/transport/method.h"

namespace toponym::server {

// Thread-safe.
class Drain {
 public:
  // This must outlive the result.
  Methods Track(const Methods& methods);

  // From now on a new call is UNAVAILABLE, and so is a stream at its next message.
  void Begin();
  // False if calls are still running at the deadline.
  bool AwaitEnd(Deadline deadline);

  int running();

 private:
  absl::Status Serve(const Method& method, const Method::Read& read, const Method::Emit& emit);

  std::mutex mutex_;
  std::condition_variable ended_;
  int running_ = 0;
  std::atomic<bool> draining_ = false;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_OPERATION_DRAIN_H_
