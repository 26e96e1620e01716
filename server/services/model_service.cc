#include "server/services/model_service.h"

#include <memory>
#include <utility>

#include <absl/strings/str_cat.h>

#include "exchange/gltf/gltf.h"
#include "modeling/rebind.h"
#include "modeling/tags/placement.h"
#include "server/base/call.h"
#include "server/base/crypto.h"
#include "server/base/status.h"
#include "server/services/document_editor.h"
#include "server/services/meshes.h"
#include "server/services/paging.h"
#include "server/store/write_once.h"
#include "toponym/v1/access.pb.h"

namespace toponym::server {
namespace {

absl::StatusOr<Cursor> ReadEntityCursor(const v1::ListEntitiesRequest& request) {
  if (!v1::Entity::Kind_IsValid(request.kind())) {
    return InvalidField("kind", "it must be SOLID, FACE, EDGE or VERTEX");
  }
  const std::string list = absl::StrCat("entities/", request.model_id(), "/", request.kind(), "/",
                                        request.after_feature());
  ASSIGN_OR_RETURN(Cursor cursor, Cursor::Read(list, request.page_size(), request.page_token()));
  RETURN_IF_ERROR(cursor.StayOn(request.revision()));
  return cursor;
}

}  // namespace

template <typename Response>
absl::Status ModelService::Append(const RevisionKey& base, const BuiltRevision& next,
                                  const Files& files, Response& response) {
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(*response.mutable_revision(), store_.AddRevision(base, next, files));
    return absl::OkStatus();
  });
}

absl::Status ModelService::CreateSession(const v1::CreateSessionRequest& /*request*/,
                                         v1::CreateSessionResponse& response) {
  v1::Session& session = *response.mutable_session();
  session.set_id(RandomId());
  *session.mutable_create_time() = Now();
  session.set_owner(CurrentCall().user);
  return Commit(store_.database(), response, [&] { return store_.AddSession(session); });
}

absl::Status ModelService::GetSession(const v1::GetSessionRequest& request,
                                      v1::GetSessionResponse& response) {
  ASSIGN_OR_RETURN(*response.mutable_session(), store_.GetSession(request.session_id()));
  return absl::OkStatus();
}

absl::Status ModelService::ListSessions(const v1::ListSessionsRequest& request,
                                        v1::ListSessionsResponse& response) {
  const CallContext& call = CurrentCall();
  const bool sees_all = !call.token || call.token->role() == v1::Token::ADMIN;
  const auto fetch = [&](PageRange range) {
    return store_.ListSessions(range, sees_all ? "" : call.user);
  };
  return List("sessions", request, fetch, *response.mutable_sessions(),
              *response.mutable_next_page_token());
}

absl::Status ModelService::DeleteSession(const v1::DeleteSessionRequest& request,
                                         v1::DeleteSessionResponse& response) {
  return Commit(store_.database(), response,
                [&] { return store_.DeleteSession(request.session_id()); });
}

absl::Status ModelService::CreateModel(const v1::CreateModelRequest& request,
                                       v1::CreateModelResponse& response) {
  // The store checks it too, but only after the build, which may be long.
  RETURN_IF_ERROR(store_.GetSession(request.session_id()).status());
  if (!request.has_document()) return InvalidField("document", "it is required");
  ASSIGN_OR_RETURN(const BuiltRevision first,
                   revisions_.BuildFirst(RandomId(), request.document(), request.files()));
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(*response.mutable_revision(),
                     store_.AddModel(request.session_id(), first, request.files()));
    return absl::OkStatus();
  });
}

absl::Status ModelService::GetModel(const v1::GetModelRequest& request,
                                    v1::GetModelResponse& response) {
  ASSIGN_OR_RETURN(*response.mutable_model(), store_.GetModel(request.model_id()));
  return absl::OkStatus();
}

absl::Status ModelService::ListModels(const v1::ListModelsRequest& request,
                                      v1::ListModelsResponse& response) {
  const auto fetch = [&](PageRange range) {
    return store_.ListModels(request.session_id(), range);
  };
  return List("models/" + request.session_id(), request, fetch, *response.mutable_models(),
              *response.mutable_next_page_token());
}

absl::Status ModelService::DeleteModel(const v1::DeleteModelRequest& request,
                                       v1::DeleteModelResponse& response) {
  return Commit(store_.database(), response,
                [&] { return store_.DeleteModel(request.model_id()); });
}

absl::Status ModelService::Regenerate(const v1::RegenerateRequest& request,
                                      v1::RegenerateResponse& response) {
  const server::Edit edit{.document = request.has_document() ? &request.document() : nullptr,
                          .parameters = &request.parameters(),
                          .files = &request.files()};
  return InTurn(request.model_id(), request.base_revision(),
                [&](const RevisionKey& newest) -> absl::Status {
                  ASSIGN_OR_RETURN(const BuiltRevision next, revisions_.BuildEdit(newest, edit));
                  return Append(newest, next, request.files(), response);
                });
}

