// Each status, used for what it means and with its reason.

#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include "tests/naming/figures.h"
#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Resolution, ARimStaysOnItsSideOfTheSlot) {
  const BuiltPart part(RoundSlot());
  const std::string left = part.Edge({22, 5, 20}).name();
  const BuiltPart right_gone = part.With("x", 56), left_gone = part.With("x", 4);
  EXPECT_EQ(right_gone.Answer(left), Found(right_gone.Edge({48, 5, 20})));
  EXPECT_EQ(right_gone.Edge({48, 5, 20}).name(), left);
  EXPECT_EQ(left_gone.Answer(left), "DELETED");
  EXPECT_THAT(left_gone.Resolve(left).message(), HasSubstr("only on its other side"));
}

TEST(Resolution, SplitGivesAllPiecesAndTheFeatureThatPartedThem) {
  const BuiltPart split(SquareSlot()), whole = split.With("y", 30);
  const std::string top = whole.Face({5, 5, 20}).name();
  EXPECT_EQ(split.Answer(top), Answer("SPLIT", {split.Face({5, 5, 20}), split.Face({55, 5, 20})}));
  EXPECT_THAT(split.Resolve(top).message(), HasSubstr("\"slot\""));
}

TEST(Resolution, APieceMergesWhenTheSplitHeals) {
  const BuiltPart split(SquareSlot()), whole = split.With("y", 30);
  EXPECT_EQ(whole.Answer(split.Face({5, 5, 20}).name()),
            Answer("MERGED", {whole.Face({5, 5, 20})}));
}

TEST(Resolution, TheLastPieceLeftIsNotTakenForAnother) {
  const BuiltPart split(SquareSlot());
  EXPECT_EQ(split.With("x", -4).Answer(split.Face({5, 5, 20}).name()), "DELETED");
}

TEST(Resolution, ASlotThatLeavesThePartTakesOnePieceAlong) {
  for (const std::string& document : {RoundSlot(), SquareSlot()}) {
    const BuiltPart split(document), off = split.With("x", 80);
    EXPECT_EQ(off.Answer(split.Face({5, 5, 20}).name()), Answer("MERGED", {off.Face({5, 5, 20})}));
    EXPECT_EQ(off.Answer(split.Edge({5, 0, 20}).name()), Answer("MERGED", {off.Edge({5, 0, 20})}));
    EXPECT_EQ(off.Answer(split.Face({55, 5, 20}).name()), "DELETED");
    EXPECT_EQ(off.Answer(split.Edge({55, 0, 20}).name()), "DELETED");
  }
}

TEST(Resolution, ASlotThatIsLiftedOffLeavesBothPieces) {
  const BuiltPart split(
      Document("z: 20", {Block(60, 40, 20), Cut("slot", kXZ, Circle(30, "z", 8), kThrough)}));
  const BuiltPart whole = split.With("z", 30);
  for (const double x : {5, 55}) {
    EXPECT_EQ(whole.Answer(split.Face({x, 5, 20}).name()),
              Answer("MERGED", {whole.Face({x, 5, 20})}));
  }
}

TEST(Resolution, APieceThatIsCutAgainKeepsAllItsPieces) {
  const std::string slot = Cut("slot", Offset("XY", 20), Rectangle(40, -5, 45, 45), Length(-6));
  const BuiltPart once(Document("", {Block(60, 40, 20), slot}));
  const BuiltPart thrice = once.Edited(
      Document("", {Block(60, 40, 20), slot,
                    Cut("saw", Offset("XY", 20),
                        Rectangle(10, -5, 12, 45) + Rectangle(20, -5, 22, 45, "b"), Length(-6))}));
  EXPECT_EQ(thrice.Answer(once.Face({5, 5, 20}).name()),
            Answer("SPLIT",
                   {thrice.Face({5, 5, 20}), thrice.Face({15, 5, 20}), thrice.Face({30, 5, 20})}));
  EXPECT_EQ(thrice.Answer(once.Edge({5, 0, 20}).name()),
            Answer("SPLIT",
                   {thrice.Edge({5, 0, 20}), thrice.Edge({15, 0, 20}), thrice.Edge({30, 0, 20})}));
}

