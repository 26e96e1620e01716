// `toponym.v1.ModelService`, apart from any transport. `services.proto` describes each call.
#ifndef TOPONYM_SERVER_SERVICES_MODEL_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_MODEL_SERVICE_H_

#include <string>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "server/base/keyed_mutex.h"
#include "server/services/revisions.h"
#include "server/store/store.h"
#include "toponym/v1/edit.pb.h"
#include "toponym/v1/mesh.pb.h"
#include "toponym/v1/model.pb.h"

namespace toponym::server {

// Thread-safe. A response means nothing unless the status is OK.
class ModelService {
 public:
  ModelService(Store& store, Revisions& revisions) : store_(store), revisions_(revisions) {}

  absl::Status CreateSession(const v1::CreateSessionRequest& request,
                             v1::CreateSessionResponse& response);
  absl::Status GetSession(const v1::GetSessionRequest& request, v1::GetSessionResponse& response);
  absl::Status ListSessions(const v1::ListSessionsRequest& request,
                            v1::ListSessionsResponse& response);
  absl::Status DeleteSession(const v1::DeleteSessionRequest& request,
                             v1::DeleteSessionResponse& response);

  absl::Status CreateModel(const v1::CreateModelRequest& request,
                           v1::CreateModelResponse& response);
  absl::Status GetModel(const v1::GetModelRequest& request, v1::GetModelResponse& response);
  absl::Status ListModels(const v1::ListModelsRequest& request, v1::ListModelsResponse& response);
  absl::Status DeleteModel(const v1::DeleteModelRequest& request,
                           v1::DeleteModelResponse& response);

  absl::Status Regenerate(const v1::RegenerateRequest& request, v1::RegenerateResponse& response);
  absl::Status Edit(const v1::EditRequest& request, v1::EditResponse& response);
  absl::Status Revert(const v1::RevertRequest& request, v1::RevertResponse& response);
  absl::Status Rebind(const v1::RebindRequest& request, v1::RebindResponse& response);
  absl::Status GetRevision(const v1::GetRevisionRequest& request,
                           v1::GetRevisionResponse& response);
  absl::Status ListRevisions(const v1::ListRevisionsRequest& request,
                             v1::ListRevisionsResponse& response);
  absl::Status DeleteRevision(const v1::DeleteRevisionRequest& request,
                              v1::DeleteRevisionResponse& response);

  absl::Status ListEntities(const v1::ListEntitiesRequest& request,
                            v1::ListEntitiesResponse& response);
  absl::Status GetMesh(const v1::GetMeshRequest& request, v1::GetMeshResponse& response);
  absl::Status Export(const v1::ExportRequest& request, v1::ExportResponse& response);

 private:
  // The newest revision. ABORTED if `base_revision` is given, and is another.
  absl::StatusOr<RevisionKey> FindBase(const std::string& model_id, int base_revision);
  // Runs `edit` on that revision while the model's other editors wait, and again if one of another
  // replica got in first all the same.
  absl::Status InTurn(const std::string& model_id, int base_revision,
                      absl::FunctionRef<absl::Status(const RevisionKey& newest)> edit);
  // Stores `next` as the revision of `response`, which is otherwise complete.
  template <typename Response>
  absl::Status Append(const RevisionKey& base, const BuiltRevision& next, const Files& files,
                      Response& response);
  absl::StatusOr<BuiltRevision> BuildEdits(const RevisionKey& base, const v1::EditRequest& request);
  // Gives the resolutions and the mesh that an edit asks for.
  absl::Status Show(const RevisionKey& base, const BuiltRevision& next,
                    const v1::EditRequest& request, v1::EditResponse& response);

  Store& store_;
  Revisions& revisions_;
  // By model id. An edit holds it from reading the newest revision to storing the next.
  KeyedMutex editing_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_MODEL_SERVICE_H_
