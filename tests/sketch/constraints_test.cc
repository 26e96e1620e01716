// Each kind of constraint, and what the solver says of freedom, redundancy and conflict.
#include <cmath>
#include <numbers>

#include <absl/strings/str_cat.h>

#include "tests/sketch/notation.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

constexpr double kPi = std::numbers::pi;

std::string Point(const std::string& id, double x, double y) {
  return Any(id, absl::StrCat("'point': {'at': [", x, ", ", y, "]}"));
}

std::string RoughBox() {
  return Line("south", 1, -1, 38, 2) + Line("east", 39, 1, 41, 19) + Line("north", 40, 21, 2, 22) +
         Line("west", -1, 20, 0, 1);
}

std::string BoxRules() {
  return Closed({"south", "east", "north", "west"}) +
         "h1: HORIZONTAL south; h2: HORIZONTAL north; v1: VERTICAL east; v2: VERTICAL west;";
}

std::string SizedBox() {
  return BoxRules() +
         "COINCIDENT south.from origin; w: DISTANCE south = 60; h: DISTANCE east = 1 in;";
}

TEST(Constraints, SizeAndPlaceARoughDrawing) {
  const BuiltPart part = Padded(
      "", RoughBox(), SizedBox() + "across: DISTANCE origin east.to = ?; slope: ANGLE east = ?");
  EXPECT_EQ(part.Feature("s").status(), v1::FeatureResult::OK);
  EXPECT_NEAR(part.revision().volume(), 60 * 25.4, 1e-7);
  EXPECT_EQ(Report(part).degrees_of_freedom(), 0);
  EXPECT_THAT(Report(part).redundant(), IsEmpty());
  EXPECT_NEAR(Report(part).measured().at("across"), std::hypot(60, 25.4), 1e-9);
  EXPECT_NEAR(Report(part).measured().at("slope"), 90, 1e-9);
  EXPECT_EQ(part.Face({60, 5, 0.5}).name(), "face:pad.side(east)");
}

// The point p is drawn at (9, 6). The line l runs along y = 2, and c has radius 5 about (20, 2).
TEST(Constraints, PlaceAPoint) {
  struct Case {
    const char* constraints;
    double x, y;
  };
  for (const auto& [constraints, x, y] :
       std::vector<Case>{{"COINCIDENT p l.middle", 5, 2},
                         {"HORIZONTAL p c.center; VERTICAL p l.to", 10, 2},
                         {"DISTANCE_X p = -3; DISTANCE_Y l.to p = -7", -3, -5},
                         {"POINT_ON_CURVE p c; DISTANCE p l = 3", 16, 5},
                         {"POINT_ON_CURVE p yAxis; DISTANCE l p = -3", 0, -1},
                         {"DISTANCE p c = 4; POINT_ON_CURVE p l", 11, 2},
                         {"DISTANCE p l.from = 5; DISTANCE p yAxis = 4", 4, 5},
                         {"DISTANCE p l.from = 0", 0, 2},
                         {"SYMMETRIC origin p l", 0, 4},
                         {"SYMMETRIC p origin l.to", 20, 4},
                         {"FIXED p", 9, 6}}) {
    SCOPED_TRACE(constraints);
    const BuiltPart part =
        Sketched("", Point("p", 9, 6) + Line("l", 0, 2, 10, 2) + Circle(20, 2, 5),
                 absl::StrCat("FIXED l; FIXED c;", constraints));
    EXPECT_THAT(SolvedPoint(part, "p"), IsAt(x, y));
    EXPECT_EQ(Report(part).degrees_of_freedom(), 0);
    EXPECT_EQ(part.Feature("s").message(), "");
  }
}

