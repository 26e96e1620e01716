#include "server/access/guard.h"

#include <functional>
#include <optional>
#include <set>
#include <utility>

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_cat.h>

#include "server/base/call.h"
#include "server/base/status.h"
#include "server/store/write_once.h"

namespace toponym::server {
namespace {

constexpr int kLargestBatch = 100'000;

std::string NameOf(const Method& method) {
  return method.path().substr(method.path().rfind('/') + 1);
}

absl::Status CheckBatches(const Message& request) {
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  request.GetReflection()->ListFields(request, &fields);
  for (const google::protobuf::FieldDescriptor* field : fields) {
    const int size = field->is_repeated() ? request.GetReflection()->FieldSize(request, field) : 1;
    if (size <= kLargestBatch) continue;
    return InvalidField(field->json_name(), absl::StrCat("it has ", size, " items. Send up to ",
                                                         kLargestBatch, " in one call."));
  }
  return absl::OkStatus();
}

// What a user may not see is answered just as what does not exist.
absl::Status CheckStanding(const std::string& user, const std::optional<Standing>& standing,
                           const Mention& mention, const Rule& rule) {
  if (standing && standing->owner == user) return absl::OkStatus();
  if (!standing || standing->share == v1::Token::ROLE_UNSPECIFIED) {
    return absl::NotFoundError(absl::StrCat(mention.path, ": there is no ",
                                            mention.is_model ? "model " : "session ",
                                            Quoted(mention.id)));
  }
  if (!rule.needs_owner && standing->share >= rule.role) return absl::OkStatus();
  return absl::PermissionDeniedError(
      absl::StrCat(mention.path, ": this is for the session's owner, ", Quoted(standing->owner),
                   rule.needs_owner ? "" : ", and its editors", ", and your share in it is ",
                   v1::Token::Role_Name(standing->share)));
}

}  // namespace

Guard::Guard(Store& store, const AccessOptions& options, const std::string& admin_secret)
    : database_(store.database()),
      authenticator_(store.database(), admin_secret),
      quotas_(store, options),
      sessions_(store.database()),
      audit_log_(store.database()),
      expiry_(store, options.session_expiry) {}

Methods Guard::Protect(const Methods& methods) {
  Methods guarded;
  for (const Method& method : methods) {
    const MentionFinder finder(*method.request_prototype().GetDescriptor());
    guarded.push_back(method.Within(std::bind_front(&Guard::Serve, this, finder)));
  }
  return guarded;
}

absl::Status Guard::Serve(const MentionFinder& finder, const Method& method,
                          const Method::Read& read, const Method::Emit& emit) {
  CallContext& call = CurrentCall();
  ASSIGN_OR_RETURN(call.token, authenticator_.TokenOf(call.authorization));
  if (call.token) {
    call.user = call.token->user();
    RETURN_IF_ERROR(quotas_.BeginCall(*call.token));
  }
  const absl::Cleanup end = [&] {
    if (call.token) quotas_.EndCall(*call.token);
  };
  ASSIGN_OR_RETURN(const Message* request, read());
  RETURN_IF_ERROR(CheckBatches(*request));
  Attempt attempt{method, *request, RuleFor(method.path(), *request), finder.In(*request)};
  if (!attempt.rule.writes) return Perform(attempt, emit);
  // A receipt is looked for before the caller's standing, which a deletion has taken away.
  return WriteOnce(
      database_, {call.user, call.idempotency_key}, *request,
      [&] { return PerformOnRecord(attempt, emit); }, emit);
}

absl::Status Guard::PerformOnRecord(Attempt& attempt, const Method::Emit& emit) {
  absl::Status outcome = Perform(attempt, emit);
  if (CurrentCall().token) {
    // A new token is in the request too, but there without its id.
    if (outcome.ok() && !attempt.subject.has_subject_token())
      NoteSubject(attempt.request, attempt.subject);
    audit_log_.Record(NameOf(attempt.method), outcome, std::move(attempt.subject));
  }
  return outcome;
}

absl::Status Guard::Perform(Attempt& attempt, const Method::Emit& emit) {
  RETURN_IF_ERROR(Authorize(attempt));
  const auto checked_emit = [&](const Message& response) -> absl::Status {
    // A stream can outlast its token or its share.
    if (attempt.method.streams()) {
      RETURN_IF_ERROR(authenticator_.TokenOf(CurrentCall().authorization).status());
      RETURN_IF_ERROR(Authorize(attempt));
    }
    if (attempt.rule.writes) NoteSubject(response, attempt.subject);
    return emit(response);
  };
  return attempt.method.Run([&] { return &attempt.request; }, checked_emit);
}

absl::Status Guard::Authorize(Attempt& attempt) {
  const v1::Token* token = CurrentCall().token.get();
  if (token != nullptr && token->role() < attempt.rule.role) {
    return absl::PermissionDeniedError(
        absl::StrCat(NameOf(attempt.method), " needs a token with the role ",
                     v1::Token::Role_Name(attempt.rule.role), ", and this one is ",
                     v1::Token::Role_Name(token->role())));
  }
  std::set<std::pair<bool, std::string>> seen;
  for (const Mention& mention : attempt.mentions) {
    if (seen.emplace(mention.is_model, mention.id).second) RETURN_IF_ERROR(Enter(mention, attempt));
  }
  if (token != nullptr && dynamic_cast<const v1::CreateSessionRequest*>(&attempt.request)) {
    return quotas_.CheckSessions(token->user());
  }
  return absl::OkStatus();
}

absl::Status Guard::Enter(const Mention& mention, Attempt& attempt) {
  const CallContext& call = CurrentCall();
  ASSIGN_OR_RETURN(const auto standing, sessions_.StandingOf(call.user, mention));
  // Only ids that exist are logged: other text may be a secret, pasted by mistake.
  if (standing && attempt.subject.session_id().empty()) {
    attempt.subject.set_session_id(standing->session_id);
    if (mention.is_model) attempt.subject.set_model_id(mention.id);
  }
  if (call.token && call.token->role() != v1::Token::ADMIN) {
    RETURN_IF_ERROR(CheckStanding(call.user, standing, mention, attempt.rule));
  }
  if (!standing) return absl::OkStatus();
  expiry_.NoteUse(*standing);
  if (!call.token || !attempt.rule.takes_storage || standing->owner.empty())
    return absl::OkStatus();
  return quotas_.CheckStorage(*call.token, standing->owner, attempt.request.ByteSizeLong());
}

}  // namespace toponym::server
