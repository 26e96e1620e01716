// Figures are those of Capoyleas, Chen and Hoffmann, "Generic Naming in Generative,
// Constraint-Based Design".
#include <gmock/gmock.h>

#include "tests/dialects/sample.h"

namespace toponym::dialects_test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

Sample RoundSlot(double x) { return {Block(), Slot("slot", Circle(x, 20, 8))}; }

TEST(Capoyleas, Figure1ARimDoesNotJumpWhenTheSlotMoves) {
  const Sample before = RoundSlot(30), moved = RoundSlot(46), at_the_side = RoundSlot(2);
  const std::string left = before.Write(CAPOYLEAS, before.Edge(22, 20, 20));
  EXPECT_THAT(left, StartsWith("[[block.end_f, slot.f(c)], ["));
  EXPECT_EQ(moved.Read(CAPOYLEAS, left), Found(moved.Edge(38, 20, 20)));
  EXPECT_EQ(at_the_side.Read(CAPOYLEAS, left), Deleted());
}

TEST(Capoyleas, Figure3CreatedElementsAreNamedFromTheSketch) {
  const Sample block = {Block()};
  EXPECT_EQ(block.Write(CAPOYLEAS, block.Vertex(60, 0, 20)), "block.end_v(south, east)");
  EXPECT_EQ(block.Write(CAPOYLEAS, block.Edge(60, 0, 10)),
            "[block.e(v(south, east)), [block.end_v(south, east), block.start_v(south, east), +1], "
            "[block, {[block.f(east), -], [block.f(south), +]}]]");
  EXPECT_EQ(block.Write(CAPOYLEAS, block.Face(30, 0, 10)),
            "[block.f(south), {block.e(v(south, east)), block.e(v(west, south)), "
            "block.end_e(south), block.start_e(south)}]");
}

TEST(Capoyleas, Figure4ReducedContextTellsPiecesApart) {
  const Sample before = RoundSlot(30);
  const std::string left = before.Write(CAPOYLEAS, before.Face(5, 20, 20));
  EXPECT_THAT(left, EndsWith(", [[0, block.end_f, 1], [1, block.end_e(west), 1]]]"));
  // The face has another edge now, so only the context can choose.
  const Sample drilled = {Block(), Slot("slot", Circle(30, 20, 8)),
                          Pocket("hole", kXY, Circle(10, 10, 3), 20)};
  EXPECT_EQ(drilled.Read(CAPOYLEAS, left), Found(drilled.Face(5, 20, 20)));
}

TEST(Capoyleas, Figure6TheEndsOfAToroidalHoleAreInAndOut) {
  const Sample part = {Pad("block", Offset("XY", -10), Rectangle(-30, 0, 30, 30), 20),
                       Turned("hole", Circle(15, 0, 4), R"("operation": "CUT")")};
  EXPECT_EQ(part.Write(CAPOYLEAS, part.Edge(15, 0, 4)),
            "[[block.f(south), hole.f(c)], [], [hole, {[hole.f(c), in]}]]");
  EXPECT_EQ(part.Write(CAPOYLEAS, part.Edge(-15, 0, 4)),
            "[[block.f(south), hole.f(c)], [], [hole, {[hole.f(c), out]}]]");
}

TEST(Capoyleas, Figure9FeatureOrientationTellsVerticesWithOneCycleApart) {
  const Sample part = {Pad("disc", kXY, Circle(0, 0, 10), 20), Slot("slot", Circle(0, 20, 6))};
  EXPECT_EQ(part.Write(CAPOYLEAS, part.Vertex(-6, -8, 20)),
            "[[disc.end_f, disc.f(c), slot.f(c)], M, [slot, {[disc.end_f, 0], [disc.f(c), -]}]]");
  EXPECT_EQ(part.Write(CAPOYLEAS, part.Vertex(6, 8, 20)),
            "[[disc.end_f, disc.f(c), slot.f(c)], M, [slot, {[disc.end_f, 0], [disc.f(c), +]}]]");
  const std::string from_another_face =
      "[[slot.f(c),disc.end_f,disc.f(c)],M,[slot,{[disc.f(c),+],[disc.end_f,0]}]]";
  EXPECT_EQ(part.Read(CAPOYLEAS, from_another_face), Found(part.Vertex(6, 8, 20)));
}

TEST(Capoyleas, AnEdgeMayBeGivenEitherWayRound) {
  const Sample part = {Block(), Slot("slot", Rectangle(20, 10, 40, 30))};
  const auto with_sense = [](const std::string& sense) {
    return "[block.end_e(south), [block.end_v(west, south), [[block.end_f, block.f(south), "
           "slot.f(west)], M, [slot, {[block.end_f, 0], [block.f(south), -]}]], " +
           sense + "], [block, {[block.end_f, 0], [block.f(south), out]}]]";
  };
  const int left = part.Edge(10, 0, 20), right = part.Edge(50, 0, 20);
  EXPECT_EQ(part.Read(CAPOYLEAS, with_sense("+1")), Found(left));
  EXPECT_EQ(part.Read(CAPOYLEAS, with_sense("-1")), (Answer{Status::AMBIGUOUS, {left, right}}));
}

TEST(Capoyleas, AFaceThatIsSplitLaterIsAmbiguous) {
  const Sample whole = {Block()}, split = RoundSlot(30);
  EXPECT_EQ(split.Read(CAPOYLEAS, whole.Write(CAPOYLEAS, whole.Face(5, 20, 20))),
            (Answer{Status::AMBIGUOUS, {split.Face(5, 20, 20), split.Face(55, 20, 20)}}));
}

TEST(Capoyleas, AMergedFaceKeepsOnlyItsEarliestName) {
  const auto with_wing = [](double height) {
    return Sample{Block(), Pad("wing", kXY, Rectangle(60, 10, 80, 30), height)};
  };
  const Sample apart = with_wing(10), merged = with_wing(20);
  EXPECT_THAT(merged.Write(CAPOYLEAS, merged.Face(70, 20, 20)), StartsWith("[block.end_f, {"));
  EXPECT_EQ(merged.Read(CAPOYLEAS, apart.Write(CAPOYLEAS, apart.Face(70, 20, 10))), Deleted());
}

TEST(Capoyleas, SymmetryFoilsIt) {
  // A cross bore goes through both walls of a tube, and leaves two faces that differ in nothing.
  const Sample part = {Pad("tube", kXY, Circle(0, 0, 20) + Circle(0, 0, 10, "bore"), 20),
                       Slot("cross", Circle(0, 10, 3))};
  const int near = part.Face(0, -15, 13), far = part.Face(0, 15, 13);
  EXPECT_THAT(part.Spell(CAPOYLEAS, near).warning(), HasSubstr("2 entities fit it"));
  EXPECT_EQ(part.Read(CAPOYLEAS, part.Write(CAPOYLEAS, near)),
            (Answer{Status::AMBIGUOUS, {near, far}}));
}

}  // namespace
}  // namespace toponym::dialects_test
