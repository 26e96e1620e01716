// Decides whose job gets the next worker, so that one heavy user does not starve the others.
//
// Users take turns, and the jobs of each keep their order. No user holds every worker, nor more
// places in the queue than are left free. The empty user is everyone on a server without tokens,
// and has neither bound.
#ifndef TOPONYM_SERVER_WORKERS_FAIR_QUEUE_H_
#define TOPONYM_SERVER_WORKERS_FAIR_QUEUE_H_

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>

namespace toponym::server {

// Not thread-safe.
class FairQueue {
 public:
  using Ticket = uint64_t;

  FairQueue(int workers, int places) : workers_(workers), places_(places) {}

  bool HasRoomFor(const std::string& user) const;
  Ticket Join(const std::string& user);
  // The job to start now. Empty if none waits, or none may start.
  std::optional<Ticket> Next() const;

  // A job that has joined either gives up, or starts once it is `Next` and then finishes.
  void GiveUp(const std::string& user, Ticket ticket);
  void Start(const std::string& user);
  void Finish(const std::string& user);

  int waiting() const { return waiting_; }
  int running() const { return running_; }

 private:
  struct Line {
    std::deque<Ticket> tickets;
    int running = 0;
    // When it was opened or last served, on the clock of the tickets.
    Ticket since = 0;
  };

  void CloseIfUnused(const std::string& user);

  const int workers_;
  const int places_;
  std::map<std::string, Line> lines_;
  Ticket clock_ = 0;
  int waiting_ = 0;
  int running_ = 0;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_FAIR_QUEUE_H_
