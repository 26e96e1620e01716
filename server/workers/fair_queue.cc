#include "server/workers/fair_queue.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace toponym::server {

bool FairQueue::HasRoomFor(const std::string& user) const {
  const auto line = lines_.find(user);
  const bool is_bounded = !user.empty() && line != lines_.end();
  return (is_bounded ? std::ssize(line->second.tickets) : 0) < places_ - waiting_;
}

FairQueue::Ticket FairQueue::Join(const std::string& user) {
  const Ticket ticket = ++clock_;
  lines_.try_emplace(user, Line{.since = ticket}).first->second.tickets.push_back(ticket);
  ++waiting_;
  return ticket;
}

std::optional<FairQueue::Ticket> FairQueue::Next() const {
  if (running_ == workers_) return std::nullopt;
  const Line* first = nullptr;
  for (const auto& [user, line] : lines_) {
    const bool has_share = !user.empty() && line.running >= std::max(1, workers_ - 1);
    if (line.tickets.empty() || has_share) continue;
    if (!first || std::pair(line.running, line.since) < std::pair(first->running, first->since)) {
      first = &line;
    }
  }
  if (!first) return std::nullopt;
  return first->tickets.front();
}

void FairQueue::GiveUp(const std::string& user, Ticket ticket) {
  std::erase(lines_.at(user).tickets, ticket);
  --waiting_;
  CloseIfUnused(user);
}

void FairQueue::Start(const std::string& user) {
  Line& line = lines_.at(user);
  line.tickets.pop_front();
  --waiting_;
  ++line.running;
  ++running_;
  line.since = ++clock_;
}

void FairQueue::Finish(const std::string& user) {
  Line& line = lines_.at(user);
  --line.running;
  --running_;
  line.since = ++clock_;
  CloseIfUnused(user);
}

void FairQueue::CloseIfUnused(const std::string& user) {
  const Line& line = lines_.at(user);
  if (line.tickets.empty() && line.running == 0) lines_.erase(user);
}

}  // namespace toponym::server
