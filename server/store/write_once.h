// Lets a client send a write again when it cannot know whether the first one arrived.
//
// A write that carries a request id leaves a receipt with its response, in the very transaction
// that makes the change. So there is both or neither, whichever replica dies when.
#ifndef TOPONYM_SERVER_STORE_WRITE_ONCE_H_
#define TOPONYM_SERVER_STORE_WRITE_ONCE_H_

#include <chrono>
#include <string>

#include <absl/functional/function_ref.h>
#include <google/protobuf/message.h>

#include "server/store/database.h"

namespace toponym::server {

inline constexpr std::chrono::hours kReceiptLifetime(24);

struct RequestId {
  // One user's ids never meet another's.
  std::string user;
  // Empty if the request has none.
  std::string key;
};

// Calls `serve`, or else `replay` with the response that this request was given before.
// INVALID_ARGUMENT if the id was used for another request.
absl::Status WriteOnce(Database& database, const RequestId& id,
                       const google::protobuf::Message& request,
                       absl::FunctionRef<absl::Status()> serve,
                       absl::FunctionRef<absl::Status(const google::protobuf::Message&)> replay);

// Every call that writes does so in one `change`, which also completes `response`. Within
// `WriteOnce` that is the body of a `Database::Write`, so it must be brief and fit to run again.
absl::Status Commit(Database& database, const google::protobuf::Message& response,
                    absl::FunctionRef<absl::Status()> change);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_WRITE_ONCE_H_
