#include <future>
#include <set>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>

#include "server/access/policy.h"
#include "server/store/backup.h"
#include "server/store/model_archive.h"
#include "tests/replicas/fixture.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

constexpr char kModel[] = R"({"modelId": "$M"})";
constexpr char kMove[] = R"({"modelId": "$M", "parameters": {"x": 45}})";
constexpr char kTag[] =
    R"js({"modelId": "$M", "tags": [{"externalId": "bore", "attributes": {"a": "b"},
                            "targets": [{"name": "face:slot.side(c)"}]}]})js";
constexpr char kFamily[] = R"({"family": {"modelId": "$M", "id": "slotted", "revision": 1}})";

class ReplicasTest : public ReplicasFixture {
 protected:
  double SlotAt(const Replica& replica) {
    const auto found = Ask<v1::NameToEntityResponse>(
        replica, R"js({"modelId": "$M", "names": ["edge:block.end|slot.side(c){+}"]})js");
    return found.resolutions().at(0).entities().at(0).centroid(0) - 8;
  }

  std::string Archive() { return Ask<v1::ExportModelResponse>(one_, kModel).archive(); }

  static std::string Import(const std::string& archive) {
    return absl::StrCat(R"({"sessionId": "$S", "archive": ")", absl::Base64Escape(archive), "\"}");
  }

  // Sends a write to each replica in turn under one id, and returns the first response.
  std::string Twice(const std::string& method, const std::string& request) {
    SCOPED_TRACE(method);
    const int64_t entries = Count("audit_log");
    std::string first = Must(Call(one_, method, request, method));
    const std::string again = Must(Call(other_, method, request, method));
    sent_.insert(method);
    EXPECT_EQ(Count("receipts"), sent_.size());
    EXPECT_EQ(Count("audit_log"), entries + 1);
    if (method != "CreateToken") {
      EXPECT_EQ(again, first);
    }
    return first;
  }

  std::set<std::string> sent_;
};

TEST_F(ReplicasTest, EveryWriteThatIsSentAgainAppliesOnce) {
  Twice("CreateSession", "{}");
  Twice("CreateModel", R"({"sessionId": "$S", "document": $D})");
  Twice("ImportModel", Import(Archive()));
  Twice("Regenerate",
        R"({"modelId": "$M", "baseRevision": 1, "parameters": {"x": 45, "r": 7, "w": 70}})");
  Twice(
      "Edit",
      R"({"modelId": "$M", "edits": [{"suppress": {"feature": "blend"}}], "names": ["face:block.end"]})");
  Twice("Revert", R"({"modelId": "$M", "revision": 1})");
  Twice("Rebind", R"({"modelId": "$M", "matches": [{"feature": "blend", "knownAs": "edge"}]})");
  EXPECT_EQ(Must(one_.store.LastNumber(model_)), 5);
  Twice("DeleteRevision", R"({"modelId": "$M", "revision": 2})");
  Twice("CreateFamily", kFamily);
  Twice("DeleteFamily", R"({"modelId": "$M", "familyId": "slotted"})");
  Twice("CreateTags", kTag);
  Twice("UpdateTags", kTag);
  EXPECT_EQ(Must(one_.store.AllTags(model_)).at(0).version(), 2);
  Twice("DeleteTags", R"({"modelId": "$M", "externalIds": ["bore"]})");
  const auto made = FromJson<v1::CreateTokenResponse>(
      Twice("CreateToken", R"({"token": {"user": "guest", "role": "READER"}})"));
  Twice("ShareSession", R"({"sessionId": "$S", "share": {"user": "guest", "role": "READER"}})");
  Twice("UnshareSession", R"({"sessionId": "$S", "user": "guest"})");
  Twice("RevokeToken", R"({"tokenId": ")" + made.token().id() + "\"}");
  Twice("DeleteModel", kModel);
  EXPECT_EQ(Count("models"), 2);
  Twice("DeleteSession", R"({"sessionId": "$S"})");
  EXPECT_EQ(Count("sessions"), 1);
  EXPECT_EQ(Count("tokens"), 1);

  for (const Method& method : one_.methods) {
    const bool writes = RuleFor(method.path(), method.request_prototype()).writes;
    EXPECT_EQ(sent_.contains(method.path().substr(method.path().rfind('/') + 1)), writes)
        << method.path();
  }
}

