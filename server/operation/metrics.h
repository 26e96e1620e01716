// Counts and times calls, and writes them in Prometheus's text format. Debian's package of the
// usual library for that would install a second web server.
#ifndef TOPONYM_SERVER_OPERATION_METRICS_H_
#define TOPONYM_SERVER_OPERATION_METRICS_H_

#include <array>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "server/base/sockets.h"
#include "server/transport/method.h"

namespace toponym::server {

// A counter if its name ends in "_total", and else a gauge.
struct Reading {
  std::string name;
  std::string help;
  double value = 0;
};

// Thread-safe.
class Metrics {
 public:
  // This must outlive the result.
  Methods Measure(const Methods& methods);

  // The calls, the process, and `more`.
  std::string Text(const std::vector<Reading>& more);

 private:
  static constexpr std::array kBucketSeconds = {0.001, 0.003, 0.01, 0.03, 0.1,  0.3,
                                                1.0,   3.0,   10.0, 30.0, 100.0};

  struct Calls {
    std::map<std::string, int64_t> by_code;
    std::array<int64_t, kBucketSeconds.size()> at_most{};
    int64_t count = 0;
    double seconds = 0;
  };

  void Count(const std::string& path, const absl::Status& status, double seconds);

  std::mutex mutex_;
  std::map<std::string, Calls> calls_;       // By path.
  std::map<std::string, int64_t> refusals_;  // By limit.
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_OPERATION_METRICS_H_
