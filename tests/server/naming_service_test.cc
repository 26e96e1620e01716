// Lookups, picks and families, on the real worker.
#include <absl/strings/str_cat.h>

#include "tests/server/api_fixture.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

// A disc with a hole: a solid, 4 faces and 4 edges. At x = 50 the hole is off the disc.
constexpr char kWasher[] = R"json("document": {"parameters": {"x": 0, "h": 5}, "features": [
  {"id": "outline", "sketch": {"plane": {"named": "XY"}, "curves": [
    {"id": "c", "circle": {"center": [0, 0], "radius": 20}}]}},
  {"id": "disc", "extrude": {"sketch": "outline", "length": "h"}},
  {"id": "bore", "sketch": {"plane": {"named": "XY"}, "curves": [
    {"id": "c", "circle": {"center": ["x", 0], "radius": 4}}]}},
  {"id": "hole", "extrude": {"sketch": "bore", "operation": "CUT", "to": {"all": true}}}]})json";
constexpr char kPickWall[] = R"("entities": [{"kind": "FACE", "at": [0, 4, 2]}])";
constexpr char kMoveHoleOff[] = R"("parameters": {"x": 50})";

class NamingServiceTest : public ApiFixture {
 protected:
  NamingServiceTest() : ApiFixture(REAL_WORKER) {
    Create(kWasher);
    wall_ = Ask<v1::EntityToNameResponse>(InModel(kPickWall)).entities(0);
  }

  v1::ListEntitiesResponse List(const std::string& fields = "") {
    return Ask<v1::ListEntitiesResponse>(InModel(fields));
  }

  v1::Resolution ResolveWall(int revision) {
    v1::NameToEntityRequest request;
    request.set_model_id(model_id_);
    request.set_revision(revision);
    request.add_names(wall_.name());
    return Ask<v1::NameToEntityResponse>(json::Print(request)).resolutions(0);
  }

  // The family is the parts that have the hole's wall.
  std::string Membership(int example, const std::string& candidate) {
    auto request = FromJson<v1::ClassifyRequest>(R"({"candidate": {)" + candidate + "}}");
    request.mutable_family()->set_model_id(model_id_);
    request.mutable_family()->set_revision(example);
    request.mutable_family()->add_essential(wall_.name());
    return json::Print(request);
  }
  v1::ClassifyResponse Classify(int example, const std::string& candidate) {
    return Ask<v1::ClassifyResponse>(Membership(example, candidate));
  }

  void StopWorkers() { workers_->Stop({}); }

  v1::Entity wall_;
};

TEST_F(NamingServiceTest, EachRevisionAnswersForItself) {
  EXPECT_EQ(wall_.geometry(), v1::Entity::CYLINDER);
  Regenerate(kMoveHoleOff);
  EXPECT_EQ(ResolveWall(0).status(), v1::Resolution::DELETED);
  EXPECT_EQ(ResolveWall(1).status(), v1::Resolution::FOUND);
}

TEST_F(NamingServiceTest, LookupsNeedNoWorker) {
  Restart();
  StopWorkers();
  EXPECT_EQ(List().entities_size(), 9);
  EXPECT_EQ(ResolveWall(1).entities(0).id(), wall_.id());
  const std::string by_id = absl::StrCat(R"("entities": [{"id": )", wall_.id(), "}]");
  EXPECT_EQ(Ask<v1::EntityToNameResponse>(InModel(by_id)).entities(0).name(), wall_.name());
  EXPECT_TRUE(Fails(Call("EntityToName", InModel(kPickWall)), kUnavailable, "stopping"));
}

TEST_F(NamingServiceTest, ALostSnapshotIsMadeAgainAndKept) {
  const std::string before = json::Print(List());
  for (const char* lost : {"", "damaged"}) {
    Must(store_->ReplaceSnapshot({model_id_, 1}, lost));
    Restart();
    EXPECT_EQ(json::Print(List()), before);
  }
  Restart();
  StopWorkers();
  EXPECT_EQ(json::Print(List()), before);
}

TEST_F(NamingServiceTest, ADeletedRevisionIsNotAnsweredFromMemory) {
  Regenerate(kMoveHoleOff);
  Must(Call("DeleteRevision", InModel(R"("revision": 1)")));
  EXPECT_TRUE(Fails(Call("ListEntities", InModel(R"("revision": 1)")), kNotFound, "no revision 1"));
}

