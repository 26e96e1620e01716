// Sessions, models and revisions, on the fake worker.
#include <future>
#include <set>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "tests/server/api_fixture.h"
#include "toponym/v1/services.pb.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

constexpr char kPlain[] = R"("document": {"parameters": {"width": 1, "height": 2}})";

std::string WithFeature(const std::string& id) {
  return R"("document": {"features": [{"id": ")" + id + R"("}]})";
}

double Parameter(const v1::Document& document, const std::string& name) {
  return document.parameters().at(name).number_value();
}

std::string PageOfTwo(const std::string& token) {
  return R"("pageSize": 2, "pageToken": ")" + token + "\"";
}

class ModelServiceTest : public ApiFixture {
 protected:
  ModelServiceTest() : ApiFixture(FAKE_WORKER) {}

  // The job that built a revision.
  internal::Job JobOf(int number) {
    internal::Job job;
    EXPECT_TRUE(job.ParseFromString(Must(store_->GetSnapshot({model_id_, number}))));
    return job;
  }

  std::future<absl::StatusOr<std::string>> EditUpTo(Gate& gate) {
    auto edit = std::async(std::launch::async, [&] {
      return Call("Regenerate", InModel(WithFeature(gate.feature_id())));
    });
    gate.AwaitWorker();
    return edit;
  }

  int Newest() { return Ask<v1::GetModelResponse>(InModel()).model().newest_revision(); }
};

TEST_F(ModelServiceTest, TheTableHoldsExactlyTheDeclaredCalls) {
  google::protobuf::internal::AssignDescriptors(&descriptor_table_toponym_2fv1_2fservices_2eproto);
  const auto& file = *google::protobuf::DescriptorPool::generated_pool()->FindFileByName(
      "toponym/v1/services.proto");
  std::multiset<std::string> declared;
  for (int i = 0; i < file.service_count(); ++i) {
    const auto& service = *file.service(i);
    for (int j = 0; j < service.method_count(); ++j) {
      declared.insert("/" + service.full_name() + "/" + service.method(j)->name());
    }
  }
  std::multiset<std::string> served;
  for (const Method& method : api_->methods()) served.insert(method.path());
  EXPECT_EQ(served, declared);
}

TEST_F(ModelServiceTest, AnEditMakesANewRevisionAndKeepsTheOld) {
  const v1::Revision first = Create(kPlain);
  EXPECT_EQ(first.number(), 1);
  const v1::Revision second = Regenerate(R"("parameters": {"width": 5})");
  EXPECT_EQ(second.number(), 2);
  EXPECT_EQ(Parameter(second.document(), "width"), 5);
  EXPECT_EQ(Parameter(second.document(), "height"), 2);
  EXPECT_EQ(json::Print(Ask<v1::GetRevisionResponse>(InModel()).revision()), json::Print(second));
  EXPECT_EQ(json::Print(Ask<v1::GetRevisionResponse>(InModel(R"("revision": 1)")).revision()),
            json::Print(first));
}

TEST_F(ModelServiceTest, ParametersApplyToTheNewDocumentAndTheWorkerSeesTheOld) {
  Create(kPlain);
  Regenerate(R"("document": {"parameters": {"depth": 1}}, "parameters": {"depth": 7})");
  EXPECT_EQ(Parameter(JobOf(2).recipe().document(), "depth"), 7);
  EXPECT_EQ(Parameter(JobOf(2).build().previous(), "width"), 1);
}

TEST_F(ModelServiceTest, ARefusalStoresNothing) {
  EXPECT_TRUE(Refused("CreateModel", InSession(), "document: it is required"));
  EXPECT_TRUE(Refused("CreateModel", InSession(WithFeature("refuse")), "features[0]"));
  EXPECT_EQ(Ask<v1::ListModelsResponse>(InSession()).models_size(), 0);
  Create(kPlain);
  EXPECT_TRUE(Refused("Regenerate", InModel(WithFeature("refuse")), "features[0]"));
  EXPECT_TRUE(
      Refused("Regenerate", InModel(R"("parameters": {"widh": 5})"),
              R"(parameters["widh"]: the document has no such parameter. Did you mean "width"?)"));
  EXPECT_EQ(Newest(), 1);
}

TEST_F(ModelServiceTest, BadIdsAndNumbersAreNamed) {
  Create(kPlain);
  EXPECT_TRUE(Refused("GetModel", "{}", "modelId: it is required"));
  EXPECT_TRUE(Refused("GetRevision", InModel(R"("revision": -1)"), "revision: "));
  EXPECT_TRUE(Refused("DeleteRevision", InModel(), "revision: "));
  EXPECT_TRUE(Refused("Export", InModel(), "format: "));
  EXPECT_TRUE(Fails(Call("Regenerate", R"({"modelId": "x"})"), kNotFound, R"(no model "x")"));
  EXPECT_TRUE(Fails(Call("ListModels", R"({"sessionId": "x"})"), kNotFound, R"(no session "x")"));
  EXPECT_TRUE(Fails(Call("GetRevision", InModel(R"("revision": 9)")), kNotFound, "no revision 9"));
}

