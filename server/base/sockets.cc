#include "server/base/sockets.h"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>
#include <climits>

namespace toponym::server {
namespace {

int MillisecondsUntil(Deadline deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
  return std::clamp<int64_t>(left.count(), 0, INT_MAX);
}

// Repeats `attempt`, a `send` or `recv` that does not block, until it moves something.
template <typename Attempt>
absl::StatusOr<size_t> Transfer(int socket, int16_t event, Deadline deadline, Attempt attempt) {
  do {
    const ssize_t moved = attempt();
    if (moved > 0) return moved;
    if (moved == 0 || (errno != EAGAIN && errno != EINTR)) {
      return absl::UnavailableError("the peer is gone");
    }
  } while (AwaitEvents(socket, event, deadline));
  return absl::DeadlineExceededError("the peer is silent");
}

}  // namespace

Deadline DeadlineIn(std::chrono::duration<double> time) {
  if (time > std::chrono::years(10)) return Deadline::max();
  return Clock::now() + std::chrono::ceil<Clock::duration>(time);
}

bool AwaitEvents(int socket, int16_t events, Deadline deadline) {
  pollfd wanted{.fd = socket, .events = events};
  while (poll(&wanted, 1, MillisecondsUntil(deadline)) <= 0) {
    if (Clock::now() >= deadline) return false;
  }
  return true;
}

absl::StatusOr<size_t> SendSome(int socket, std::span<const char> bytes, Deadline deadline) {
  return Transfer(socket, POLLOUT, deadline, [&] {
    return send(socket, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
  });
}

absl::StatusOr<size_t> ReceiveSome(int socket, std::span<char> bytes, Deadline deadline) {
  return Transfer(socket, POLLIN, deadline,
                  [&] { return recv(socket, bytes.data(), bytes.size(), MSG_DONTWAIT); });
}

}  // namespace toponym::server
