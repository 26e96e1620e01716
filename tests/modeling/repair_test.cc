// Identities that an edit erases, and how they come back.

#include <gmock/gmock.h>

#include "modeling/rebind.h"
#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

std::string Pad(const std::string& id, const std::string& curves) {
  return Extrude(id, kXY, curves, Length(20));
}

std::string Bevelled(const std::string& curves, const std::string& id = "block") {
  return Document(
      "w: 60", {Pad(id, curves), Chamfer("bevel", 3, {Named("edge:block.end|block.side(east)")})});
}

const std::string kOutline = Rectangle(0, 0, "w", 40);

BuiltPart Rebound(const BuiltPart& part, const v1::Match& match) {
  v1::RebindRequest request;
  *request.add_matches() = match;
  v1::Document document = part.document();
  EXPECT_TRUE(modeling::Rebind(request, document).ok());
  return part.Edited(document);
}

TEST(Repair, ARedrawnCurveIsMatchedOnceAndWrittenDown) {
  const BuiltPart part(Bevelled(kOutline));
  const BuiltPart redrawn = part.Edited(
      Bevelled(Polygon({{"south", 0, 0}, {"again", 70, 0}, {"north", 72, 40}, {"west", 0, 40}})));
  ASSERT_EQ(redrawn.revision().new_matches_size(), 1);
  EXPECT_EQ(redrawn.revision().new_matches(0).curve(), "again");
  EXPECT_EQ(redrawn.revision().new_matches(0).known_as(), "east");

  const BuiltPart elsewhere = redrawn.Rebuilt();
  EXPECT_THAT(elsewhere.revision().new_matches(), IsEmpty());
  EXPECT_EQ(elsewhere.Answer("face:block.side(east)"), Found(elsewhere.Face({71, 20, 5})));
  EXPECT_TRUE(elsewhere.Resolve("face:block.side(east)").rests_on_match());
  EXPECT_TRUE(elsewhere.Resolve(part.Face({58.5, 20, 18.5}).name()).rests_on_match());
  EXPECT_FALSE(elsewhere.Resolve("face:block.side(west)").rests_on_match());
}

TEST(Repair, AWholeSketchRedrawnAtAnotherSizeKeepsEveryName) {
  const BuiltPart part(Bevelled(kOutline));
  const BuiltPart twice = part.Edited(Bevelled(Rectangle(1, 1, 70, 45, "new_")))
                              .Edited(Bevelled(Rectangle(1, 1, 70, 45, "newer_")));
  EXPECT_EQ(twice.Names(), part.Names());
  EXPECT_THAT(twice.Edited(Bevelled(kOutline)).document().matches(), IsEmpty());
}

TEST(Repair, ASplitLineLeadsToItsPieces) {
  const BuiltPart part(Bevelled(kOutline));
  for (const char* first : {"south", "left"}) {
    const BuiltPart notched = part.Edited(Bevelled(Polygon({{first, 0, 0},
                                                            {"in", 20, 0},
                                                            {"out", 25, 5},
                                                            {"right", 30, 0},
                                                            {"east", "w", 0},
                                                            {"north", "w", 40},
                                                            {"west", 0, 40}})));
    EXPECT_EQ(notched.Answer("face:block.side(south)"),
              Answer("SPLIT", {notched.Face({5, 0, 5}), notched.Face({50, 0, 5})}));
    EXPECT_THAT(notched.Astray(), IsEmpty());
  }
}

TEST(Repair, ARenamedFeatureKeepsEveryName) {
  const BuiltPart part(Bevelled(kOutline)), renamed = part.Edited(Bevelled(kOutline, "base"));
  EXPECT_EQ(renamed.Names(), part.Names());
  EXPECT_TRUE(renamed.Resolve("face:block.end").rests_on_match());
  EXPECT_EQ(renamed.Answer("face:base.end"), renamed.Answer("face:block.end"));
}

TEST(Repair, ANewcomerDoesNotTakeOverAnIdThatNamesUse) {
  const BuiltPart renamed = BuiltPart(Document("w: 60", {Pad("block", kOutline)}))
                                .Edited(Document("w: 60", {Pad("base", kOutline)}));
  const BuiltPart both =
      renamed.Edited(Document("w: 60", {Pad("base", kOutline), Pad("block", Circle(90, 0, 5))}));
  EXPECT_EQ(both.Answer("face:block.end"), Found(both.Face({5, 5, 20})));
  EXPECT_EQ(both.Face({90, 0, 20}).name(), "face:block-2.end");
  EXPECT_EQ(both.Rebuilt().Names(), both.Names());
}

TEST(Repair, AnUnclearMatchIsOnlyProposedUntilItIsAccepted) {
  const auto drilled = [](const std::string& holes) {
    return Document("", {Block(60, 40, 20), Cut("holes", kXY, holes, kThrough)});
  };
  const BuiltPart moved =
      BuiltPart(drilled(Circle(10, 10, 4, "old")))
          .Edited(drilled(Circle(50, 30, 4, "far") + Circle(20, 10, 4, "near")));
  EXPECT_EQ(moved.Answer("face:holes.side(old)"), "DELETED");
  ASSERT_EQ(moved.revision().proposals_size(), 1);
  const v1::Proposal& proposal = moved.revision().proposals(0);
  ASSERT_EQ(proposal.candidates_size(), 2);
  EXPECT_GT(proposal.candidates(0).score(), proposal.candidates(1).score());

  const BuiltPart accepted = Rebound(moved, proposal.candidates(0).match());
  EXPECT_EQ(accepted.Answer("face:holes.side(old)"), Found(accepted.Face({24, 10, 5})));
  EXPECT_EQ(accepted.Answer("face:holes.side(near)"), Found(accepted.Face({24, 10, 5})));

  v1::Match undone = proposal.candidates(0).match();
  undone.set_known_as("near");
  EXPECT_EQ(Rebound(accepted, undone).Answer("face:holes.side(old)"), "DELETED");
}

TEST(Repair, RebindRefusesAnIdInUseOrACurveThatIsNotThere) {
  const auto refusal = [](const std::string& match) {
    v1::Document document = BuiltPart(Bevelled(kOutline)).document();
    v1::RebindRequest request;
    ParseJson(match, *request.add_matches());
    return std::string{modeling::Rebind(request, document).message()};
  };
  EXPECT_THAT(refusal(R"({"feature": "block", "curve": "east", "knownAs": "west"})"),
              HasSubstr("matches[0].knownAs"));
  EXPECT_THAT(refusal(R"({"feature": "block", "curve": "up", "knownAs": "x"})"),
              HasSubstr("no curve"));
}

TEST(Repair, ALostReferenceComesBackToLife) {
  const BuiltPart part(
      Document("x: 30", {Block(60, 40, 20), Cut("slot", kXZ, Circle("x", 20, 8), kThrough),
                         Fillet("blend", 2, {At(22, 20, 20)})}));
  const BuiltPart lost = part.With("x", 4);
  EXPECT_THAT(lost.Feature("blend").message(), HasSubstr("edges[0]: edge:block.end|slot.side(c){"));
  EXPECT_EQ(lost.With("x", 30).Names(), part.Names());
}

}  // namespace
}  // namespace toponym::test
