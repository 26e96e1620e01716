#include "server/store/store.h"

#include <chrono>

#include <google/protobuf/util/time_util.h>

namespace toponym::server {

google::protobuf::Timestamp Now() {
  const auto since_1970 = std::chrono::system_clock::now().time_since_epoch();
  return google::protobuf::util::TimeUtil::MicrosecondsToTimestamp(
      std::chrono::floor<std::chrono::microseconds>(since_1970).count());
}

}  // namespace toponym::server