TEST(Resolution, ARivalIsNotTakenForAPieceWhenOneCutTrimsBoth) {
  std::vector<std::string> features = {Block(60, 40, 5),
                                       Extrude("left", kXY, Rectangle(10, 5, 20, 35), Length(25)),
                                       Extrude("right", kXY, Rectangle(35, 5, 45, 35), Length(25)),
                                       Cut("bore", kYZ, Circle(20, 15, 4), kThrough)};
  const BuiltPart ribs(Document("", features));
  features.push_back(Cut("gap", Offset("XY", 8), Rectangle(18, 0, 37, 40), Length(30)));
  const BuiltPart trimmed = ribs.Edited(Document("", features));
  EXPECT_EQ(trimmed.Answer(ribs.Face({15, 20, 19}).name()), Found(trimmed.Face({15, 20, 19})));
}

TEST(Resolution, APieceIsKnownByItsOtherNeighboursWhenItsWallGivesWayToAnother) {
  // A dovetail that sinks until the top meets its straight neck.
  const std::string dovetail = Polygon({{"foot", 20, "z"},
                                        {"right", 40, "z"},
                                        {"east", 34, "z + 8"},
                                        {"lid", 34, 30},
                                        {"west", 26, 30},
                                        {"left", 26, "z + 8"}});
  const BuiltPart high(
      Document("z: 15", {Block(60, 40, 20), Cut("slot", kXZ, dovetail, kThrough)}));
  const BuiltPart low = high.With("z", 8);
  for (const double x : {5, 55}) {
    EXPECT_EQ(low.Answer(high.Face({x, 5, 20}).name()), Found(low.Face({x, 5, 20})));
    EXPECT_EQ(low.Answer(high.Edge({x, 0, 20}).name()), Found(low.Edge({x, 0, 20})));
  }
}

TEST(Resolution, AnIslandThatGrowsOutToTheSidesIsNotWhatSurroundedIt) {
  const std::string ring = Circle(30, 30, "r", "inner") + Circle(30, 30, "r + 6", "outer");
  const BuiltPart small(
      Document("r: 10", {Block(60, 60, 10), Cut("groove", Offset("XY", 10), ring, Length(-3))}));
  const BuiltPart large = small.With("r", 40);
  EXPECT_EQ(large.Answer(small.Face({1, 1, 10}).name()), "DELETED");
  EXPECT_THAT(large.Answer(small.Face({30, 30, 10}).name()),
              EndsWith(absl::StrCat(" ", large.Face({30, 30, 10}).id())));
}

TEST(Resolution, GarbledSiblingsAreUnknown) {
  const BuiltPart split(SquareSlot());
  const std::string name = split.Face({5, 5, 20}).name();
  const size_t siblings = name.find("among");
  ASSERT_NE(siblings, std::string::npos);
  for (const char* clause : {"among}", "among more}", "among abc}", "among abcd efg}",
                             "among a a a a a a a}", "among abc def, among abc def}"}) {
    EXPECT_EQ(split.Answer(name.substr(0, siblings) + clause), "UNKNOWN") << clause;
  }
}

TEST(Resolution, MirrorImagesInTheMiddlePlaneOfARingAreToldApart) {
  const BuiltPart bolt(
      Document("h: 2", {Extrude("shank", Offset("XY", -20), Circle(0, 0, 2.9), Length("20 + h")),
                        Revolve("eye", kYZ, Circle(0, 2.55, 2.55),
                                R"("axis": {"origin": [0, 0, 10.25], "direction": [0, 1, 0]})")}));
  const BuiltPart longer = bolt.With("h", 2.2);
  for (const double y : {-2.8, 2.8}) {
    EXPECT_EQ(longer.Answer(bolt.Face({0, y, 2}).name()), Found(longer.Face({0, y, 2.2})));
  }
}

TEST(Resolution, ARimSlidesOntoAFaceThatIsFlushWithItsOwn) {
  const BuiltPart wheel(Document(
      "r: 10", {Extrude("hub", kXY, Circle(0, 0, 10), Length(8)),
                Extrude("tyre", kXY, Circle(0, 0, 20, "out") + Circle(0, 0, 10, "in"), Length(8)),
                Cut("bore", kXY, Circle(0, 0, "r"), Length(4))}));
  const BuiltPart narrower = wheel.With("r", 8);
  EXPECT_EQ(narrower.Answer(wheel.Edge({10, 0, 0}).name()),
            Answer("MERGED", {narrower.Edge({8, 0, 0})}));
}

TEST(Resolution, TheRootOfAWallThatComesFlushIsNotTheEdgeThatItLinesUpWith) {
  const BuiltPart flush(FlushBoss()), apart = flush.With("x", 50);
  EXPECT_EQ(flush.Answer(apart.Edge({50, 20, 20}).name()), "DELETED");
}