absl::Status ModelService::Edit(const v1::EditRequest& request, v1::EditResponse& response) {
  const auto edit = [&](const RevisionKey& newest) -> absl::Status {
    response.Clear();
    ASSIGN_OR_RETURN(const BuiltRevision next, BuildEdits(newest, request));
    // Before storing, so that a call that fails has changed nothing.
    RETURN_IF_ERROR(Show(newest, next, request, response));
    if (!request.dry_run()) return Append(newest, next, request.files(), response);
    *response.mutable_revision() = next.revision;
    return absl::OkStatus();
  };
  if (!request.dry_run()) return InTurn(request.model_id(), request.base_revision(), edit);
  ASSIGN_OR_RETURN(const RevisionKey newest, FindBase(request.model_id(), request.base_revision()));
  return edit(newest);
}

absl::Status ModelService::Revert(const v1::RevertRequest& request, v1::RevertResponse& response) {
  if (request.revision() < 1) {
    return InvalidField("revision", "give the number of the revision to return to");
  }
  return InTurn(request.model_id(), request.base_revision(),
                [&](const RevisionKey& newest) -> absl::Status {
                  ASSIGN_OR_RETURN(const RevisionKey old,
                                   revisions_.Find(request.model_id(), request.revision()));
                  ASSIGN_OR_RETURN(const internal::Recipe recipe, revisions_.RecipeOf(old));
                  ASSIGN_OR_RETURN(const BuiltRevision next, revisions_.BuildAgain(recipe, newest));
                  return Append(newest, next, recipe.files(), response);
                });
}

absl::Status ModelService::Rebind(const v1::RebindRequest& request, v1::RebindResponse& response) {
  return InTurn(request.model_id(), 0, [&](const RevisionKey& newest) -> absl::Status {
    ASSIGN_OR_RETURN(v1::Revision base, store_.GetRevision(newest));
    RETURN_IF_ERROR(modeling::Rebind(request, *base.mutable_document()));
    ASSIGN_OR_RETURN(const BuiltRevision next,
                     revisions_.BuildEdit(newest, {.document = &base.document()}));
    return Append(newest, next, {}, response);
  });
}

absl::Status ModelService::GetRevision(const v1::GetRevisionRequest& request,
                                       v1::GetRevisionResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  ASSIGN_OR_RETURN(*response.mutable_revision(), store_.GetRevision(key));
  return absl::OkStatus();
}

absl::Status ModelService::ListRevisions(const v1::ListRevisionsRequest& request,
                                         v1::ListRevisionsResponse& response) {
  const auto fetch = [&](PageRange range) {
    return store_.ListRevisions(request.model_id(), range);
  };
  return List("revisions/" + request.model_id(), request, fetch, *response.mutable_revisions(),
              *response.mutable_next_page_token());
}

absl::Status ModelService::DeleteRevision(const v1::DeleteRevisionRequest& request,
                                          v1::DeleteRevisionResponse& response) {
  if (request.revision() < 1) {
    return InvalidField("revision", "give the number of the revision to delete");
  }
  // It may be the one that an edit is being built on.
  return InTurn(request.model_id(), 0, [&](const RevisionKey& /*newest*/) {
    return Commit(store_.database(), response, [&] {
      return store_.DeleteRevision({request.model_id(), request.revision()});
    });
  });
}

absl::Status ModelService::ListEntities(const v1::ListEntitiesRequest& request,
                                        v1::ListEntitiesResponse& response) {
  ASSIGN_OR_RETURN(Cursor cursor, ReadEntityCursor(request));
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), cursor.revision));
  ASSIGN_OR_RETURN(const modeling::Catalog catalog,
                   revisions_.CatalogOf(key, request.after_feature()));
  cursor.revision = key.number;
  response.set_revision(key.number);
  for (int64_t passed = cursor.range.after; passed < catalog.size(); ++passed) {
    const int id = passed + 1;
    if (request.kind() != v1::Entity::KIND_UNSPECIFIED && catalog.KindOf(id) != request.kind()) {
      continue;
    }
    if (response.entities_size() == cursor.range.size) {
      response.set_next_page_token(cursor.TokenAfter(passed));
      break;
    }
    *response.add_entities() = catalog.Entity(id);
  }
  return absl::OkStatus();
}

