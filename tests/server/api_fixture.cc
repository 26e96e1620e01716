#include "tests/server/api_fixture.h"

#include <absl/strings/str_cat.h>

namespace toponym::server {
namespace {

std::string WithId(const char* field, const std::string& id, const std::string& fields) {
  return absl::StrCat("{\"", field, "\": \"", id, "\"", fields.empty() ? "" : ", ", fields, "}");
}

}  // namespace

ApiFixture::ApiFixture(const std::string& worker_program)
    : store_(Must(OpenStore(NewStoreLocation(folder_)))),
      workers_(Must(WorkerPool::Start(2, {.program = worker_program}))) {
  Restart();
  session_id_ = Ask<v1::CreateSessionResponse>("{}").session().id();
}

absl::StatusOr<std::string> ApiFixture::Call(const std::string& method,
                                             const std::string& request) {
  for (const Method& candidate : api_->methods()) {
    if (candidate.path().ends_with("/" + method)) return candidate.Call(Encoding::kJson, request);
  }
  return absl::UnimplementedError(method);
}

std::string ApiFixture::InSession(const std::string& fields) const {
  return WithId("sessionId", session_id_, fields);
}

std::string ApiFixture::InModel(const std::string& fields) const {
  return WithId("modelId", model_id_, fields);
}

v1::Revision ApiFixture::Create(const std::string& fields) {
  v1::Revision revision = Ask<v1::CreateModelResponse>(InSession(fields)).revision();
  model_id_ = revision.model_id();
  return revision;
}

v1::Revision ApiFixture::Regenerate(const std::string& fields) {
  return Ask<v1::RegenerateResponse>(InModel(fields)).revision();
}

}  // namespace toponym::server