TEST_F(ReplicasTest, AWriteSentToBothAtOnceAppliesOnce) {
  for (const char* key : {"1", "2", "3"}) {
    auto first =
        std::async(std::launch::async, [&] { return Must(Call(one_, "Regenerate", kMove, key)); });
    const std::string second = Must(Call(other_, "Regenerate", kMove, key));
    EXPECT_EQ(first.get(), second);
  }
  EXPECT_EQ(Count("revisions"), 4);
}

TEST_F(ReplicasTest, AnIdIsForOneRequestOfOneUser) {
  EXPECT_TRUE(Fails(Call(one_, "Regenerate", R"({"modelId": "$M", "parameters": {"y": 1}})", "k"),
                    kInvalidArgument, "no such parameter"));
  Must(Call(one_, "Regenerate", kMove, "k"));
  EXPECT_TRUE(Fails(Call(other_, "Regenerate", kModel, "k"), kInvalidArgument, "another request"));

  constexpr char kToken[] = R"({"token": {"user": "guest", "role": "EDITOR"}})";
  const std::string guest = Ask<v1::CreateTokenResponse>(one_, kToken, "t").secret();
  EXPECT_EQ(Ask<v1::CreateTokenResponse>(one_, kToken, "t").secret(), "");
  EXPECT_TRUE(Fails(Call(other_, "Regenerate", kMove, "k", guest), kNotFound, "no model"));
  // What is deleted can no longer be shown to be the guest's, yet the answer stands.
  session_ =
      FromJson<v1::CreateSessionResponse>(Must(Call(one_, "CreateSession", "{}", "k", guest)))
          .session()
          .id();
  for (const Replica* replica : {&one_, &other_})
    Must(Call(*replica, "DeleteSession", R"({"sessionId": "$S"})", "d", guest));
}

TEST_F(ReplicasTest, AChangeWhoseReceiptCannotBeStoredIsUndone) {
  Must(one_.store.database().Write([](Transaction& db) {
    return db.Execute("ALTER TABLE receipts RENAME COLUMN create_time TO other");
  }));
  EXPECT_TRUE(Fails(Call(one_, "Regenerate", kMove, "k"), kInternal, "create_time"));
  EXPECT_EQ(Count("revisions"), 1);
}

TEST_F(ReplicasTest, OldReceiptsAreDropped) {
  for (const char* key : {"1", "2"}) Must(Call(one_, "CreateSession", "{}", key));
  Must(one_.store.database().Write([](Transaction& db) {
    return db.Execute("UPDATE receipts SET create_time = create_time - 86400000001");
  }));
  Must(Call(one_, "CreateSession", "{}", "3"));
  EXPECT_EQ(Count("receipts"), 1);
}

TEST_F(ReplicasTest, TwoWritersLoseNoUpdate) {
  const auto write = [&](const Replica& replica, const char* parameter, int first) {
    for (int value = first; value < first + 4; ++value) {
      Must(Call(
          replica, "Regenerate",
          absl::StrCat(R"({"modelId": "$M", "parameters": {")", parameter, "\": ", value, "}}")));
    }
  };
  auto widths = std::async(std::launch::async, [&] { write(one_, "w", 61); });
  write(other_, "x", 31);
  widths.get();
  for (int number = 1; number <= 9; ++number) {
    const auto values = Must(one_.store.GetRevision({model_, number})).document().parameters();
    EXPECT_EQ(values.at("w").number_value() + values.at("x").number_value(), 60 + 30 + number - 1);
  }
}

