// Socket calls that give up at a deadline.
#ifndef TOPONYM_SERVER_BASE_SOCKETS_H_
#define TOPONYM_SERVER_BASE_SOCKETS_H_

#include <chrono>
#include <cstdint>
#include <span>

#include <absl/status/statusor.h>

namespace toponym::server {

using Clock = std::chrono::steady_clock;
using Deadline = Clock::time_point;

// That long from now. A time of years, which the clock may not hold, is never.
Deadline DeadlineIn(std::chrono::duration<double> time);

// True once `socket` has one of the `poll` events, or is closed. False if the deadline comes first.
bool AwaitEvents(int socket, int16_t events, Deadline deadline);

// These move at least one byte and say how many. They are DEADLINE_EXCEEDED if the peer is silent,
// and UNAVAILABLE if it is gone. `bytes` must not be empty.
absl::StatusOr<size_t> SendSome(int socket, std::span<const char> bytes, Deadline deadline);
absl::StatusOr<size_t> ReceiveSome(int socket, std::span<char> bytes, Deadline deadline);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_SOCKETS_H_