TEST_F(ModelServiceTest, ConcurrentEditsLoseNoUpdate) {
  constexpr int kEditors = 12;
  std::vector<std::string> zeros;
  zeros.reserve(kEditors);
  for (int i = 0; i < kEditors; ++i) zeros.push_back(absl::StrCat("\"p", i, "\": 0"));
  Create(R"("document": {"parameters": {)" + absl::StrJoin(zeros, ",") + "}}");
  std::vector<std::future<v1::Revision>> edits(kEditors);
  for (int i = 0; i < kEditors; ++i) {
    edits[i] = std::async(std::launch::async, [this, i] {
      return Regenerate(absl::StrCat("\"parameters\": {\"p", i, "\": 1}"));
    });
  }
  std::set<int> numbers;
  for (auto& edit : edits) numbers.insert(edit.get().number());
  EXPECT_EQ(numbers.size(), kEditors);
  const v1::Revision newest = Ask<v1::GetRevisionResponse>(InModel()).revision();
  for (int i = 0; i < kEditors; ++i)
    EXPECT_EQ(Parameter(newest.document(), absl::StrCat("p", i)), 1);
}

TEST_F(ModelServiceTest, ReadsAndOtherModelsDoNotWaitForAnEdit) {
  Create(kPlain);
  Gate gate;
  auto edit = EditUpTo(gate);
  EXPECT_EQ(Newest(), 1);
  Create(kPlain);
  EXPECT_EQ(Regenerate("").number(), 2);
  gate.Release();
  EXPECT_TRUE(edit.get().ok());
}

TEST_F(ModelServiceTest, AModelDeletedDuringAnEditStaysDeleted) {
  Create(kPlain);
  Gate gate;
  auto edit = EditUpTo(gate);
  Must(Call("DeleteModel", InModel()));
  gate.Release();
  EXPECT_TRUE(Fails(edit.get(), kNotFound, "modelId"));
  EXPECT_EQ(Ask<v1::ListModelsResponse>(InSession()).models_size(), 0);
}

TEST_F(ModelServiceTest, AFeatureThatCrashedStaysFailedInItsRevisionAndIsTriedInTheNext) {
  EXPECT_EQ(Create(WithFeature("crash")).features(0).status(), v1::FeatureResult::FAILED);
  Restart();
  internal::Job job;
  ASSERT_TRUE(
      job.ParseFromString(Ask<v1::ExportResponse>(InModel(R"("format": "STL")")).content()));
  EXPECT_TRUE(job.recipe().forced_failures().contains("crash"));
  Regenerate(WithFeature("block"));
  EXPECT_TRUE(JobOf(2).recipe().forced_failures().empty());
}

TEST_F(ModelServiceTest, FilesCarryOverUntilTheyAreReplaced) {
  const auto importing = [](const std::string& file) {
    return R"("document": {"features": [{"id": "i", "importStep": {"file": ")" + file + R"("}}]})";
  };
  Create(importing("a") + R"(, "files": {"a": "b25l", "b": "dHdv"})");
  Regenerate(importing("b"));
  EXPECT_EQ(JobOf(2).recipe().files().size(), 1);
  EXPECT_EQ(JobOf(2).recipe().files().at("b"), "two");
  Regenerate(R"("files": {"b": "bmV3"})");
  EXPECT_EQ(JobOf(3).recipe().files().at("b"), "new");
  Regenerate("");
  EXPECT_EQ(JobOf(4).recipe().files().at("b"), "new");
}

TEST_F(ModelServiceTest, PagesSkipNothingWhenItemsAreDeletedBetweenThem) {
  Create(kPlain);
  for (int i = 0; i < 3; ++i) Regenerate("");
  const auto first = Ask<v1::ListRevisionsResponse>(InModel(PageOfTwo("")));
  ASSERT_EQ(first.revisions_size(), 2);
  EXPECT_FALSE(first.revisions(0).has_document());
  Must(Call("DeleteRevision", InModel(R"("revision": 2)")));
  const auto last = Ask<v1::ListRevisionsResponse>(InModel(PageOfTwo(first.next_page_token())));
  ASSERT_EQ(last.revisions_size(), 2);
  EXPECT_EQ(last.revisions(0).number(), 3);
  EXPECT_EQ(last.next_page_token(), "");
}

TEST_F(ModelServiceTest, ATokenServesOnlyItsOwnList) {
  for (int i = 0; i < 3; ++i) Create(kPlain);
  const std::string next =
      PageOfTwo(Ask<v1::ListModelsResponse>(InSession(PageOfTwo(""))).next_page_token());
  EXPECT_EQ(Ask<v1::ListModelsResponse>(InSession(next)).models(0).id(), model_id_);
  EXPECT_TRUE(Refused("ListRevisions", InModel(next), "pageToken: "));
  EXPECT_TRUE(Refused("ListModels", InSession(PageOfTwo("?")), "pageToken: "));
  EXPECT_TRUE(Refused("ListSessions", R"({"pageSize": -1})", "pageSize: "));
}

TEST_F(ModelServiceTest, DeletingASessionTakesItsModelsAndNoOthers) {
  Create(kPlain);
  EXPECT_EQ(Ask<v1::GetSessionResponse>(InSession()).session().id(), session_id_);
  const std::string old_session = InSession();
  const std::string old_model = InModel();
  session_id_ = Ask<v1::CreateSessionResponse>("{}").session().id();
  Create(kPlain);
  Must(Call("DeleteSession", old_session));
  EXPECT_TRUE(Fails(Call("GetModel", old_model), kNotFound, "modelId"));
  EXPECT_EQ(Newest(), 1);
  const auto left = Ask<v1::ListSessionsResponse>("{}");
  ASSERT_EQ(left.sessions_size(), 1);
  EXPECT_EQ(left.sessions(0).id(), session_id_);
}

}  // namespace
}  // namespace toponym::server