absl::Status ModelService::GetMesh(const v1::GetMeshRequest& request,
                                   v1::GetMeshResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  absl::StatusOr<v1::Mesh> mesh =
      MeshOf(revisions_, key, request.options(), request.after_feature());
  if (!mesh.ok()) return Recited("tolerance", "options.tolerance", mesh.status());
  *response.mutable_mesh() = *std::move(mesh);
  response.set_revision(key.number);
  return absl::OkStatus();
}

absl::Status ModelService::Export(const v1::ExportRequest& request, v1::ExportResponse& response) {
  if (request.format() == v1::ExportRequest::FORMAT_UNSPECIFIED ||
      !v1::ExportRequest::Format_IsValid(request.format())) {
    return InvalidField("format", "it must be STEP, STL or GLTF");
  }
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  if (request.format() == v1::ExportRequest::GLTF) {
    v1::MeshOptions options;
    options.set_tolerance(request.tolerance());
    ASSIGN_OR_RETURN(const v1::Mesh mesh, MeshOf(revisions_, key, options));
    ASSIGN_OR_RETURN(*response.mutable_content(), exchange::WriteGltf(mesh));
    return absl::OkStatus();
  }
  internal::Job job;
  job.mutable_export_file()->set_format(request.format());
  job.mutable_export_file()->set_tolerance(request.tolerance());
  if (request.format() == v1::ExportRequest::STEP) {
    ASSIGN_OR_RETURN(const modeling::Catalog catalog, revisions_.CatalogOf(key));
    ASSIGN_OR_RETURN(std::vector<v1::Tag> tags, store_.AllTags(key.model_id));
    modeling::PlaceTags(catalog, tags);
    job.mutable_export_file()->mutable_tags()->Add(tags.begin(), tags.end());
  }
  ASSIGN_OR_RETURN(internal::JobResult result, revisions_.RunOn(key, std::move(job)));
  response.set_content(std::move(*result.mutable_content()));
  return absl::OkStatus();
}

absl::StatusOr<RevisionKey> ModelService::FindBase(const std::string& model_id, int base_revision) {
  if (base_revision < 0) return InvalidField("baseRevision", "revisions are numbered from 1");
  ASSIGN_OR_RETURN(RevisionKey newest, revisions_.Find(model_id, 0));
  if (base_revision == 0 || base_revision == newest.number) return newest;
  return absl::AbortedError(absl::StrCat("baseRevision: the newest revision is ", newest.number,
                                         ", not ", base_revision,
                                         ". Read it, and send the edit again."));
}

absl::Status ModelService::InTurn(const std::string& model_id, int base_revision,
                                  absl::FunctionRef<absl::Status(const RevisionKey& newest)> edit) {
  constexpr int kAttempts = 8;
  const KeyedMutex::Lock here(editing_, model_id);
  for (int attempt = 1;; ++attempt) {
    const std::unique_ptr<Database::Turn> everywhere = store_.database().AwaitTurn(model_id);
    ASSIGN_OR_RETURN(const RevisionKey newest, FindBase(model_id, base_revision));
    absl::Status status = edit(newest);
    if (!absl::IsAborted(status) || attempt == kAttempts) return status;
  }
}

absl::StatusOr<BuiltRevision> ModelService::BuildEdits(const RevisionKey& base,
                                                       const v1::EditRequest& request) {
  if (request.edits().empty() && request.files().empty()) {
    return InvalidField("edits", "give at least one, or a file");
  }
  ASSIGN_OR_RETURN(v1::Revision revision, store_.GetRevision(base));
  DocumentEditor editor(std::move(*revision.mutable_document()));
  for (int i = 0; i < request.edits_size(); ++i) {
    RETURN_IF_ERROR(editor.Apply(request.edits(i), absl::StrCat("edits[", i, "]")));
  }
  absl::StatusOr<BuiltRevision> next =
      revisions_.BuildEdit(base, {.document = &editor.document(), .files = &request.files()});
  if (!next.ok()) return editor.Blame(next.status());
  return next;
}

absl::Status ModelService::Show(const RevisionKey& base, const BuiltRevision& next,
                                const v1::EditRequest& request, v1::EditResponse& response) {
  if (request.names().empty() && !request.has_mesh()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const modeling::Catalog catalog, modeling::Catalog::Decode(next.snapshot));
  for (const std::string& name : request.names()) {
    *response.add_resolutions() = catalog.Resolve(name);
  }
  if (!request.has_mesh()) return absl::OkStatus();
  absl::StatusOr<internal::JobResult> drawn =
      revisions_.RunOnEdit(base, request.files(), next, MeshJob(request.mesh()));
  if (!drawn.ok()) return Recited("tolerance", "mesh.tolerance", drawn.status());
  *response.mutable_mesh() = NameMesh(std::move(*drawn->mutable_mesh()), catalog, request.mesh());
  return absl::OkStatus();
}

}  // namespace toponym::server