TEST(Resolution, FlushFacesMergeAndComeApartEarliestFirst) {
  const BuiltPart flush(FlushBoss()), apart = flush.With("x", 50);
  EXPECT_EQ(flush.Answer(apart.Face({50, 20, 25}).name()),
            Answer("MERGED", {flush.Face({60, 20, 5})}));
  const v1::Resolution pieces = apart.Resolve(flush.Face({60, 20, 5}).name());
  EXPECT_EQ(pieces.status(), v1::Resolution::SPLIT);
  ASSERT_EQ(pieces.entities_size(), 2);
  EXPECT_EQ(pieces.entities(0).name(), "face:block.side(east)");
}

TEST(Resolution, DeletedSaysWhichFeatureConsumedItOrIsGone) {
  const BuiltPart part(Document("", {Block(9, 9, 9), Fillet("round", 1, {At(4, 0, 9)})}));
  EXPECT_EQ(part.Resolve("edge:block.end|block.side(south)").message(), "\"round\" consumed it");
  const std::string blend = "face:round.blend(block.end|block.side(south))";
  EXPECT_EQ(part.Edited(Document("", {Block(9, 9, 9)})).Rebuilt().Resolve(blend).message(),
            "\"round\" was removed");
  v1::Document suppressed = part.document();
  suppressed.mutable_features(2)->set_suppressed(true);
  EXPECT_EQ(part.Edited(suppressed).Resolve(blend).message(), "\"round\" is suppressed");
  EXPECT_EQ(part.Edited(suppressed).Answer(blend), "DELETED");
}

TEST(Resolution, AmbiguousGivesTheCandidates) {
  const BuiltPart part(RoundSlot(Only("")));
  const v1::Entity left = part.Edge({22, 5, 20}), right = part.Edge({38, 5, 20});
  EXPECT_EQ(part.Answer(left.name()), Answer("AMBIGUOUS", {left, right}));
}

TEST(Resolution, UnknownIsForWhatIsNoNameOrNoneOfThisPart) {
  const BuiltPart part(RoundSlot());
  for (const std::string& text :
       {std::string(), std::string("Face7"), std::string("face:other.end"),
        std::string("face:block.lid"), std::string("v2:face:block.end"),
        std::string("face:block.end{by}"), std::string("edge:block.end"),
        "face:block.side" + std::string(60000, '('),
        "face:" + std::string(1 << 20, 'a') + ".end"}) {
    EXPECT_EQ(part.Answer(text), "UNKNOWN") << text.substr(0, 40);
    EXPECT_NE(part.Resolve(text).message(), "");
  }
}

TEST(Names, IdsWithAnyCharactersDoNotCollide) {
  std::vector<std::string> features;
  for (const char* id : {"a", "a.end", "a%2Eend", "a|a", "a+a", "a{+}", "a)", " a", "孔", "a\\n"}) {
    const int x = 3 * static_cast<int>(features.size());
    features.push_back(Extrude(id, kXY, Circle(x, 0, 1, id), Length(1)));
  }
  const BuiltPart part(Document("", features));
  EXPECT_EQ(part.revision().solid_count(), 10);
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Names, StayShortOnAFilletOnAFilletOnAFillet) {
  const BuiltPart part(
      Document("", {Block(60, 40, 20), Fillet("first", 8, {At(0, 0, 5)}),
                    Chamfer("second", 4, {At(30, 0, 20)}), Fillet("third", 1, {At(30, 0, 16)})}));
  EXPECT_EQ(part.Feature("third").status(), v1::FeatureResult::OK);
  EXPECT_THAT(part.Astray(), IsEmpty());
  for (const std::string& name : part.Names()) EXPECT_LE(name.size(), 200) << name;
}

TEST(Classify, SaysWhatIsMissingSplitOrSurplus) {
  const BuiltPart example = BuiltPart(SquareSlot()).With("y", 30);
  const auto classify = [&](const v1::Family& family, const BuiltPart& candidate) {
    return example.catalog().Classify(family, candidate.catalog()).value();
  };
  v1::Family family;
  EXPECT_TRUE(classify(family, example.With("x", 12)).member());
  EXPECT_GT(classify(family, example.With("y", 45)).surplus_size(), 0);
  family.add_essential("face:block.end");
  family.add_essential("face:slot.side(north)");
  const v1::ClassifyResponse through = classify(family, example.With("y", 45));
  EXPECT_FALSE(through.member());
  ASSERT_EQ(through.split_size(), 1);
  ASSERT_EQ(through.missing_size(), 1);
  EXPECT_EQ(through.missing(0).name(), "face:slot.side(north)");
}

}  // namespace
}  // namespace toponym::test
