#include "server/access/guard.h"

#include <set>

#include <absl/strings/match.h>
#include <gmock/gmock.h>

#include "server/base/call.h"
#include "server/base/refusal.h"
#include "server/store/location.h"
#include "tests/server/support.h"
#include "toponym/v1/services.pb.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using google::protobuf::Descriptor;
using std::chrono::hours;
using std::chrono::seconds;
using testing::ElementsAre;

[[gnu::used]] const auto* const kDescriptions = &descriptor_table_toponym_2fv1_2fservices_2eproto;

std::vector<const google::protobuf::MethodDescriptor*> AllCalls() {
  const auto* file = google::protobuf::DescriptorPool::generated_pool()->FindFileByName(
      "toponym/v1/services.proto");
  std::vector<const google::protobuf::MethodDescriptor*> calls;
  for (int i = 0; i < file->service_count(); ++i) {
    for (int j = 0; j < file->service(i)->method_count(); ++j) {
      calls.push_back(file->service(i)->method(j));
    }
  }
  return calls;
}

TEST(PolicyTest, EveryCallIsListed) {
  ASSERT_GT(AllCalls().size(), 40U);
  for (const auto* call : AllCalls()) {
    const std::string path = "/" + call->service()->full_name() + "/" + call->name();
    EXPECT_TRUE(ListedRule(path)) << "add " << path << " to server/access/policy.cc";
  }
}

void ExpectIdsAreNamedAsSuch(const Descriptor& type, std::set<const Descriptor*>& seen) {
  if (!seen.insert(&type).second) return;
  for (int i = 0; i < type.field_count(); ++i) {
    const auto& field = *type.field(i);
    if (field.message_type() != nullptr) ExpectIdsAreNamedAsSuch(*field.message_type(), seen);
    if (field.type() != google::protobuf::FieldDescriptor::TYPE_STRING) continue;
    if (!absl::StrContains(field.name(), "model") && !absl::StrContains(field.name(), "session"))
      continue;
    EXPECT_THAT(field.name(), testing::MatchesRegex("(.*_)?(model|session)_ids?")) << type.name();
  }
}

TEST(PolicyTest, NoRequestHoldsAnIdUnderAnotherName) {
  std::set<const Descriptor*> seen;
  for (const auto* call : AllCalls()) ExpectIdsAreNamedAsSuch(*call->input_type(), seen);
}

TEST(MentionsTest, AreFoundAtAnyDepth) {
  const auto request = FromJson<v1::AuditRequest>(
      R"({"modelId": "a", "families": [{"id": "f"}, {"modelId": "b"}]})");
  std::vector<std::string> found;
  for (const Mention& mention : MentionFinder(*v1::AuditRequest::descriptor()).In(request)) {
    found.push_back(mention.path + "=" + mention.id);
  }
  EXPECT_THAT(found, ElementsAre("modelId=a", "families[1].modelId=b"));
}

class GuardTest : public testing::Test {
 protected:
  v1::CreateTokenResponse NewToken(const std::string& json) {
    return Must(Tokens(store_->database()).Create(FromJson<v1::Token>(json)));
  }

  void AddSession(const std::string& id) {
    v1::Session session;
    session.set_id(id);
    *session.mutable_create_time() = Now();
    Must(store_->AddSession(session));
  }

  const TemporaryFolder folder_;
  const std::unique_ptr<Store> store_ = Must(OpenStore(NewStoreLocation(folder_)));
};

