#include "server/access/audit_log.h"

#include <vector>

#include <absl/strings/str_cat.h>

#include "proto/json/codec.h"
#include "server/access/message_pages.h"
#include "server/base/call.h"
#include "server/base/log.h"

namespace toponym::server {

void NoteSubject(const google::protobuf::Message& message, v1::AuditEntry& entry) {
  if (const auto* share = dynamic_cast<const v1::ShareSessionRequest*>(&message)) {
    *entry.mutable_share() = share->share();
  } else if (const auto* unshare = dynamic_cast<const v1::UnshareSessionRequest*>(&message)) {
    entry.mutable_share()->set_user(unshare->user());
  } else if (const auto* deletion = dynamic_cast<const v1::DeleteRevisionRequest*>(&message)) {
    entry.set_revision(deletion->revision());
  }
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  for (const google::protobuf::FieldDescriptor* field : fields) {
    if (field->is_repeated() || field->message_type() == nullptr) continue;
    const google::protobuf::Message* part = &message.GetReflection()->GetMessage(message, field);
    if (const auto* session = dynamic_cast<const v1::Session*>(part)) {
      entry.set_session_id(session->id());
    } else if (const auto* model = dynamic_cast<const v1::Model*>(part)) {
      entry.set_model_id(model->id());
    } else if (const auto* revision = dynamic_cast<const v1::Revision*>(part)) {
      entry.set_model_id(revision->model_id());
      entry.set_revision(revision->number());
    } else if (const auto* token = dynamic_cast<const v1::Token*>(part)) {
      *entry.mutable_subject_token() = *token;
      entry.mutable_subject_token()->clear_label();
    }
  }
}

void AuditLog::Record(const std::string& method, const absl::Status& outcome,
                      v1::AuditEntry subject) const {
  const CallContext& call = CurrentCall();
  *subject.mutable_time() = Now();
  subject.set_user(call.user);
  if (call.token) subject.set_token_id(call.token->id());
  subject.set_method(method);
  subject.set_code(absl::StatusCodeToString(outcome.code()));
  subject.set_request_id(call.request_id);
  subject.set_peer(call.peer);
  const absl::Status stored = database_.Write([&](Transaction& db) {
    return db.Execute("INSERT INTO audit_log (entry) VALUES (?)",
                      {Blob{subject.SerializeAsString()}});
  });
  LogInfo("audit: " + json::Print(subject));
  if (!stored.ok()) LogError(absl::StrCat("cannot keep an audit entry: ", stored.message()));
}

absl::StatusOr<Page<v1::AuditEntry>> AuditLog::List(PageRange range) const {
  return ReadPage<v1::AuditEntry>(database_, "audit_log", "entry", range);
}

}  // namespace toponym::server
