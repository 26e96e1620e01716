// Sweeps along paths and helices. By Pappus, a volume is the profile's area times the distance that
// its centroid travels.

#include <cmath>

#include "tests/modeling/forming_support.h"

namespace toponym::test::forming {
namespace {

std::string Square() { return Rectangle(-3, -3, 3, 3); }
std::string Elbow() { return Line("rise", 0, 0, 0, 20) + Line("run", 0, 20, 30, 20); }

// A profile on XY along a path on XZ.
std::string Swept(const std::string& profile, const std::string& path,
                  const std::string& more = "") {
  return Document("a: 20",
                  {Sketch("profile", kXY, profile), Sketch("path", kXZ, path),
                   Feature("pipe", "sweep", R"("sketch": "profile", "path": "path")" + more)});
}

TEST(Sweep, TheExampleIsATubeOfCylindersAndTori) {
  const BuiltPart part = Example("sweep");
  EXPECT_TRUE(Builds(part, 7 * pi * (75 + 6 * pi)));
  EXPECT_THAT(Surfaces(part), ElementsAre("CYLINDER", "PLANE", "TORUS"));
  EXPECT_THAT(part.Counts(), ElementsAre(10, 10, 0));
  EXPECT_EQ(part.Edge({42, 0, 36}).geometry(), v1::Entity::ELLIPSE);
  EXPECT_EQ(NamesOf(part.With("bend", 5).With("run", 90)), NamesOf(part));
}

TEST(Sweep, GaosSquareHasTwelveSides) {
  const BuiltPart part(Document("", {Sketch("profile", kXY, Square()), Feature("pipe", "sweep", R"(
      "sketch": "profile", "legs": [{"id": "1", "line": {"from": [0, 0, 0], "to": [0, 0, 20]}},
                                    {"id": "2", "line": {"from": [0, 0, 20], "to": [20, 20, 20]}},
                                    {"id": "3", "line": {"from": [20, 20, 20], "to": [20, 40, 40]}}])")}));
  EXPECT_TRUE(Builds(part, 36 * (20 + 40 * std::sqrt(2))));
  EXPECT_THAT(part.Counts(), ElementsAre(14, 28, 16));
  EXPECT_THAT(Surfaces(part), ElementsAre("PLANE"));
  EXPECT_EQ(part.Face({3, 0, 5}).name(), "face:pipe.side(east,1)");
}

TEST(Sweep, NamesIgnoreTheOrderAndDirectionOfLegs) {
  const BuiltPart part(Swept(Square(), Elbow()));
  EXPECT_TRUE(Builds(part, 36 * 50));
  EXPECT_EQ(part.Face({0, 0, 0}).name(), "face:pipe.start");
  const BuiltPart redrawn(Swept(Square(), Line("run", 30, 20, 0, 20) + Line("rise", 0, 20, 0, 0)));
  EXPECT_EQ(NamesOf(redrawn), NamesOf(part));
}

TEST(Sweep, NamesFollowAPathToTheOtherSideOfTheProfile) {
  const BuiltPart part(Swept(Square(), Line("rise", 0, 0, 0, "a") + Line("run", 0, "a", 30, "a")));
  const BuiltPart down = part.With("a", -20);
  EXPECT_TRUE(Builds(down, 36 * 50));
  EXPECT_EQ(down.Answer(part.Face({30, 0, 20}).name()), Found(down.Face({30, 0, -20})));
  EXPECT_EQ(down.Answer(part.Edge({-3, 0, 23}).name()), Found(down.Edge({-3, 0, -23})));
}

TEST(Sweep, ANewLegTakesTheEnd) {
  const BuiltPart part(Swept(Square(), Elbow()));
  const BuiltPart longer = part.Edited(Swept(Square(), Elbow() + Line("more", 30, 20, 30, 40)));
  EXPECT_EQ(longer.Answer(part.Face({30, 0, 20}).name()), Found(longer.Face({30, 0, 40})));
  EXPECT_EQ(longer.Answer(part.Face({15, 0, 23}).name()), Found(longer.Face({15, 0, 23})));
}

TEST(Sweep, TheProfileMayLieAcrossThePath) {
  const BuiltPart part(Swept(Square(), Line("rise", 0, 20, 0, -10) + Line("foot", 0, -10, 9, -10)));
  EXPECT_TRUE(Builds(part, 36 * 39));
  EXPECT_EQ(part.Face({0, 0, 20}).name(), "face:pipe.end");
}

TEST(Sweep, AClosedPathHasNoCaps) {
  const BuiltPart frame(Swept(Square(), Rectangle(0, 0, 40, 30)));
  EXPECT_TRUE(Builds(frame, 36 * 140));
  EXPECT_THAT(frame.Counts(), ElementsAre(10, 24, 16));
  const BuiltPart ring(Swept(Circle(0, 0, 3) + Circle(0, 0, 2, "bore"), Circle(10, 0, 10)));
  EXPECT_TRUE(Builds(ring, 5 * pi * 20 * pi));
  EXPECT_THAT(ring.Counts(), ElementsAre(2, 0, 0));
}

TEST(Sweep, ArcsGiveCylindersAndCones) {
  const BuiltPart part(Swept(Polygon({{"a", -3, 0}, {"b", 3, 0}, {"c", 3, 3}}),
                             Arc("bend", {0, 0, 10, 10, 10, -10})));
  EXPECT_TRUE(Builds(part, 9 * 9 * 1.5 * pi));
  EXPECT_THAT(Surfaces(part), ElementsAre("CONE", "CYLINDER", "PLANE"));
}

TEST(Sweep, ABendMayBeAsTightAsTheProfile) {
  const BuiltPart part(
      Swept(Square(), Line("rise", 0, 0, 0, 9) +
                          Arc("bend", {0, 9, "3 - 3*cos(45)", "9 + 3*sin(45)", 3, 12}) +
                          Line("run", 3, 12, 9, 12)));
  EXPECT_TRUE(Builds(part, 36 * (15 + 1.5 * pi)));
}

TEST(Sweep, ALineAndAnArcAreMitredWhereTheirFacesMeet) {
  // The area inside the D, grown by s, is that of a circular segment.
  const auto area = [](double s) {
    return (20 + s) * (20 + s) * std::acos(-s / (20 + s)) + s * std::sqrt(400 + 40 * s);
  };
  const std::string d = Line("back", 0, -20, 0, 20) + Arc("bow", {0, 20, 20, 0, 0, -20});
  const BuiltPart part(Swept(Square(), d));
  EXPECT_TRUE(Builds(part, 6 * (area(3) - area(-3))));
  EXPECT_THAT(Surfaces(part), ElementsAre("CYLINDER", "PLANE"));
  const BuiltPart round(Swept(Circle(0, 0, 3), d));
  EXPECT_EQ(Complaints(round), "");
  EXPECT_THAT(Surfaces(round), ElementsAre("CYLINDER", "TORUS"));
}

TEST(Sweep, CornersMayBeRoundOrSheared) {
  const std::string round = R"(, "corner": "ROUND")";
  const BuiltPart square(Swept(Square(), Elbow(), round));
  EXPECT_TRUE(Builds(square, 36 * 50 - 6 * 9 * (1 - pi / 4)));
  EXPECT_EQ(square.Face({-3 / std::sqrt(2), 0, 20 + 3 / std::sqrt(2)}).name(),
            "face:pipe.side(west,rise,run)");
  const BuiltPart ball(Swept(Circle(0, 0, 3), Elbow(), round));
  EXPECT_TRUE(Builds(ball, 9 * pi * 50 - 27 * 4.0 / 3 + 9 * pi));
  EXPECT_THAT(Surfaces(ball), ElementsAre("CYLINDER", "PLANE", "SPHERE"));
  const std::string dogleg = Line("rise", 0, 0, 0, 20) + Line("lean", 0, 20, 10, 30);
  EXPECT_TRUE(
      Builds(BuiltPart(Swept(Circle(0, 0, 3), dogleg, R"(, "corner": "SHEARED")")), 9 * pi * 30));
}

TEST(Sweep, AFixedProfileDoesNotTurn) {
  const BuiltPart part(
      Swept(Square(), Arc("bow", {0, 0, 5, 15, 0, 30}), R"(, "attitude": "FIXED")"));
  EXPECT_TRUE(Builds(part, 36 * 30));
  EXPECT_EQ(part.Face({5, 3, 15}).geometry(), v1::Entity::PLANE);
}

TEST(Sweep, FollowsEdgesOfThePart) {
  const BuiltPart part(Document(
      "w: 60",
      {Block("w", 40, 20), Sketch("bead", Offset("YZ", 10), Circle(0, 20, 2)),
       Feature(
           "groove", "sweep",
           R"("sketch": "bead", "operation": "CUT", "edges": [{"edgesOf": {"name": "face:block.end"}}])")}));
  EXPECT_TRUE(Builds(part, 48000 - pi * (200 - 8 * 8 / (3 * pi))));
  EXPECT_EQ(part.Face({30, std::sqrt(2), 20 - std::sqrt(2)}).name(),
            "face:groove.side(c,block.end|block.side(south))");
  EXPECT_EQ(NamesOf(part.With("w", 90)), NamesOf(part));
}

TEST(Sweep, FollowsAFreeformEdge) {
  for (const std::string attitude : {"UNTWISTED", "FRENET"}) {
    // The rim of a rod that is cut aslant is an ellipse.
    const BuiltPart part(
        Document("", {Extrude("rod", kXY, Circle(0, 0, 10), Length(40)),
                      Cut("slant", R"({"origin": [0, 0, 20], "normal": [0, 1, 1]})",
                          Circle(0, 0, 90), Length(50)),
                      Sketch("wire", kYZ, Circle(10, 10, 1)),
                      Feature("hoop", "sweep",
                              absl::StrCat(R"("sketch": "wire", "operation": "ADD", "attitude": ")",
                                           attitude, R"(", "edges": [)", At(0, 10, 10), "]"))}));
    EXPECT_EQ(Complaints(part), "");
    EXPECT_TRUE(part.Contains({10.9, 0, 20}));
    EXPECT_FALSE(part.Contains({11.1, 0, 20}));
    EXPECT_THAT(part.Counts(), ElementsAre(4, 3, 0));
  }
}

TEST(Sweep, FailsWithItsCause) {
  const auto complaint = [](const std::string& path) {
    return Complaints(BuiltPart(Swept(Square(), path)));
  };
  EXPECT_THAT(complaint(Elbow() + Line("far", 50, 0, 60, 0)), HasSubstr("is not joined"));
  EXPECT_THAT(complaint(Elbow() + Line("twig", 0, 20, -9, 30)), HasSubstr("branches"));
  EXPECT_THAT(complaint(Elbow() + Line("stub", 30, 20, 30, 22)), HasSubstr("stub is too short"));
  EXPECT_THAT(complaint(Arc("tight", {0, 0, 2, 2, 4, 0})), HasSubstr("across the axis"));
  EXPECT_THAT(complaint(Line("flat", 0, 0, 9, 0)), HasSubstr("edgeways"));
  EXPECT_THAT(complaint(Elbow() + Line("down", 30, 20, 30, 10) + Line("back", 30, 10, -20, 10)),
              HasSubstr("runs through itself"));
  EXPECT_THAT(BuiltPart::Refusal(Swept(Square(), Elbow(), R"(, "pathCurves": ["run", "walk"])")),
              HasSubstr("sweep.pathCurves[1]"));
  EXPECT_THAT(BuiltPart::Refusal(Swept(Square(), Elbow(), R"(, "legs": [{"id": "a"}])")),
              HasSubstr("give one of path, legs and edges"));
}

std::string Coil(const std::string& profile, const std::string& fields) {
  return Sketch("wire", kXZ, profile) + ", " +
         Feature("coil", "helix", absl::StrCat(R"("sketch": "wire", )", kAboutZ, ", ", fields));
}

TEST(Helix, TheExampleIsASpringOfThreeFaces) {
  const BuiltPart part = Example("helix");
  EXPECT_TRUE(Builds(part, 2.25 * pi * 20 * pi * 3));
  EXPECT_THAT(part.Counts(), ElementsAre(3, 2, 0));
  EXPECT_EQ(NamesOf(part.With("turns", 1.3)), NamesOf(part));
}

TEST(Helix, HasAHandAndADirection) {
  const auto quarter = [](const std::string& more) {
    const BuiltPart part(
        Document("", {Coil(Rectangle(9, -1, 11, 1), R"("pitch": 20, "height": 5)" + more)}));
    EXPECT_TRUE(Builds(part, 4 * 5 * pi));
    EXPECT_THAT(Surfaces(part), ElementsAre("CYLINDER", "FREEFORM_SURFACE", "PLANE"));
    const v1::Entity end = part.Resolve("face:coil.end").entities(0);
    return std::vector{std::round(end.centroid(1)), std::round(end.centroid(2))};
  };
  EXPECT_THAT(quarter(""), ElementsAre(10, 5));
  EXPECT_THAT(quarter(R"(, "leftHanded": true)"), ElementsAre(-10, 5));
  EXPECT_THAT(quarter(R"(, "reverse": true)"), ElementsAre(-10, -5));
}

TEST(Helix, WidensOnAConeOrInAPlane) {
  const std::string wire = Rectangle(9, -1, 11, 1);
  EXPECT_TRUE(
      Builds(BuiltPart(Document("", {Coil(wire, R"("height": 4, "turns": 1, "coneAngle": 45)")})),
             4 * 24 * pi));
  const BuiltPart flat(Document("", {Coil(wire, R"("height": 0, "turns": 1.5, "growth": 4)")}));
  EXPECT_TRUE(Builds(flat, 4 * 39 * pi));
  EXPECT_EQ(flat.Face({0, 11, 1}).geometry(), v1::Entity::PLANE);
}

TEST(Helix, CutsAThread) {
  const BuiltPart part(
      Document("", {Extrude("rod", kXY, Circle(0, 0, 5), Length(4)),
                    Coil(Polygon({{"lower", 4, -2}, {"crest", 5.5, -2.75}, {"upper", 5.5, -1.25}}),
                         R"("pitch": 2, "turns": 4, "operation": "CUT")")}));
  EXPECT_TRUE(Builds(part, 100 * pi - 2 * 0.5 * 2 * pi * (4 + 2.0 / 3)));
}

TEST(Helix, FailsWithItsCause) {
  const std::string wire = Circle(10, 0, 2);
  EXPECT_THAT(Complaints({Coil(wire, R"("pitch": 3, "turns": 2)")}), HasSubstr("touches the next"));
  EXPECT_THAT(Complaints({Coil(wire, R"("pitch": 5, "turns": 1e6)")}), HasSubstr("at most 200"));
  EXPECT_THAT(Complaints({Coil(Circle(1, 0, 2), R"("pitch": 5, "turns": 1)")}),
              HasSubstr("across the axis"));
  EXPECT_THAT(BuiltPart::Refusal(Document("", {Coil(wire, R"("pitch": 3)")})),
              HasSubstr("give two of"));
}

}  // namespace
}  // namespace toponym::test::forming
