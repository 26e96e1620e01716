// Edits as calls, on the real worker.
#include <future>
#include <numbers>
#include <string>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "tests/server/api_fixture.h"
#include "tests/support/recipes.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

constexpr double kBlock = 60 * 40 * 20, kSlot = std::numbers::pi * 8 * 8 * 40 / 2;
constexpr char kRim[] = "edge:block.end|slot.side(c){+}";
constexpr char kWiden[] = R"({"set": {"parameter": "w", "value": 120}})";
constexpr char kBevel[] =
    R"({"id": "bevel", "chamfer": {"distance": 2, "edges": [{"at": [0, 9, 0]}]}})";

std::string Edits(const std::string& edits, const std::string& more = "") {
  return absl::StrCat(R"("edits": [)", edits, "]", more.empty() ? "" : ", ", more);
}

std::string Order(const v1::Revision& revision) {
  return absl::StrJoin(revision.features(), " ",
                       [](std::string* out, const v1::FeatureResult& one) { *out += one.id(); });
}

class EditTest : public ApiFixture {
 protected:
  EditTest() : ApiFixture(REAL_WORKER) {
    Create(R"("document": )" +
           test::Document("w: 60, x: 30", {test::Block("w", 40, 20),
                                           test::Cut("slot", test::kXZ, test::Circle("x", 20, 8),
                                                     test::kThrough)}));
  }

  v1::EditResponse Answer(const std::string& edits, const std::string& more = "") {
    return Ask<v1::EditResponse>(InModel(Edits(edits, more)));
  }
  v1::Revision Apply(const std::string& edits) { return Answer(edits).revision(); }
  v1::Revision Revert(int number) {
    return Ask<v1::RevertResponse>(InModel(absl::StrCat(R"("revision": )", number))).revision();
  }
  v1::Revision Newest() { return Ask<v1::GetRevisionResponse>(InModel()).revision(); }
  v1::Resolution::Status StatusOf(const std::string& name) {
    return Ask<v1::NameToEntityResponse>(InModel(R"("names": [")" + name + R"("])"))
        .resolutions(0)
        .status();
  }
};

TEST_F(EditTest, SetsCreatesAndRemovesParameters) {
  EXPECT_NEAR(Apply(kWiden).volume(), 2 * kBlock - kSlot, 1e-6);
  EXPECT_NEAR(Apply(R"({"set": {"parameter": "w", "value": "3 * k"}},
                       {"set": {"parameter": "k", "value": 60, "create": true}})")
                  .volume(),
              3 * kBlock - kSlot, 1e-6);
  const v1::Revision last = Apply(absl::StrCat(R"({"remove": {"parameter": "k"}}, )", kWiden));
  EXPECT_EQ(last.number(), 4);
  EXPECT_FALSE(last.document().parameters().contains("k"));
}

TEST_F(EditTest, InsertsMovesReplacesAndRemovesFeatures) {
  v1::Revision revision =
      Apply(absl::StrCat(R"({"insert": {"after": "block", "feature": )", kBevel, "}}"));
  EXPECT_EQ(Order(revision), "block_sketch block bevel slot_sketch slot");
  EXPECT_NEAR(revision.volume(), kBlock - kSlot - 2 * 40, 1e-6);
  const std::string edge = revision.document().features(2).chamfer().edges(0).name();

  EXPECT_EQ(Order(Apply(R"({"move": {"feature": "bevel"}})")),
            "block_sketch block slot_sketch slot bevel");
  EXPECT_EQ(Order(Apply(R"({"move": {"feature": "slot_sketch", "before": "block_sketch"}})")),
            "slot_sketch block_sketch block slot bevel");

  revision =
      Apply(R"({"replace": {"feature": )" + test::Chamfer("bevel", 4, {test::Named(edge)}) + "}}");
  EXPECT_NEAR(revision.volume(), kBlock - kSlot - 8 * 40, 1e-6);

  // After the first of these alone, the cut would have no sketch.
  revision = Apply(R"({"remove": {"feature": "slot_sketch"}}, {"remove": {"feature": "slot"}})");
  EXPECT_EQ(Order(revision), "block_sketch block bevel");
  EXPECT_EQ(StatusOf(kRim), v1::Resolution::DELETED);
}

TEST_F(EditTest, SuppressesAFeatureAndBringsItBack) {
  EXPECT_NEAR(Apply(R"({"suppress": {"feature": "slot"}})").volume(), kBlock, 1e-6);
  EXPECT_EQ(StatusOf(kRim), v1::Resolution::DELETED);
  Apply(R"({"suppress": {"feature": "slot", "lift": true}})");
  EXPECT_EQ(StatusOf(kRim), v1::Resolution::FOUND);
}

