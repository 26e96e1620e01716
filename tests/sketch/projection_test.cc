// Edges, vertices and other sketches' curves in a sketch.
#include <cmath>
#include <numbers>

#include "tests/sketch/notation.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr double kPi = std::numbers::pi;

std::string Edge(const std::string& id, const std::string& reference,
                 const std::string& more = "") {
  return Any(id, "'project': {'edge': " + reference + more + "}");
}

std::string Pin() { return Extrude("pin", kXY, Circle(10, 0, 4), Length(6)); }

// Figure 11 of Chen and Hoffmann, "Towards feature attachment": a half circle is dimensioned from
// the projected edge E, and could lie on either side of it.
class FigureEleven : public testing::Test {
 protected:
  // The block turns by a about the origin, and E is the top of its side "east".
  static BuiltPart Build() {
    const std::string block =
        Extrude("block", kXY,
                Polygon({{"south", 0, 0},
                         {"east", "w*cos(a)", "w*sin(a)"},
                         {"north", "w*cos(a) - 40*sin(a)", "w*sin(a) + 40*cos(a)"},
                         {"west", "-40*sin(a)", "40*cos(a)"}}),
                Length("h"));
    return BuiltPart(
        Document("w: 60, a: 0, h: 20",
                 {block,
                  Sketch("s", Offset("XY", "h"),
                         Edge("E", At(60, 20, 20), ", 'startNear': [60, 0]") +
                             Line("flat", 55, 12, 55, 22) + Arc("round", {55, 22, 50, 17, 55, 12}),
                         Closed({"flat", "round"}) +
                             "PARALLEL flat E; POINT_ON_CURVE round.center flat; RADIUS round = 5; "
                             "gap: DISTANCE E round.center = 5; DISTANCE E.from round.center = 13"),
                  kPad}));
  }

  const BuiltPart part_ = Build();
};

TEST_F(FigureEleven, TheDimensionStaysOnItsSideWhenTheEdgePassesOverIt) {
  EXPECT_EQ(Report(part_).degrees_of_freedom(), 0);
  for (const double w : {60, 12, 50, 300}) {
    EXPECT_THAT(SolvedPoint(part_.With("w", w).Rebuilt(), "round.middle"), IsAt(w - 10, 12));
  }
}

TEST_F(FigureEleven, AndWhenTheEdgeTurnsRound) {
  EXPECT_THAT(SolvedPoint(part_.With("a", 90), "round.middle"), IsAt(-12, 50));
  const BuiltPart turned = part_.With("a", 180);
  EXPECT_THAT(SolvedPoint(turned, "round.middle"), IsAt(-50, -12));
  EXPECT_EQ(turned.Feature("s").message(), "");
}

TEST_F(FigureEleven, AndWhenTheBlockIsExtrudedTheOtherWay) {
  EXPECT_THAT(SolvedPoint(part_.With("h", -20), "round.middle"), IsAt(50, 12));
}

TEST_F(FigureEleven, TheDocumentHoldsTheChoices) {
  const v1::Sketch& sketch = part_.document().features(2).sketch();
  EXPECT_EQ(sketch.curves(0).project().drawn_size(), 4);
  EXPECT_EQ(sketch.curves(0).project().start_near_size(), 0);
  EXPECT_EQ(sketch.constraints(5).side(), v1::Constraint::LEFT);
}

TEST(Projection, FollowsADrawingThatFollowsTheParameters) {
  const BuiltPart part(Document(
      "w: 60",
      {Block("w", 40, 20),
       Sketch("s", kXY,
              Any("v", "'project': {'vertex': " + At(60, 0, 20) + "}") + Circle("w - 6", 8, 1),
              "DISTANCE v c.center = 10; DISTANCE_Y c.center = 8")}));
  EXPECT_THAT(SolvedPoint(part.With("w", 300), "c.center"), IsAt(294, 8));
}

TEST(Projection, IsFixed) {
  const BuiltPart part(
      Document("", {Block(60, 40, 20), Sketch("s", kXY, Edge("e", At(9, 0, 20)),
                                              "flat: HORIZONTAL e; long: DISTANCE e = 61")}));
  EXPECT_THAT(Report(part).conflicting(), ElementsAre("long"));
  EXPECT_EQ(part.Feature("s").message(), R"(the constraint "long" cannot hold, given "e")");
}