TEST_F(ReplicasTest, NoCacheOutlivesAnEditARestoreOrADeletionElsewhere) {
  Must(Backup(location_, folder_ / "backup"));
  EXPECT_NEAR(SlotAt(other_), 30, 1e-6);
  Must(Call(one_, "Regenerate", kMove));
  EXPECT_NEAR(SlotAt(other_), 45, 1e-6);
  Must(Restore(folder_ / "backup", location_, IfNotEmpty::kReplace));
  EXPECT_EQ(Ask<v1::RegenerateResponse>(one_, R"({"modelId": "$M", "parameters": {"x": 20}})")
                .revision()
                .number(),
            2);
  EXPECT_NEAR(SlotAt(other_), 20, 1e-6);
  Must(Call(one_, "DeleteModel", kModel));
  EXPECT_TRUE(Fails(Call(other_, "ListEntities", kModel), kNotFound, "no model"));
}

TEST_F(ReplicasTest, AnExportedModelComesBackWhole) {
  const std::string rod = absl::Base64Escape(ContentOf("tests/naming/golden/rod.step"));
  Must(Call(one_, "Regenerate", R"({"modelId": "$M", "files": {"rod.step": ")" + rod + "\"}}"));
  for (int i = 0; i < 2; ++i) Must(Call(one_, "Regenerate", kMove));
  Must(Call(one_, "CreateTags", kTag));
  Must(Call(one_, "UpdateTags", kTag));
  Must(Call(one_, "DeleteRevision", R"({"modelId": "$M", "revision": 4})"));
  Must(Call(one_, "CreateFamily", kFamily));
  const std::string archive = Archive();
  EXPECT_EQ(Must(DecodeArchive(archive)).files_size(), 1);
  const std::string entities = Must(Call(one_, "ListEntities", kModel));
  const std::string tags = Must(Call(one_, "ListTags", kModel));
  Must(Call(one_, "DeleteModel", kModel));

  model_ = Ask<v1::ImportModelResponse>(other_, Import(archive)).model().id();
  EXPECT_TRUE(Archive() == archive);
  EXPECT_EQ(Must(Call(other_, "ListEntities", kModel)), entities);
  EXPECT_EQ(Must(Call(other_, "ListTags", kModel)), tags);
  EXPECT_EQ(Must(one_.store.GetFiles({model_, 3}, {"rod.step"})).size(), 1);
  EXPECT_EQ(Must(one_.store.GetFamily(model_, "slotted")).model_id(), model_);
  EXPECT_EQ(Ask<v1::RegenerateResponse>(other_, kMove).revision().number(), 5);
}

TEST_F(ReplicasTest, AnArchiveThatIsNotWholeIsRefused) {
  Must(Call(one_, "CreateTags", kTag));
  const std::string good = Archive();
  const auto altered = [&](void (*alter)(v1::ModelArchive&)) {
    v1::ModelArchive archive = Must(DecodeArchive(good));
    alter(archive);
    return Must(EncodeArchive(archive));
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "not a file that ExportModel wrote"},
      {document_, "not a file that ExportModel wrote"},
      {good.substr(0, 30), "cut short"},
      {good.substr(0, good.size() - 1), "cut short"},
      {absl::StrReplaceAll(good, {{"slot", "slit"}}), "damaged"},
      {absl::StrReplaceAll(good, {{"\n", "\r\n"}}), "copied as text"},
      {"toponym model 2\n", "newer"},
      {altered([](v1::ModelArchive& a) {
         v1::ModelArchive::GetReflection()->MutableUnknownFields(&a)->AddVarint(99, 1);
       }),
       "newer"},
      {altered([](v1::ModelArchive& a) { a.clear_revisions(); }), "no revision"},
      {altered([](v1::ModelArchive& a) { a.clear_last_revision(); }), "revision 1 is out of place"},
      {altered([](v1::ModelArchive& a) { (*a.mutable_revisions(0)->mutable_files())["f"] = 0; }),
       "lacks \"f\""},
      {altered([](v1::ModelArchive& a) { a.clear_last_tag(); }), "\"t1\" is out of place"},
      {altered([](v1::ModelArchive& a) { (*a.mutable_tags(0)->mutable_attributes())[""] = ""; }),
       "archive.tags[0].attributes"}};
  for (const auto& [file, cause] : cases) {
    EXPECT_TRUE(Fails(Call(one_, "ImportModel", Import(file)), kInvalidArgument, cause));
  }
  EXPECT_EQ(Count("models"), 1);
}

}  // namespace
}  // namespace toponym::server
