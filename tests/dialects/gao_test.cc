// Figures are those of Gao and others, "A New Mechanism of Naming Topological Entities for Semantic
// Feature Operations".
#include <absl/strings/str_join.h>
#include <gmock/gmock.h>

#include "tests/dialects/sample.h"

namespace toponym::dialects_test {
namespace {

using testing::EndsWith;
using testing::UnorderedElementsAre;

std::string Cylinder() { return Pad("cylinder", kXY, Circle(0, 0, 10), 20); }

TEST(Gao, Figure1ACylinderHasATopASideAndABottom) {
  const Sample part = {Cylinder()};
  EXPECT_EQ(part.Write(GAO, part.Face(0, 0, 20)), "(cylinder, 0, 0, 0, 0, 1)");
  EXPECT_EQ(part.Write(GAO, part.Face(10, 0, 10)), "(cylinder, 1, 1, 1, 0, 1)");
  EXPECT_EQ(part.Write(GAO, part.Face(0, 0, 0)), "(cylinder, -1, 0, 0, 0, 1)");
}

TEST(Gao, Figure3ARotationIsNumberedFromTheEdgeThatStartsNearestTheAxis) {
  const std::string diamond = Line("a", 30, 10, 20, 20) + Line("d", 20, 0, 30, 10) +
                              Line("c", 20, 0, 10, 10) + Line("b", 20, 20, 10, 10);
  const Sample part = {Turned("rotate", diamond, R"("angle": 270)")};
  EXPECT_EQ(part.Write(GAO, part.Face(0, 15, 5)), "(rotate, 2, 1, 270, 0, 1)");
  EXPECT_EQ(part.Write(GAO, part.Face(0, 25, 5)), "(rotate, 2, 2, 270, 0, 1)");
  EXPECT_EQ(part.Write(GAO, part.Face(0, 25, 15)), "(rotate, 2, 3, 270, 0, 1)");
  EXPECT_EQ(part.Write(GAO, part.Face(0, 15, 15)), "(rotate, 2, 4, 270, 0, 1)");
}

TEST(Gao, AnEdgeOnTheAxisGetsNoNumber) {
  const Sample part = {Turned("rotate", Rectangle(0, 0, 10, 20))};
  EXPECT_EQ(part.Write(GAO, part.Face(5, 0, 0)), "(rotate, 2, 1, 360, 0, 1)");
  EXPECT_EQ(part.Write(GAO, part.Face(5, 0, 20)), "(rotate, 2, 3, 360, 0, 1)");
}

TEST(Gao, Figure4AnEdgeHasAdjacentFacesAndEndFaces) {
  const Sample part = {Block(),
                       Pocket("blindslot", Offset("XY", 10), Rectangle(20, -5, 40, 15), 20)};
  const std::string adjacent = "((block, 0, 0, 0, 0, 1), (block, 1, 1, 1, 0, 1))";
  const std::string father =
      "(" + adjacent + ", ((block, 1, 2, 1, 0, 1), (block, 1, 4, 1, 0, 1)), 0, 0)";
  const std::string ends = "((block, 1, 4, 1, 0, 1), (blindslot, 1, 4, 1, 0, 1))";
  const int e1 = part.Edge(10, 0, 20);
  EXPECT_EQ(part.Write(GAO, e1), "(" + father + ", " + adjacent + ", " + ends + ", 1)");
  EXPECT_EQ(part.Read(GAO, "(" + adjacent + ", " + ends + ", 0, 1)"), Found(e1));
  EXPECT_EQ(part.Read(GAO, father), (Answer{Status::SPLIT, {e1, part.Edge(50, 0, 20)}}));
}

TEST(Gao, Figure5ReferenceLinesTellParallelEdgesAndTheirVerticesApart) {
  const Sample part = {Cylinder(), Slot("roundslot", Circle(0, 20, 6))};
  const std::string faces =
      "(((cylinder, 0, 0, 0, 1, 0), (roundslot, 1, 1, 1, 0, 1)), "
      "((cylinder, 1, 1, 1, 0, 1), (cylinder, 1, 1, 1, 0, 1)), ";
  const int e1 = part.Edge(-6, 0, 20), e2 = part.Edge(6, 0, 20);
  EXPECT_EQ(part.Write(GAO, e1), faces + "+1, 1)");
  EXPECT_EQ(part.Write(GAO, e2), faces + "-1, 1)");
  EXPECT_EQ(part.Read(GAO, faces + "0, 1)"), (Answer{Status::AMBIGUOUS, {e1, e2}}));
  EXPECT_THAT(part.Write(GAO, part.Vertex(-6, -8, 20)), EndsWith("(+1, +1), 1)"));
  EXPECT_THAT(part.Write(GAO, part.Vertex(6, -8, 20)), EndsWith("(-1, +1), 1)"));
  EXPECT_THAT(part.Write(GAO, part.Vertex(6, 8, 20)), EndsWith("(-1, -1), 1)"));
  EXPECT_THAT(part.Write(GAO, part.Vertex(-6, 8, 20)), EndsWith("(+1, -1), 1)"));
}

TEST(Gao, Figure6AClosedReferenceLineTellsTheRimsOfAGrooveApart) {
  const Sample part = {Pad("block", kXY, Rectangle(-30, -30, 30, 30), 20),
                       Turned("roundslot", Circle(15, 20, 4), R"("operation": "CUT")")};
  const std::string faces = "(((block, 0, 0, 0, 1, 0), (roundslot, 2, 1, 360, 0, 1)), 0, ";
  EXPECT_THAT(
      (std::vector{part.Write(GAO, part.Edge(0, 11, 20)), part.Write(GAO, part.Edge(0, 19, 20))}),
      UnorderedElementsAre(faces + "+1, 1)", faces + "-1, 1)"));
}

// The cylinder sits on the floor of slot2, and meets slot1 once that floor is low enough.
std::string Experiment(double floor) {
  return absl::StrJoin(
      {Pad("block", kXY, Rectangle(0, 0, 60, 40), 30), Slot("slot1", Circle(30, 0, 10)),
       Slot("slot2", Rectangle(15, floor, 45, 40)),
       Pocket("cylinder", kXZ, Circle(30, floor, 6), -20)},
      ",");
}

TEST(Gao, Figures7And8OneOfTwoNewParallelEdgesIsRounded) {
  const Sample initial = {Experiment(20)}, edited = {Experiment(12)};
  const double aside = 4.989, height = 8.667;
  const std::string left = edited.Write(GAO, edited.Edge(30 - aside, 10, height));
  const std::string right = edited.Write(GAO, edited.Edge(30 + aside, 10, height));
  EXPECT_EQ(initial.Read(GAO, left), Deleted());
  const Sample rounded = {Experiment(12),
                          test::Fillet("round", 0.5, {test::At(30 - aside, 10, height)})};
  EXPECT_EQ(rounded.Read(GAO, left), Deleted());
  EXPECT_EQ(rounded.Read(GAO, right), Found(rounded.Edge(30 + aside, 10, height)));
}

TEST(Gao, ASplitFaceIsVirtualAndItsSubFacesMayMergeAgain) {
  const Sample whole = {Block()}, split = {Block(), Slot("slot", Circle(30, 20, 8))};
  const int left = split.Face(5, 20, 20), right = split.Face(55, 20, 20),
            top = whole.Face(5, 20, 20);
  EXPECT_EQ(split.Write(GAO, left), "((block, 0, 0, 0, 1, 0), 0, 0, 0, 0, 2, 1)");
  EXPECT_EQ(split.Read(GAO, whole.Write(GAO, top)), (Answer{Status::SPLIT, {left, right}}));
  EXPECT_EQ(whole.Read(GAO, split.Write(GAO, left)), (Answer{Status::MERGED, {top}}));
  EXPECT_EQ(whole.Read(GAO, split.Write(GAO, split.Edge(5, 0, 20))),
            (Answer{Status::MERGED, {whole.Edge(5, 0, 20)}}));
}

TEST(Gao, AnObliteratedFaceIsDeleted) {
  const Sample part = {Block(), Pocket("shave", Offset("XY", 15), Rectangle(-5, -5, 65, 45), 10)};
  EXPECT_EQ(part.Read(GAO, "(block, 0, 0, 0, 0, 1)"), Deleted());
  EXPECT_EQ(part.Read(GAO, "(stranger, 0, 0, 0, 0, 1)"), Unknown());
}

TEST(Gao, WithNoReferenceLineALoneRimIsTakenForTheOther) {
  const Sample at_left = {Block(), Slot("slot", Circle(2, 20, 8))};
  const Sample at_right = {Block(), Slot("slot", Circle(58, 20, 8))};
  EXPECT_EQ(at_right.Read(GAO, at_left.Write(GAO, at_left.Edge(10, 20, 20))),
            Found(at_right.Edge(50, 20, 20)));
}

}  // namespace
}  // namespace toponym::dialects_test