TEST(Projection, SeesACircleFromAnySide) {
  const auto seen = [](const std::string& plane) {
    return BuiltPart(Document("", {Pin(), Sketch("s", plane, Edge("e", At(14, 0, 6)))}));
  };
  EXPECT_NEAR(Solved(seen(kXY), "e").radius(), 4, 1e-9);
  const modeling::Curve edge_on = Solved(seen(kXZ), "e");
  EXPECT_THAT(edge_on.Middle(), IsAt(10, 6));
  EXPECT_NEAR(Distance(edge_on.from(), edge_on.to()), 8, 1e-9);
  const BuiltPart slanted = seen(R"json({"normal": [0, "-sin(60)", "cos(60)"]})json");
  EXPECT_THAT(SolvedPoint(slanted, "e.major") - SolvedPoint(slanted, "e.center"), IsAt(4, 0));
  EXPECT_THAT(SolvedPoint(slanted, "e.minor") - SolvedPoint(slanted, "e.center"), IsAt(0, 2));
}

TEST(Projection, MakesAProfileOfCurvedEdges) {
  const std::string curves =
      Any("b", "'spline': {'poles': [{'at': [0, 0]}, {'at': [3, 4]}, {'at': [6, 0]}]}") +
      Arc("a", {0, 0, 1, -1, 2, 0}) +
      Any("e",
          "'ellipse': {'center': [4, 0], 'majorRadius': 2, 'minorRadius': 3, 'startAngle': 180, "
          "'endAngle': 0}");
  const std::string profile = ", 'profile': true";
  for (const char* plane :
       {R"({"normal": [0, 0, 1], "offset": 5})", R"({"normal": [0, 0, -1], "offset": 5})"}) {
    const BuiltPart part(
        Document("", {Extrude("first", kXY, curves, Length(1)),
                      Sketch("s", plane,
                             Edge("b", At(3, 2, 1), profile) + Edge("a", At(1, -1, 0), profile) +
                                 Edge("e", At(4, -3, 1), profile)),
                      kPad}));
    EXPECT_NEAR(part.revision().volume(), 2 * (8 + 3.5 * kPi), 1e-5) << part.Feature("s").message();
  }
}

TEST(Projection, TakesOtherSketchesPlanesAndAxes) {
  const BuiltPart part(Document(
      "x: 7",
      {Sketch("master", kXZ, Any("r", "'rectangle': {'from': [1, 2], 'to': ['x', 5]}")),
       Sketch("s", kXY,
              Any("top", "'project': {'sketch': 'master', 'curve': 'r-top'}") +
                  Any("post", "'project': {'sketch': 'master', 'curve': 'r-left'}") +
                  Any("mid", "'project': {'sketch': 'master', 'curve': 'r-top.middle'}") +
                  Any("wall", "'project': {'plane': {'named': 'YZ', 'offset': 3}}") +
                  Any("pivot",
                      "'project': {'axis': {'origin': [2, 3, 4], 'direction': [0, 0, 1]}}"))}));
  const BuiltPart moved = part.With("x", 9);
  EXPECT_THAT(SolvedPoint(moved, "top.from"), IsAt(9, 0));
  EXPECT_THAT(SolvedPoint(moved, "post"), IsAt(1, 0));
  EXPECT_THAT(SolvedPoint(moved, "mid"), IsAt(5, 0));
  EXPECT_THAT(SolvedPoint(moved, "wall.from"), IsAt(3, 0));
  EXPECT_THAT(Solved(moved, "wall").TangentAt(0), IsAt(0, -1));
  EXPECT_THAT(SolvedPoint(moved, "pivot"), IsAt(2, 3));
}

TEST(Projection, SpansASplitEdgeAndFailsOnALostOne) {
  const BuiltPart part(
      Document("y: 20, r: 3", {Block(60, 40, 20), Cut("hole", kXY, Circle(30, "y", "r"), kThrough),
                               Sketch("s", kXY, Edge("e", At(9, 0, 20)), "long: DISTANCE e = ?")}));
  EXPECT_NEAR(Report(part.With("y", 0)).measured().at("long"), 60, 1e-9);
  EXPECT_THAT(part.With("y", 0).With("r", 31).Feature("s").message(),
              HasSubstr("curves[0].project.edge: edge:"));
}

}  // namespace
}  // namespace toponym::test
