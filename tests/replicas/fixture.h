// Two servers without their transports on one store, and in it a session with a slotted block.
#ifndef TOPONYM_TESTS_REPLICAS_FIXTURE_H_
#define TOPONYM_TESTS_REPLICAS_FIXTURE_H_

#include <fstream>
#include <iterator>
#include <memory>
#include <string>

#include <absl/strings/str_replace.h>

#include "server/access/guard.h"
#include "server/base/call.h"
#include "server/services/api.h"
#include "tests/server/support.h"

namespace toponym::server {

inline constexpr char kAdminSecret[] = "the-secret-of-the-admin-in-these-tests";

inline std::string ContentOf(const char* path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

struct Replica {
  explicit Replica(const StoreLocation& location) : store(Must(OpenDatabase(location))) {}

  Store store;
  const std::unique_ptr<WorkerPool> workers = Must(WorkerPool::Start(1, {.program = REAL_WORKER}));
  const Api api{store, *workers};
  Guard guard{store, {}, kAdminSecret};
  const Methods methods = guard.Protect(api.methods());
};

class ReplicasFixture : public testing::Test {
 protected:
  void SetUp() override {
    session_ = Ask<v1::CreateSessionResponse>(one_, "{}").session().id();
    model_ = Ask<v1::CreateModelResponse>(one_, R"({"sessionId": "$S", "document": $D})")
                 .revision()
                 .model_id();
  }

  // In `request`, $S and $M are the ids of the session and the model, and $D is the document.
  absl::StatusOr<std::string> Call(const Replica& replica, const std::string& method,
                                   const std::string& request, const std::string& key = "",
                                   const std::string& secret = kAdminSecret) {
    const CallScope scope({.authorization = "Bearer " + secret, .idempotency_key = key});
    const std::string json =
        absl::StrReplaceAll(request, {{"$S", session_}, {"$M", model_}, {"$D", document_}});
    for (const Method& candidate : replica.methods) {
      if (candidate.path().ends_with("/" + method)) return candidate.Call(Encoding::kJson, json);
    }
    return absl::UnimplementedError(method);
  }

  template <typename Response>
  Response Ask(const Replica& replica, const std::string& request, const std::string& key = "") {
    const std::string& name = Response::descriptor()->name();
    return FromJson<Response>(
        Must(Call(replica, name.substr(0, name.rfind("Response")), request, key)));
  }

  int64_t Count(const std::string& table) {
    return Must(one_.store.database().Read(
        [&](Transaction& db) { return db.QueryNumber("SELECT count(*) FROM " + table); }));
  }

  TemporaryFolder folder_;
  const StoreLocation location_ = NewStoreLocation(folder_);
  Replica one_{location_};
  Replica other_{location_};
  const std::string document_ = ContentOf("examples/round_slot.json");
  std::string session_;
  std::string model_;
};

}  // namespace toponym::server

#endif  // TOPONYM_TESTS_REPLICAS_FIXTURE_H_
