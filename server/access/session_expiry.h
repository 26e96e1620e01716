// Deletes the sessions that nobody has used for a while, if the server is told to.
#ifndef TOPONYM_SERVER_ACCESS_SESSION_EXPIRY_H_
#define TOPONYM_SERVER_ACCESS_SESSION_EXPIRY_H_

#include <chrono>
#include <thread>

#include "server/access/sessions.h"
#include "server/store/store.h"

namespace toponym::server {

class SessionExpiry {
 public:
  // With an `idle_limit` of zero nothing is deleted. Use is noted all the same, so that a limit
  // that is set later finds the true times.
  SessionExpiry(Store& store, std::chrono::duration<double> idle_limit);

  // Thread-safe. It writes only if the stored time is far behind, and cannot fail a call.
  void NoteUse(const Standing& session) const;

  absl::Status DeleteIdle(WallTime now, const std::stop_token& stop = {}) const;

 private:
  void SweepUntilStopped(const std::stop_token& stop) const;

  Store& store_;
  const Sessions sessions_;
  const std::chrono::microseconds idle_limit_;
  // How far behind a stored time may be.
  const std::chrono::microseconds slack_;
  std::jthread sweeper_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_SESSION_EXPIRY_H_