TEST_F(NamingServiceTest, IdsAndPicksKeepTheirOrder) {
  const auto named = Ask<v1::EntityToNameResponse>(
      InModel(R"("entities": [{"id": 1}, {"kind": "FACE", "at": [0, 4, 2]}, {"id": 9}])"));
  ASSERT_EQ(named.entities_size(), 3);
  EXPECT_EQ(named.entities(0).kind(), v1::Entity::SOLID);
  EXPECT_EQ(named.entities(1).name(), wall_.name());
  EXPECT_EQ(named.entities(2).id(), 9);
}

TEST_F(NamingServiceTest, ABadSelectorIsCitedByItsPlace) {
  for (const char* bad :
       {R"({})", R"({"id": 10})", R"({"id": -1})", R"({"id": 1, "kind": "EDGE"})",
        R"({"id": 1, "at": [0, 4, 2]})", R"({"at": [0, 4, 2]})",
        R"({"kind": "FACE", "at": [0, 4]})", R"({"kind": "FACE", "at": [0, 0, 99]})"}) {
    const std::string selectors = absl::StrCat(R"("entities": [{"id": 1}, )", bad, "]");
    EXPECT_TRUE(Refused("EntityToName", InModel(selectors), "entities[1]")) << bad;
  }
}

TEST_F(NamingServiceTest, LaterPagesStayOnTheRevisionOfTheFirst) {
  const std::string faces = R"("kind": "FACE", "pageSize": 2)";
  const auto first = List(faces);
  Regenerate(kMoveHoleOff);
  const std::string next = faces + R"(, "pageToken": ")" + first.next_page_token() + "\"";
  const auto last = List(next);
  EXPECT_EQ(last.revision(), 1);
  ASSERT_EQ(last.entities_size(), 2);
  EXPECT_EQ(last.entities(0).id(), first.entities(1).id() + 1);
  EXPECT_EQ(last.next_page_token(), "");
  EXPECT_TRUE(Refused("ListEntities", InModel(next + R"(, "revision": 2)"), "from revision 1"));
}

TEST_F(NamingServiceTest, LocatesPoints) {
  const auto located = Ask<v1::ClassifyPointsResponse>(
      InModel(R"("points": [{"at": [10, 0, 2]}, {"at": [0, 0, 2]}, {"at": [10, 0, 5]}])"));
  EXPECT_EQ(json::Print(located),
            R"({"results":[{"location":"INSIDE"},{"location":"OUTSIDE"},{"location":"ON"}]})");
}

TEST_F(NamingServiceTest, ClassifiesAVariantWithoutStoringIt) {
  EXPECT_TRUE(Classify(1, R"("parameters": {"x": 5})").member());
  const auto off = Classify(1, kMoveHoleOff);
  EXPECT_FALSE(off.member());
  ASSERT_EQ(off.missing_size(), 1);
  EXPECT_EQ(off.missing(0).name(), wall_.name());
  EXPECT_EQ(Classify(1, R"("parameters": {"h": 0})").failed_features(0).id(), "disc");
  EXPECT_EQ(Regenerate("").number(), 2);
}

TEST_F(NamingServiceTest, AVariantIsOfTheExampleUnlessARevisionIsGiven) {
  Regenerate(kMoveHoleOff);
  EXPECT_FALSE(Classify(1, "").member());
  EXPECT_TRUE(Classify(1, R"("parameters": {"h": 8})").member());
  EXPECT_FALSE(Classify(1, R"("revision": 2, "parameters": {"h": 8})").member());
}

TEST_F(NamingServiceTest, ClassifyErrorsSayWhichSideIsWrong) {
  EXPECT_TRUE(Fails(Call("Classify", Membership(7, "")), kNotFound, "family.revision: "));
  EXPECT_TRUE(Fails(Call("Classify", Membership(1, R"("modelId": "x")")), kNotFound,
                    "candidate.modelId: "));
  EXPECT_TRUE(Refused("Classify", Membership(1, R"("parameters": {"y": 1})"),
                      R"(candidate.parameters["y"])"));
}

}  // namespace
}  // namespace toponym::server
