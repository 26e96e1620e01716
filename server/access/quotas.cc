#include "server/access/quotas.h"

#include <algorithm>
#include <chrono>
#include <vector>

#include <absl/strings/str_cat.h>

#include "server/access/sessions.h"
#include "server/access/tokens.h"
#include "server/base/refusal.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

constexpr std::chrono::minutes kMinute(1);
// Measuring reads a row for each revision, so a user far from the limit is measured only so often.
constexpr std::chrono::seconds kMeasureLifetime(10);
constexpr int64_t kFarFromLimit = int64_t{1} << 30;

int64_t OwnOr(uint32_t own, int usual) { return own != 0 ? int64_t{own} : usual; }

}  // namespace

absl::Status Quotas::BeginCall(const v1::Token& token, Clock::time_point now) {
  const int64_t rate = OwnOr(token.calls_per_minute(), options_.calls_per_minute);
  const std::lock_guard lock(mutex_);
  if (now - last_forgotten_ > kMinute) Forget(now);
  Calls& calls = calls_[token.id()];
  if (now > calls.last) {
    const double minutes = std::chrono::duration<double>(now - calls.last) / kMinute;
    calls.recent = std::max(0.0, calls.recent - minutes * rate);
    calls.last = now;
  }
  if (calls.running >= options_.calls_at_once) {
    return PastLimit("TOO_MANY_CALLS", absl::StrCat("this token already has ", calls.running,
                                                    " calls in progress. Wait for one to end."));
  }
  if (calls.recent + 1 > rate) {
    return PastLimit("RATE_LIMIT",
                     absl::StrCat("this token may make ", rate, " calls a minute. Slow down."));
  }
  ++calls.recent;
  ++calls.running;
  return absl::OkStatus();
}

void Quotas::EndCall(const v1::Token& token) {
  const std::lock_guard lock(mutex_);
  --calls_.at(token.id()).running;
}

absl::Status Quotas::CheckStorage(const v1::Token& caller, const std::string& owner,
                                  int64_t bytes) {
  ASSIGN_OR_RETURN(const int64_t limit_mib, StorageMibOf(caller, owner));
  const int64_t limit = limit_mib << 20;
  std::unique_lock lock(mutex_);
  Measure& known = storage_[owner];
  known.bytes += bytes;
  if (Clock::now() - known.time < kMeasureLifetime && limit - known.bytes > kFarFromLimit) {
    return absl::OkStatus();
  }
  lock.unlock();
  ASSIGN_OR_RETURN(const int64_t stored, store_.BytesStored(owner));
  lock.lock();
  storage_[owner] = {stored + bytes, Clock::now()};
  if (stored + bytes <= limit) return absl::OkStatus();
  return PastLimit("STORAGE_QUOTA",
                   absl::StrCat("the sessions of ", Quoted(owner), " hold ", stored,
                                " bytes, and this would take them past their ", limit_mib,
                                " MiB. Delete revisions or models, or ask an admin for more."));
}

absl::Status Quotas::CheckSessions(const std::string& owner) {
  ASSIGN_OR_RETURN(const int64_t count, Sessions(store_.database()).CountOwnedBy(owner));
  if (count < options_.sessions) return absl::OkStatus();
  return PastLimit("SESSION_QUOTA", absl::StrCat(Quoted(owner), " already owns ", count,
                                                 " sessions. Delete one first."));
}

// What others write in a session counts against the most that its owner could write.
absl::StatusOr<int64_t> Quotas::StorageMibOf(const v1::Token& caller,
                                             const std::string& owner) const {
  if (caller.user() == owner) return OwnOr(caller.storage_mib(), options_.storage_mib);
  ASSIGN_OR_RETURN(const std::vector<v1::Token> tokens, Tokens(store_.database()).OfUser(owner));
  int64_t most = 0;
  for (const v1::Token& token : tokens) {
    if (!CheckInForce(token).ok() || token.role() == v1::Token::READER) continue;
    most = std::max(most, OwnOr(token.storage_mib(), options_.storage_mib));
  }
  return most != 0 ? most : options_.storage_mib;
}

void Quotas::Forget(Clock::time_point now) {
  last_forgotten_ = now;
  std::erase_if(calls_, [&](const auto& entry) {
    return entry.second.running == 0 && now - entry.second.last > kMinute;
  });
  std::erase_if(storage_, [&](const auto& entry) { return now - entry.second.time > kMinute; });
}

}  // namespace toponym::server