TEST_F(EditTest, OneBadEditIsCitedAndUndoesThoseBeforeIt) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"{}", "edits[1]: give one of"},
      {R"({"set": {"parameter": "W", "value": 1}})", "edits[1].set.parameter: "},
      {R"({"set": {"parameter": "w", "value": 1, "create": true}})", "already one called"},
      {R"({"set": {"parameter": "x"}})", "edits[1].set.value: "},
      {R"({"set": {"parameter": "x", "value": "1 +"}})", "edits[1].set: "},
      {R"({"insert": {}})", "edits[1].insert.feature: "},
      {R"({"insert": {"feature": {"id": "slot"}}})", "already a feature \"slot\""},
      {R"({"insert": {"feature": {"id": "a"}, "before": "slit"}})", "edits[1].insert.before: "},
      {R"({"insert": {"feature": {"id": "a", "extrude": {"sketch": "no", "length": 1}}}})",
       "edits[1].insert.feature.extrude.sketch: "},
      {R"({"replace": {"feature": {"id": "slit"}}})", "edits[1].replace.feature.id: "},
      {R"({"move": {"feature": "slot", "after": "slot"}})", "after itself"},
      {R"({"move": {"feature": "slot", "before": "slot_sketch"}})", ".extrude.sketch: "},
      {R"({"suppress": {"feature": "slit"}})", "edits[1].suppress.feature: "},
      {R"({"remove": {}})", "edits[1].remove: "},
      {R"({"remove": {"parameter": "x"}})", "document.features[2]"}};
  for (const auto& [edit, text] : cases) {
    EXPECT_TRUE(Refused("Edit", InModel(Edits(absl::StrCat(kWiden, ", ", edit))), text)) << edit;
  }
  EXPECT_TRUE(Refused("Edit", InModel(), "edits: "));
  EXPECT_TRUE(
      Refused("Edit", InModel(Edits(kWiden, R"("mesh": {"tolerance": -1})")), "mesh.tolerance: "));
  EXPECT_EQ(Newest().number(), 1);
}

TEST_F(EditTest, OfEditsOnOneBaseOnlyOneIsTaken) {
  const std::string request = InModel(Edits(kWiden, R"("baseRevision": 1)"));
  std::vector<std::future<bool>> calls(4);
  for (auto& call : calls) {
    call = std::async(std::launch::async, [&] { return Call("Edit", request).ok(); });
  }
  int taken = 0;
  for (auto& call : calls) taken += call.get() ? 1 : 0;
  EXPECT_EQ(taken, 1);
  constexpr char kStale[] = "baseRevision: the newest revision is 2, not 1";
  EXPECT_TRUE(Fails(Call("Edit", request), kAborted, kStale));
  EXPECT_TRUE(Fails(Call("Regenerate", InModel(R"("baseRevision": 1)")), kAborted, kStale));
  EXPECT_TRUE(
      Fails(Call("Revert", InModel(R"("revision": 1, "baseRevision": 1)")), kAborted, kStale));
  EXPECT_EQ(Newest().number(), 2);
}

TEST_F(EditTest, ADryRunShowsWhatTheEditWouldDoAndStoresNothing) {
  constexpr char kOffTheSide[] = R"({"set": {"parameter": "x", "value": 0}})";
  const std::string wanted =
      absl::StrCat(R"("mesh": {}, "names": ["face:block.end", "edge:block.end|slot.side(c){-}", ")",
                   kRim, "\"]");
  v1::EditResponse tried = Answer(kOffTheSide, R"("dryRun": true, )" + wanted);
  EXPECT_EQ(tried.revision().number(), 0);
  EXPECT_NEAR(tried.revision().volume(), kBlock - kSlot / 2, 1e-6);
  EXPECT_EQ(tried.mesh().faces_size(), 7);
  EXPECT_NE(tried.resolutions(1).status(), tried.resolutions(2).status());
  EXPECT_EQ(Newest().number(), 1);

  v1::EditResponse done = Answer(kOffTheSide, wanted);
  EXPECT_EQ(done.revision().number(), 2);
  tried.clear_revision();
  done.clear_revision();
  EXPECT_EQ(json::Print(tried), json::Print(done));
}

TEST_F(EditTest, RevertingBringsBackTheOldNamesAndRetiresTheNew) {
  Apply(absl::StrCat(R"({"insert": {"feature": )", kBevel, "}}"));
  const auto entities = [&] {
    auto listed = Ask<v1::ListEntitiesResponse>(InModel());
    listed.clear_revision();
    return json::Print(listed);
  };
  const std::string before = entities();
  // In two edits, so that the second chamfer is not taken for the first under a new id.
  Apply(R"({"remove": {"feature": "bevel"}})");
  Apply(R"({"insert": {"feature": )" + test::Chamfer("other", 2, {test::At(0, 9, 0)}) + "}}");
  const std::string newer =
      Ask<v1::EntityToNameResponse>(InModel(R"("entities": [{"kind": "FACE", "at": [1, 9, 1]}])"))
          .entities(0)
          .name();

  EXPECT_EQ(Revert(2).number(), 5);
  EXPECT_EQ(entities(), before);
  EXPECT_EQ(StatusOf(newer), v1::Resolution::DELETED);
  Revert(4);
  EXPECT_EQ(StatusOf(newer), v1::Resolution::FOUND);
  EXPECT_TRUE(Refused("Revert", InModel(), "revision: "));
  EXPECT_TRUE(Fails(Call("Revert", InModel(R"("revision": 9)")), kNotFound, "revision: "));
}

TEST_F(EditTest, RevertingBringsBackAReplacedFile) {
  const auto file = [&] {
    const auto exported = Ask<v1::ExportResponse>(InModel(R"("format": "STEP")"));
    return R"("files": {"a.step": ")" + absl::Base64Escape(exported.content()) + "\"}";
  };
  const std::string narrow = file();
  Apply(kWiden);
  const std::string wide = file();
  Create(R"("document": )" + test::Document("", {test::Import("base", "a.step")}) + ", " + narrow);
  const v1::EditResponse replaced = Answer("", R"("mesh": {}, )" + wide);
  EXPECT_NEAR(replaced.revision().volume(), 2 * kBlock - kSlot, 1e-3);
  EXPECT_EQ(replaced.mesh().faces_size(), 8);
  EXPECT_NEAR(Revert(1).volume(), kBlock - kSlot, 1e-3);
  EXPECT_NEAR(Regenerate("").volume(), kBlock - kSlot, 1e-3);
}

}  // namespace
}  // namespace toponym::server
