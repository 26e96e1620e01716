#include "server/operation/drain.h"

#include <functional>

#include <absl/cleanup/cleanup.h>

namespace toponym::server {
namespace {

absl::Status Stopping() { return absl::UnavailableError("the server is stopping"); }

}  // namespace

Methods Drain::Track(const Methods& methods) {
  return EachWithin(methods, std::bind_front(&Drain::Serve, this));
}

void Drain::Begin() { draining_ = true; }

bool Drain::AwaitEnd(Deadline deadline) {
  std::unique_lock lock(mutex_);
  return ended_.wait_until(lock, deadline, [this] { return running_ == 0; });
}

int Drain::running() {
  const std::lock_guard lock(mutex_);
  return running_;
}

absl::Status Drain::Serve(const Method& method, const Method::Read& read,
                          const Method::Emit& emit) {
  {
    const std::lock_guard lock(mutex_);
    if (draining_) return Stopping();
    ++running_;
  }
  const absl::Cleanup end = [this] {
    const std::lock_guard lock(mutex_);
    if (--running_ == 0) ended_.notify_all();
  };
  return method.Run(read, [&](const Message& response) {
    return method.streams() && draining_ ? Stopping() : emit(response);
  });
}

}  // namespace toponym::server
