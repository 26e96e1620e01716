// The API on a real store and real worker processes, called in JSON.
#ifndef TOPONYM_TESTS_SERVER_API_FIXTURE_H_
#define TOPONYM_TESTS_SERVER_API_FIXTURE_H_

#include <memory>
#include <optional>
#include <string>

#include "server/services/api.h"
#include "server/store/location.h"
#include "tests/server/support.h"

namespace toponym::server {

class ApiFixture : public testing::Test {
 protected:
  explicit ApiFixture(const std::string& worker_program);

  // Forgets all that is only in memory.
  void Restart() { api_.emplace(*store_, *workers_); }

  // `method` is its bare name.
  absl::StatusOr<std::string> Call(const std::string& method, const std::string& request);

  // Calls the method that gives `Response`, which must succeed.
  template <typename Response>
  Response Ask(const std::string& request) {
    const std::string& name = Response::descriptor()->name();
    return FromJson<Response>(Must(Call(name.substr(0, name.rfind("Response")), request)));
  }

  // `fields` are a request's JSON without its braces. These add the id of the fixture's session, or
  // of the model created last.
  std::string InSession(const std::string& fields = "") const;
  std::string InModel(const std::string& fields = "") const;

  v1::Revision Create(const std::string& fields);
  v1::Revision Regenerate(const std::string& fields);

  testing::AssertionResult Refused(const std::string& method, const std::string& request,
                                   const std::string& text) {
    return Fails(Call(method, request), absl::StatusCode::kInvalidArgument, text);
  }

  TemporaryFolder folder_;
  std::unique_ptr<Store> store_;
  std::unique_ptr<WorkerPool> workers_;
  std::optional<Api> api_;
  std::string session_id_;
  std::string model_id_;
};

}  // namespace toponym::server

#endif  // TOPONYM_TESTS_SERVER_API_FIXTURE_H_