// The line m is drawn from the origin to (9, 4), and l runs along (3, 4).
TEST(Constraints, TurnALine) {
  struct Case {
    const char* constraints;
    double x, y;
  };
  for (const auto& [constraints, x, y] :
       std::vector<Case>{{"PARALLEL m l; EQUAL m l", 3, 4},
                         {"PERPENDICULAR m l; DISTANCE m = 10", 8, -6},
                         {"ANGLE m = 150; DISTANCE_Y m = 2", -2 * std::sqrt(3), 2},
                         {"ANGLE m yAxis = 30; DISTANCE m = 2", 1, std::sqrt(3)},
                         {"ANGLE l m = -90; EQUAL l m", 4, -3},
                         {"PERPENDICULAR m c; DISTANCE m = 7", 7, 0},
                         {"TANGENT m c; POINT_ON_CURVE m.to c", 16, 12},
                         {"TANGENT m.to c", 16, 12},
                         {"POINT_ON_CURVE m.to c; TANGENT m c m.to", 16, 12}}) {
    SCOPED_TRACE(constraints);
    const BuiltPart part =
        Sketched("", Line("m", 0, 0, 9, 4) + Line("l", 0, 9, 3, 13) + Circle(25, 0, 15),
                 absl::StrCat("FIXED l; FIXED c; FIXED m.from;", constraints));
    EXPECT_THAT(SolvedPoint(part, "m.to"), IsAt(x, y));
    EXPECT_EQ(Report(part).degrees_of_freedom(), 0);
    EXPECT_THAT(Report(part).redundant(), IsEmpty());
  }
}

TEST(Constraints, KeepCirclesOnTheSideWhereTheyAreDrawn) {
  const auto centre = [](double drawn, const std::string& rule) {
    return SolvedPoint(
        Sketched("", Circle(0, 0, 12, "big") + Circle(drawn, 1, 2),
                 "FIXED big; DIAMETER c = 10; POINT_ON_CURVE c.center xAxis;" + rule),
        "c.center");
  };
  EXPECT_THAT(centre(15, "TANGENT c big"), IsAt(17, 0));
  EXPECT_THAT(centre(-9, "TANGENT c big"), IsAt(-7, 0));
  EXPECT_THAT(centre(9, "DISTANCE big c = 1"), IsAt(6, 0));
  EXPECT_THAT(centre(9, "PERPENDICULAR big c"), IsAt(13, 0));
  EXPECT_THAT(centre(-1, "TANGENT c yAxis"), IsAt(-5, 0));
  EXPECT_THAT(centre(1, "DISTANCE c yAxis = 2"), IsAt(7, 0));
}

TEST(Constraints, SizeAnArcByItsTurnAndItsLength) {
  const BuiltPart part =
      Sketched("", Arc("a", {5, 0, 4, -3, 3, -4}),
               "FIXED a.center; POINT_ON_CURVE a.from xAxis; ANGLE a = 270; DISTANCE a = 3*pi");
  EXPECT_THAT(SolvedPoint(part, "a.to"), IsAt(0, 2));
  EXPECT_NEAR(Solved(part, "a").turn(), -1.5 * kPi, 1e-9);
}

TEST(Constraints, TakeTangencyOfCurvesThatShareAnEndAsTangencyThere) {
  const std::string curves = Line("a", 0, -3, 10, -3) + Arc("b", {10, -3, 13.5, 0, 10, 3}) +
                             Line("c", 10, 3, 0, 3) + Arc("d", {0, 3, -2.5, 0, 0, -3});
  const BuiltPart part =
      Padded("", curves,
             Closed({"a", "b", "c", "d"}) +
                 "TANGENT a b; TANGENT b c; TANGENT c d; TANGENT d a; EQUAL b d; RADIUS b = 15; "
                 "DISTANCE a = 2; HORIZONTAL a; FIXED d.center");
  EXPECT_NEAR(part.revision().volume(), 225 * kPi + 60, 1e-6);
  EXPECT_EQ(Report(part).degrees_of_freedom(), 0);
  EXPECT_THAT(Report(part).redundant(), IsEmpty());
}