TEST_F(GuardTest, ACallThatIsNotListedIsForAdmins) {
  Guard guard(*store_, {}, "");
  const Message& empty = v1::GetCallerRequest::default_instance();
  const Methods methods =
      guard.Protect({Method("/test.Service/New", empty, empty,
                            [](const Message&, Message&) { return absl::OkStatus(); })});
  const auto call = [&](const std::string& secret, const char* body = "{}") {
    const CallScope scope({.authorization = "bearer " + secret});
    return methods[0].Call(Encoding::kJson, body);
  };
  EXPECT_TRUE(call("").ok());
  const std::string editor = NewToken(R"({"user": "e", "role": "EDITOR"})").secret();
  EXPECT_TRUE(Fails(call("", "not even JSON"), kUnauthenticated, "token"));
  EXPECT_TRUE(Fails(call(editor), kPermissionDenied, "role ADMIN"));
  EXPECT_TRUE(call(NewToken(R"({"user": "a", "role": "ADMIN"})").secret()).ok());
}

TEST_F(GuardTest, ATokenEndsAtItsTime) {
  v1::Token token =
      NewToken(R"({"user": "a", "role": "READER", "expireTime": "2999-01-01T00:00:00Z"})").token();
  EXPECT_TRUE(CheckInForce(token).ok());
  token.mutable_expire_time()->set_seconds(Now().seconds() - 1);
  EXPECT_TRUE(Fails(CheckInForce(token), kUnauthenticated, "expired at"));
}

TEST_F(GuardTest, TheRateComesBackWithTime) {
  Quotas quotas(*store_, {.calls_per_minute = 3, .calls_at_once = 2});
  const auto token = FromJson<v1::Token>(R"({"id": "a"})");
  const Clock::time_point start = Clock::now();
  const auto refusal = [&](const v1::Token& whose, int second) {
    return LimitOf(quotas.BeginCall(whose, start + seconds(second))).value_or("");
  };
  EXPECT_EQ(refusal(token, 0) + refusal(token, 0), "");
  EXPECT_EQ(refusal(token, 0), "TOO_MANY_CALLS");
  quotas.EndCall(token);
  quotas.EndCall(token);
  EXPECT_EQ(refusal(token, 0), "");
  EXPECT_EQ(refusal(token, 19), "RATE_LIMIT");
  EXPECT_EQ(refusal(FromJson<v1::Token>(R"({"id": "b"})"), 19), "");
  EXPECT_EQ(refusal(token, 21), "");
  EXPECT_EQ(refusal(token, 600), "TOO_MANY_CALLS");
}

TEST_F(GuardTest, OnlySessionsThatAreIdleExpire) {
  AddSession("idle");
  AddSession("used");
  const WallTime now = WallTimeNow();
  Must(Sessions(store_->database()).NoteUse("used", now + hours(20)));
  Must(SessionExpiry(*store_, hours(0)).DeleteIdle(now + hours(100'000)));
  const SessionExpiry expiry(*store_, hours(24));
  Must(expiry.DeleteIdle(now + hours(23)));
  EXPECT_TRUE(store_->GetSession("idle").ok());
  Must(expiry.DeleteIdle(now + hours(26)));
  EXPECT_TRUE(Fails(store_->GetSession("idle"), kNotFound, "idle"));
  EXPECT_TRUE(store_->GetSession("used").ok());
  EXPECT_EQ(Must(AuditLog(store_->database()).List({.size = 9})).items.at(0).session_id(), "idle");
}

TEST_F(GuardTest, ReadingASessionCountsAsUsingIt) {
  AddSession("old");
  Must(store_->database().Write(
      [](Transaction& db) { return db.Execute("UPDATE sessions SET create_time = 1"); }));
  const Message& type = v1::GetSessionRequest::default_instance();
  Guard guard(*store_, {}, "");
  const Methods methods =
      guard.Protect({Method("/toponym.v1.ModelService/GetSession", type, type,
                            [](const Message&, Message&) { return absl::OkStatus(); })});
  Must(methods[0].Call(Encoding::kJson, R"({"sessionId": "old"})"));
  Must(SessionExpiry(*store_, hours(24)).DeleteIdle(WallTimeNow()));
  EXPECT_TRUE(store_->GetSession("old").ok());
}

}  // namespace
}  // namespace toponym::server
