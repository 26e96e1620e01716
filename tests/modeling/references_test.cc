// References to sets, frames, and names in words.

#include <gmock/gmock.h>

#include "modeling/explanation.h"
#include "modeling/sets.h"
#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

const std::string kSlot = Cut("slot", Offset("XY", 20), Rectangle(25, "y", 35, 45), Length(-6));

v1::Resolution ResolveSet(const BuiltPart& part, const std::string& json) {
  v1::Reference reference;
  ParseJson(json, reference);
  return modeling::ResolveSet(reference, part.catalog(), "references[0]").value();
}

TEST(Sets, TheEdgesOfAFaceFollowTheFace) {
  const BuiltPart part(
      Document("x: 90", {Block(60, 40, 20), Cut("hole", kXY, Circle("x", 20, 5), kThrough),
                         Chamfer("bevel", 1, {R"({"edgesOf": {"at": [5, 5, 20]}})"})}));
  EXPECT_EQ(part.document().features(4).chamfer().edges(0).edges_of().name(), "face:block.end");
  EXPECT_EQ(ResolveSet(part, R"({"facesOf": "bevel"})").entities_size(), 4);
  EXPECT_EQ(ResolveSet(part.With("x", 30), R"({"facesOf": "bevel"})").entities_size(), 5);
}

TEST(Sets, ABlendPassesOverSmoothEdges) {
  const BuiltPart part(
      Document("", {Block(60, 40, 20), Fillet("round", 5, {At(0, 0, 5)}),
                    Chamfer("bevel", 1, {R"({"edgesOf": {"facesOf": "round"}})"})}));
  EXPECT_EQ(part.Feature("bevel").status(), v1::FeatureResult::OK);
  EXPECT_FALSE(part.Contains({20, 0.2, 19.8}));
}

TEST(Sets, ThePiecesOfAnEntityAreAllThatWereCutFromIt) {
  const BuiltPart part(Document("y: -5", {Block(60, 40, 20), kSlot}));
  const v1::Entity left = part.Face({5, 5, 20}), right = part.Face({55, 5, 20});
  EXPECT_EQ(Answer(ResolveSet(part, R"({"piecesOf": )" + Named(left.name()) + "}")),
            Answer("FOUND", {left, right}));
  EXPECT_EQ(ResolveSet(part, R"({"facesOf": "nothing"})").status(), v1::Resolution::UNKNOWN);
}

TEST(Sets, DemandingExactlyOneFailsASplit) {
  const BuiltPart part(
      Document("y: 10", {Block(60, 40, 20), kSlot,
                         Fillet("round", 1, {R"({"at": [5, 0, 20], "exactlyOne": true})"})}));
  EXPECT_EQ(part.Feature("round").status(), v1::FeatureResult::OK);
  EXPECT_THAT(part.With("y", -5).Feature("round").message(), HasSubstr("exactly one"));
  EXPECT_EQ(part.With("y", -5).Feature("round").status(), v1::FeatureResult::FAILED);
}

TEST(Frames, TurnWithTheirSketchAndNeverJump) {
  const std::string turned =
      R"json({"normal": [0, "sin(a)", "cos(a)"], "x": ["cos(a)", "sin(a)*cos(a)", "-sin(a)^2"]})json";
  BuiltPart before(Document("a: 0", {Extrude("block", turned, Rectangle(0, 0, 9, 5), Length(3)),
                                     Chamfer("bevel", 1, {At(9, 5, 1)})}));
  const auto cosine = [](const auto& a, const auto& b) {
    return a.empty() ? 1 : a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  };
  for (int angle = 15; angle <= 360; angle += 15) {
    const BuiltPart after = before.With("a", angle);
    for (const v1::Entity& old : before.Entities()) {
      const v1::Entity now = after.Resolve(old.name()).entities(0);
      EXPECT_EQ(now.x_direction().empty(), now.geometry() != v1::Entity::PLANE);
      EXPECT_GT(cosine(old.direction(), now.direction()), 0.9) << old.name() << angle;
      EXPECT_GT(cosine(old.x_direction(), now.x_direction()), 0.9) << old.name() << angle;
    }
    before = after;
  }
}

TEST(Frames, AnEdgeDoesNotFlipWhenItsPadIsReversed) {
  const BuiltPart part(Document("h: 20", {Block(60, 40, "h")}));
  const v1::Entity edge = part.Edge({5, 0, 20});
  EXPECT_THAT(part.With("h", -20).Resolve(edge.name()).entities(0).direction(),
              Pointwise(DoubleNear(1e-9), edge.direction()));
}

TEST(Explain, GivesEachPartAMeaningAndShowsWhatItLeaves) {
  const BuiltPart part(
      Document("", {Block(60, 40, 20), Cut("slot", kXZ, Circle(30, 20, 8), kThrough)}));
  const v1::Entity rim = part.Edge({22, 5, 20});
  const v1::ExplainResponse explained = modeling::Explain(rim.name(), part.catalog()).value();
  ASSERT_EQ(explained.parts_size(), 3);
  EXPECT_EQ(explained.parts(0).candidates_size(), part.revision().edge_count());
  EXPECT_THAT(explained.parts(1).meaning(), HasSubstr("slot sweeps from the curve c"));
  EXPECT_EQ(explained.parts(1).candidates_size(), 2);
  EXPECT_EQ(explained.parts(2).ingredient(), "feature_orientation");
  EXPECT_THAT(explained.parts(2).meaning(), HasSubstr("the sweep of slot.side(c)"));
  EXPECT_THAT(explained.parts(2).candidates(), ElementsAre(rim.id()));
  EXPECT_EQ(modeling::Explain("edge:block.end|slot.side(c){huh}", part.catalog())->parts_size(), 0);
}

}  // namespace
}  // namespace toponym::test