TEST(Constraints, HoldEllipsesAndSplines) {
  const std::string oval =
      Any("e", "'ellipse': {'center': [1, 1], 'majorRadius': 6, 'minorRadius': 2, 'angle': 10}");
  const BuiltPart part = Sketched(
      "", oval + Line("l", -9, 5, 9, 5) + Point("p", 3, -2),
      "COINCIDENT e.center origin; HORIZONTAL e.center e.major; DISTANCE e.focus1 e.focus2 = 8; "
      "TANGENT l e; HORIZONTAL l; DISTANCE_Y l.from = 3; POINT_ON_CURVE p e; DISTANCE_X p = 4");
  EXPECT_THAT(SolvedPoint(part, "e.major"), IsAt(5, 0));
  EXPECT_THAT(SolvedPoint(part, "p"), IsAt(4, -1.8));
  EXPECT_EQ(Report(part).degrees_of_freedom(), 2);

  // A parabola rises half as high as its middle pole.
  const std::string arch =
      Any("b", "'spline': {'poles': [{'at': [0, 0]}, {'at': [4, 5]}, {'at': [10, 0]}]}") +
      Line("l", 0, 7, 9, 7) + Point("p", 2, 2);
  const std::string held = "FIXED b.from; FIXED b.pole3; FIXED l; DISTANCE_X b.pole2 = 5;";
  EXPECT_THAT(SolvedPoint(Sketched("", arch, held + "TANGENT b l"), "b.pole2"), IsAt(5, 14));
  EXPECT_THAT(SolvedPoint(Sketched("", arch, held + "ANGLE xAxis b.from = 45"), "b.pole2"),
              IsAt(5, 5));
  EXPECT_THAT(Sketched("", arch, "FIXED b; on: POINT_ON_CURVE p b; DISTANCE_X p = 11")
                  .Feature("s")
                  .message(),
              HasSubstr("beyond the end of \"b\""));
}

TEST(Freedom, IsCountedAndLeftAsDrawn) {
  const std::string box = Rectangle(3, 4, 13, 9);
  EXPECT_EQ(Report(Sketched("", box, "")).degrees_of_freedom(), 16);
  EXPECT_EQ(Report(Sketched("", box, "", "'join': 0")).degrees_of_freedom(), 8);
  const BuiltPart part = Sketched("", box, BoxRules() + "DISTANCE south = 20");
  EXPECT_EQ(Report(part).degrees_of_freedom(), 3);
  EXPECT_THAT(SolvedPoint(part, "north.to"), IsAt(-2, 9));
}

TEST(Redundancy, NamesTheLaterConstraintsAndDoesNoHarm) {
  const BuiltPart part =
      Padded("", RoughBox(),
             SizedBox() +
                 "par: PARALLEL south north; sq: PERPENDICULAR south east; diag: DISTANCE origin "
                 "east.to = hypot(60, 25.4); EQUAL east west");
  EXPECT_EQ(part.Feature("s").status(), v1::FeatureResult::OK);
  EXPECT_NEAR(part.revision().volume(), 60 * 25.4, 1e-7);
  EXPECT_THAT(Report(part).redundant(), ElementsAre("par", "sq", "diag", "constraints[14]"));
  EXPECT_EQ(Report(part).degrees_of_freedom(), 0);

  const BuiltPart half =
      Sketched("", Point("p", 1, 1), "DISTANCE_X p = 0; home: COINCIDENT p origin");
  EXPECT_THAT(Report(half).redundant(), IsEmpty());
  EXPECT_THAT(Report(half).partly_redundant(), ElementsAre("home"));
}

TEST(Redundancy, IsFoundAmongManyConstraintsOnOneCurve) {
  std::string curves = Circle(0, 0, 1, "c0"), rules = "RADIUS c0 = 3;";
  for (int i = 1; i < 40; ++i) {
    curves += Circle(10 * i, 0, 1 + 0.01 * i, absl::StrCat("c", i));
    absl::StrAppend(&rules, "EQUAL c0 c", i, ";");
  }
  const BuiltPart part = Sketched("", curves, rules + "again: EQUAL c2 c38");
  EXPECT_NEAR(Solved(part, "c39").radius(), 3, 1e-9);
  EXPECT_EQ(Report(part).degrees_of_freedom(), 80);
  EXPECT_THAT(Report(part).redundant(), ElementsAre("again"));
}

TEST(Conflict, NamesOnlyTheConstraintsAtFault) {
  const BuiltPart part =
      Padded("", RoughBox(), SizedBox() + "again: DISTANCE south = 61; more: DISTANCE_Y east = 9");
  EXPECT_EQ(part.Feature("s").status(), v1::FeatureResult::FAILED);
  EXPECT_THAT(Report(part).conflicting(), testing::IsSupersetOf({"w", "again", "h", "more"}));
  EXPECT_THAT(Report(part).conflicting(), testing::Not(testing::Contains("h2")));
  EXPECT_THAT(part.Feature("pad").message(), HasSubstr("failed"));

  const BuiltPart twice = Sketched("", RoughBox(), SizedBox() + "again: DISTANCE south = 61");
  EXPECT_EQ(twice.Feature("s").message(),
            R"(the constraints "w" and "again" cannot hold together)");
}

