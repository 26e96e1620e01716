// A connection to a Toponym server, with one method for each call of the API.
//
// The calls are described in proto/toponym/v1/services.proto. An error keeps the server's code and
// message. `Session` and `Model` are a shorter way to the common ones.
//
//   Client client("127.0.0.1:50051");
//   absl::StatusOr<v1::ListSessionsResponse> sessions = client.ListSessions({});
#ifndef TOPONYM_CLIENT_CPP_CLIENT_H_
#define TOPONYM_CLIENT_CPP_CLIENT_H_

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include "toponym/v1/access.pb.h"
#include "toponym/v1/archive.pb.h"
#include "toponym/v1/dialect.pb.h"
#include "toponym/v1/edit.pb.h"
#include "toponym/v1/family.pb.h"
#include "toponym/v1/freecad.pb.h"
#include "toponym/v1/history.pb.h"
#include "toponym/v1/impact.pb.h"
#include "toponym/v1/mesh.pb.h"
#include "toponym/v1/model.pb.h"
#include "toponym/v1/naming.pb.h"
#include "toponym/v1/solver.pb.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::client {

// Each is the text of a PEM file.
struct TlsOptions {
  // Who may have signed the server's certificate. If empty, those whom the system trusts.
  std::string authorities;
  // For a server that asks for a client's certificate.
  std::string certificate;
  std::string key;
};

struct ClientOptions {
  // How long one call may take before it is DEADLINE_EXCEEDED. No limit unless given.
  std::optional<std::chrono::milliseconds> timeout;
  // A token's secret, for a server that has tokens.
  std::string token;
  std::optional<TlsOptions> tls;
};

// Returning false cancels the audit.
using AuditObserver = std::function<bool(const v1::AuditProgress&)>;
// Returning false ends the watch.
using Watcher = std::function<bool(const v1::WatchResponse&)>;

// Thread-safe, and cheap to copy: copies share one connection.
class Client {
 public:
  // `address` is "HOST:PORT" or "unix:PATH". The first call connects, and is UNAVAILABLE if no
  // server is there.
  explicit Client(const std::string& address, ClientOptions options = {});

  // Makes the calls that are running now end as CANCELLED. A write may still have been stored.
  void CancelCalls() const;

  template <typename Response>
  using Reply = absl::StatusOr<Response>;

  Reply<v1::CreateSessionResponse> CreateSession(const v1::CreateSessionRequest& request) const;
  Reply<v1::GetSessionResponse> GetSession(const v1::GetSessionRequest& request) const;
  Reply<v1::ListSessionsResponse> ListSessions(const v1::ListSessionsRequest& request) const;
  Reply<v1::DeleteSessionResponse> DeleteSession(const v1::DeleteSessionRequest& request) const;

  Reply<v1::CreateModelResponse> CreateModel(const v1::CreateModelRequest& request) const;
  Reply<v1::GetModelResponse> GetModel(const v1::GetModelRequest& request) const;
  Reply<v1::ListModelsResponse> ListModels(const v1::ListModelsRequest& request) const;
  Reply<v1::DeleteModelResponse> DeleteModel(const v1::DeleteModelRequest& request) const;
  Reply<v1::ExportModelResponse> ExportModel(const v1::ExportModelRequest& request) const;
  Reply<v1::ImportModelResponse> ImportModel(const v1::ImportModelRequest& request) const;

  Reply<v1::RegenerateResponse> Regenerate(const v1::RegenerateRequest& request) const;
  Reply<v1::EditResponse> Edit(const v1::EditRequest& request) const;
  Reply<v1::RevertResponse> Revert(const v1::RevertRequest& request) const;
  Reply<v1::RebindResponse> Rebind(const v1::RebindRequest& request) const;
  Reply<v1::GetRevisionResponse> GetRevision(const v1::GetRevisionRequest& request) const;
  Reply<v1::ListRevisionsResponse> ListRevisions(const v1::ListRevisionsRequest& request) const;
  Reply<v1::DeleteRevisionResponse> DeleteRevision(const v1::DeleteRevisionRequest& request) const;

