// What one token or user may use. Past a quota a call is RESOURCE_EXHAUSTED, before any work.
#ifndef TOPONYM_SERVER_ACCESS_QUOTAS_H_
#define TOPONYM_SERVER_ACCESS_QUOTAS_H_

#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <utility>

#include <absl/status/statusor.h>

#include "server/access/access_options.h"
#include "server/base/sockets.h"
#include "server/store/store.h"
#include "toponym/v1/access.pb.h"

namespace toponym::server {

// Thread-safe.
class Quotas {
 public:
  Quotas(Store& store, AccessOptions options) : store_(store), options_(std::move(options)) {}

  // Each call that may begin must also end.
  absl::Status BeginCall(const v1::Token& token, Clock::time_point now = Clock::now());
  void EndCall(const v1::Token& token);

  // Whether `caller` may add about `bytes` to the sessions of `owner`.
  absl::Status CheckStorage(const v1::Token& caller, const std::string& owner, int64_t bytes);
  absl::Status CheckSessions(const std::string& owner);

 private:
  struct Calls {
    // Those of the last minute, as a bucket that leaks at the allowed rate.
    double recent = 0;
    Clock::time_point last;
    int running = 0;
  };
  struct Measure {
    int64_t bytes = 0;
    Clock::time_point time;
  };

  absl::StatusOr<int64_t> StorageMibOf(const v1::Token& caller, const std::string& owner) const;
  // Drops what no longer matters, so that memory is only for those who are active.
  void Forget(Clock::time_point now);

  Store& store_;
  const AccessOptions options_;

  std::mutex mutex_;
  std::map<std::string, Calls> calls_;      // By token id.
  std::map<std::string, Measure> storage_;  // By user.
  Clock::time_point last_forgotten_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_QUOTAS_H_