TEST(Conflict, ComesAndGoesWithAParameter) {
  const BuiltPart part = Padded(
      "c: 5", Polygon({{"a", 0, 0}, {"b", 4, 0}, {"c", 4, 3}}),
      "FIXED a.from; HORIZONTAL a; la: DISTANCE a = 4; lb: DISTANCE b = 3; lc: DISTANCE c = c",
      "'join': 0");
  const BuiltPart broken = part.With("c", 8);
  EXPECT_THAT(Report(broken).conflicting(), ElementsAre("la", "lb", "lc"));
  EXPECT_NEAR(broken.With("c", 5).revision().volume(), 6, 1e-9);
  EXPECT_THAT(part.With("c", -1).Feature("s").message(),
              HasSubstr("constraints[4].value: it is -1"));
}

TEST(Conflict, IsFoundInALongChain) {
  std::string curves = Line("l0", 0, 0, 1, 0), rules = "FIXED l0;";
  for (int i = 1; i < 150; ++i) {
    const std::string id = absl::StrCat("l", i);
    curves += Line(id, i, 0, i + 1, 0);
    absl::StrAppend(&rules, id, ": DISTANCE ", id, " = 5; ANGLE l", i - 1, " ", id,
                    i % 2 == 0 ? " = 10;" : " = -10;");
  }
  EXPECT_THAT(
      Report(Sketched("", curves, rules + "again: DISTANCE l7 = 99", "'join': 0")).conflicting(),
      ElementsAre("l7", "again"));
}

TEST(Conflict, IsNotSolvedByShrinkingALineToNothing) {
  const BuiltPart part = Sketched("", RoughBox(), BoxRules() + "up: VERTICAL south");
  EXPECT_THAT(Report(part).conflicting(), UnorderedElementsAre("h1", "up"));
  const BuiltPart skew = Sketched("", RoughBox(), SizedBox() + "skew: ANGLE south east = 80");
  EXPECT_THAT(Report(skew).conflicting(), UnorderedElementsAre("h1", "v1", "skew"));
}

TEST(Structure, IsRefusedWithThePath) {
  const auto refusal = [](const std::string& curves, const std::string& rules) {
    return BuiltPart::Refusal(
        Document("", {Sketch("s", kXY, Line("l", 0, 0, 1, 0) + Circle(0, 0, 1) + curves, rules)}));
  };
  EXPECT_THAT(refusal("", "PARALLEL l c"),
              HasSubstr("sketch.constraints[0].of: PARALLEL takes two lines"));
  EXPECT_THAT(refusal("", "COINCIDENT l.to c.to"), HasSubstr(R"(.of[1]: "c" has no point "to")"));
  EXPECT_THAT(refusal("", "FIXED k"), HasSubstr(R"(no curve or point "k")"));
  EXPECT_THAT(refusal("", "RADIUS c"), HasSubstr("either value or reference"));
  EXPECT_THAT(refusal("", "FIXED c = 1"), HasSubstr("only a dimension"));
  EXPECT_THAT(refusal("", "a: FIXED c; a: FIXED l"), HasSubstr("also at constraints[0]"));
  EXPECT_THAT(refusal(Any("a", "'arc': {'center': [0, 0], 'radius': 1}"), ""),
              HasSubstr("curves[2].arc: give from, through, to; or"));
  EXPECT_THAT(refusal(Any("r", "'slot': {'from': [0, 0], 'to': [1, 1], 'width': 1}") +
                          Line("r-left", 0, 0, 1, 1),
                      ""),
              HasSubstr("duplicate id \"r-left\""));
  EXPECT_THAT(
      refusal(Any("b", "'spline': {'poles': [{'at': [0, 0]}, {'at': [1, 1]}], 'knots': [0, 1, 2]}"),
              ""),
      HasSubstr("need 3 poles, and it has 2"));
  EXPECT_THAT(refusal(Any("p", "'project': {'sketch': 's', 'curve': 'l'}"), ""),
              HasSubstr("itself"));
  std::string many;
  for (int i = 0; i < 6; ++i)
    many += Any(absl::StrCat("p", i), "'polygon': {'center': [0, 0], 'sides': 360, 'radius': 9}");
  EXPECT_THAT(refusal(many, ""), HasSubstr("at most 2000 curves"));
}

}  // namespace
}  // namespace toponym::test