  Reply<v1::ListEntitiesResponse> ListEntities(const v1::ListEntitiesRequest& request) const;
  Reply<v1::GetMeshResponse> GetMesh(const v1::GetMeshRequest& request) const;
  Reply<v1::ExportResponse> Export(const v1::ExportRequest& request) const;
  Reply<v1::ImportFreeCadResponse> ImportFreeCad(const v1::ImportFreeCadRequest& request) const;

  Reply<v1::EntityToNameResponse> EntityToName(const v1::EntityToNameRequest& request) const;
  Reply<v1::NameToEntityResponse> NameToEntity(const v1::NameToEntityRequest& request) const;
  Reply<v1::ExplainResponse> Explain(const v1::ExplainRequest& request) const;
  Reply<v1::TranslateResponse> Translate(const v1::TranslateRequest& request) const;
  Reply<v1::LineageResponse> Lineage(const v1::LineageRequest& request) const;
  Reply<v1::DiffResponse> Diff(const v1::DiffRequest& request) const;
  Reply<v1::ClassifyPointsResponse> ClassifyPoints(const v1::ClassifyPointsRequest& request) const;
  Reply<v1::ClassifyResponse> Classify(const v1::ClassifyRequest& request) const;

  Reply<v1::CreateFamilyResponse> CreateFamily(const v1::CreateFamilyRequest& request) const;
  Reply<v1::GetFamilyResponse> GetFamily(const v1::GetFamilyRequest& request) const;
  Reply<v1::ListFamiliesResponse> ListFamilies(const v1::ListFamiliesRequest& request) const;
  Reply<v1::DeleteFamilyResponse> DeleteFamily(const v1::DeleteFamilyRequest& request) const;
  // Follows the stream to its end. `observer` is called on this thread.
  Reply<v1::AuditReport> Audit(const v1::AuditRequest& request,
                               const AuditObserver& observer = {}) const;

  Reply<v1::CreateTagsResponse> CreateTags(const v1::CreateTagsRequest& request) const;
  Reply<v1::UpdateTagsResponse> UpdateTags(const v1::UpdateTagsRequest& request) const;
  Reply<v1::DeleteTagsResponse> DeleteTags(const v1::DeleteTagsRequest& request) const;
  Reply<v1::ListTagsResponse> ListTags(const v1::ListTagsRequest& request) const;
  Reply<v1::ImpactResponse> Impact(const v1::ImpactRequest& request) const;
  Reply<v1::ExportSolverResponse> ExportSolver(const v1::ExportSolverRequest& request) const;
  // `watcher` is called on this thread. OK only if it was what ended the stream.
  absl::Status Watch(const v1::WatchRequest& request, const Watcher& watcher) const;

  Reply<v1::GetCallerResponse> GetCaller(const v1::GetCallerRequest& request) const;
  Reply<v1::CreateTokenResponse> CreateToken(const v1::CreateTokenRequest& request) const;
  Reply<v1::ListTokensResponse> ListTokens(const v1::ListTokensRequest& request) const;
  Reply<v1::RevokeTokenResponse> RevokeToken(const v1::RevokeTokenRequest& request) const;
  Reply<v1::ShareSessionResponse> ShareSession(const v1::ShareSessionRequest& request) const;
  Reply<v1::UnshareSessionResponse> UnshareSession(const v1::UnshareSessionRequest& request) const;
  Reply<v1::ListSharesResponse> ListShares(const v1::ListSharesRequest& request) const;
  Reply<v1::ListAuditEntriesResponse> ListAuditEntries(
      const v1::ListAuditEntriesRequest& request) const;

 private:
  class Connection;
  std::shared_ptr<Connection> connection_;
};

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_CLIENT_H_
