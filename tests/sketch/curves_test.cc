// Arcs, ellipses, splines and shorthands as profiles.
#include <cmath>
#include <fstream>
#include <numbers>
#include <sstream>

#include "tests/sketch/notation.h"

namespace toponym::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAreArray;

constexpr double kPi = std::numbers::pi;

double Area(const std::string& curves, const std::string& more = "") {
  const BuiltPart part = Padded("", curves, "", more);
  EXPECT_EQ(part.Feature("pad").message(), "") << part.Feature("s").message();
  EXPECT_THAT(part.Astray(), IsEmpty());
  return part.revision().volume();
}

std::string Oval(const std::string& fields) { return Any("e", "'ellipse': {" + fields + "}"); }

// The parabola from (0, 0) to (6, 0) that rises to h / 2.
std::string Arch(const std::string& h) {
  return Any("b", "'spline': {'poles': [{'at': [0, 0]}, {'at': [3, " + h + "]}, {'at': [6, 0]}]}");
}

TEST(Arcs, AreTheSameInEveryForm) {
  const std::string radii = Line("x", 0, 0, 2, 0) + Line("y", 0, 0, 0, 2);
  const auto area = [&](const std::string& fields) {
    return Area(radii + Any("a", "'arc': {" + fields + "}"));
  };
  EXPECT_NEAR(area("'center': [0, 0], 'radius': 2, 'startAngle': 360, 'endAngle': 90"), kPi, 1e-9);
  EXPECT_NEAR(area("'center': [0, 0], 'from': [2, 0], 'to': [0, 7], 'clockwise': true"), 3 * kPi,
              1e-9);
  EXPECT_NEAR(area("'from': [2, 0], 'to': [0, 2], 'radius': 2"), kPi, 1e-9);
  EXPECT_NEAR(area("'from': [2, 0], 'to': [0, 2], 'radius': 2, 'clockwise': true"), 4 - kPi, 1e-9);
}

TEST(Ellipses, BoundRegionsAndHoles) {
  const std::string oval =
      Oval("'center': [1, 2], 'majorRadius': 2, 'minorRadius': 5, 'angle': 30");
  EXPECT_NEAR(Area(oval), 10 * kPi, 1e-7);
  EXPECT_NEAR(Area(oval + Circle(1, 2, 5.001) + Circle(1, 2, 1.999, "d")),
              kPi * (5.001 * 5.001 - 10 + 1.999 * 1.999), 1e-7);
  const std::string quarter =
      "'center': [0, 0], 'majorRadius': 2, 'minorRadius': 4, 'startAngle': 0, 'endAngle': 90";
  const std::string radii = Line("a", 0, 0, 2, 0) + Line("y", 0, 0, 0, 4);
  EXPECT_NEAR(Area(radii + Oval(quarter)), 2 * kPi, 1e-7);
  EXPECT_NEAR(Area(radii + Oval(quarter + ", 'clockwise': true")), 6 * kPi, 1e-7);
  EXPECT_THAT(Padded("", oval + Circle(1, 2, 5)).Feature("pad").message(),
              HasSubstr("touches itself"));
}

TEST(Splines, BoundRegionsAndHoles) {
  EXPECT_NEAR(Area(Arch("4") + Line("l", 0, 0, 6, 0)), 8, 1e-6);
  EXPECT_NEAR(Area(Arch("-4") + Line("a", 0, 0.000004, 6, 0) + Circle(3, 0, 9)), 81 * kPi - 8,
              1e-4);
  const std::string round = Any("b",
                                "'spline': {'poles': [{'at': [2, 0]}, {'at': [2, 2], 'weight': "
                                "'sqrt(0.5)'}, {'at': [0, 2]}]}");
  EXPECT_NEAR(Area(round + Line("x", 0, 0, 2, 0) + Line("y", 0, 0, 0, 2)), kPi, 1e-6);
  // The square between the middles of the sides, and two thirds of each corner.
  const std::string loop = Any("b",
                               "'spline': {'periodic': true, 'degree': 2, 'poles': [{'at': [0, "
                               "0]}, {'at': [0, 6]}, {'at': [6, 6]}, {'at': [6, 0]}]}");
  EXPECT_NEAR(Area(loop), 30, 1e-7);
  EXPECT_NEAR(Area(loop + Rectangle(-1, -1, 7, 7)), 34, 1e-7);
}

TEST(Splines, AreWhereTheKernelHasThem) {
  for (const std::string knots :
       {"'periodic': true, 'knots': [0, 1, 3, 4, 7, 8]",
        "'periodic': true, 'knots': [0, 1, 4, 6], 'multiplicities': [2, 1, 2, 2]"}) {
    const BuiltPart part =
        Padded("",
               Any("b", "'spline': {" + knots +
                            ", 'poles': [{'at': [0, 0]}, {'at': [9, 1], 'weight': 3}, {'at': [11, "
                            "7]}, {'at': [4, 12]}, {'at': [-3, 5]}]}"),
               "FIXED b");
    const modeling::Curve curve = Solved(part, "b");
    for (const double fraction : {0.0, 0.1, 0.45, 0.9}) {
      EXPECT_EQ(part.Face({curve.At(fraction).x, curve.At(fraction).y, 0.5}).name(),
                "face:pad.side(b)");
    }
    EXPECT_THAT(part.Counts(), testing::ElementsAre(3, 2, 0));
  }
}

TEST(Splines, MayNotCross) {
  const std::string knot = Any(
      "b",
      "'spline': {'poles': [{'at': [0, 0]}, {'at': [12, 5]}, {'at': [-6, 5]}, {'at': [6, 0]}]}");
  EXPECT_THAT(Padded("", knot + Line("l", 0, 0, 6, 0)).Feature("pad").message(),
              HasSubstr("\"b\" crosses itself"));
  EXPECT_THAT(
      Padded("", Arch("4") + Line("l", 0, 0, 6, 0) + Circle(3, 2, 0.5)).Feature("pad").message(),
      HasSubstr("\"b\" meets \"c\""));
}

TEST(Freeforms, Revolve) {
  const BuiltPart ring(Document(
      "", {Revolve("ring", kXZ, Oval("'center': [10, 0], 'majorRadius': 3, 'minorRadius': 2"),
                   kAboutZ)}));
  EXPECT_NEAR(ring.revision().volume(), 6 * kPi * 20 * kPi, 1e-3);
  const BuiltPart spindle(Document("", {Revolve("spindle", kXY, Arch("4") + Line("l", 0, 0, 6, 0),
                                                R"("axis": {"curve": "l"}, "angle": 90)")}));
  EXPECT_NEAR(spindle.revision().volume(), 8.0 / 15 * kPi * 4 * 6 / 4, 1e-7);
  EXPECT_THAT(ring.Astray(), IsEmpty());
  EXPECT_THAT(spindle.Astray(), IsEmpty());
}

TEST(Freeforms, MergeWithTheirLike) {
  const std::string curves =
      Arch("4") +
      Oval(
          "'center': [3, 0], 'majorRadius': 3, 'minorRadius': 2, 'startAngle': 180, 'endAngle': 0");
  const auto stack = [&](const std::string& top) {
    return BuiltPart(Document("", {Extrude("low", kXY, curves, Length(1)),
                                   Extrude("high", Offset("XY", 1), top, Length(1))}));
  };
  EXPECT_THAT(stack(curves).Counts(), testing::ElementsAre(4, 6, 4));
  EXPECT_EQ(stack(Arch("3.99") + Line("l", 0, 0, 6, 0)).Face({3, 1.995, 1.5}).name(),
            "face:high.side(b)");
  const auto turn = [&](const std::string& id, const std::string& angle) {
    return Revolve(id, kXY, curves,
                   R"("axis": {"origin": [0, -9, 0], "direction": [1, 0, 0]}, "angle": )" + angle);
  };
  EXPECT_EQ(
      BuiltPart(Document("", {turn("forth", "40"), turn("back", "-40")})).revision().face_count(),
      4);
}

// Capoyleas's first figure, with other curves for the slot.
TEST(Freeforms, HaveRimsThatDoNotSwap) {
  for (const std::string& slot :
       {Oval("'center': ['x', 20], 'majorRadius': 8, 'minorRadius': 5"),
        Any("b",
            "'spline': {'periodic': true, 'degree': 2, 'poles': [{'at': ['x - 8', 15]}, {'at': ['x "
            "+ 8', 15]}, {'at': ['x + 8', 25]}, {'at': ['x - 8', 25]}]}")}) {
    const BuiltPart part(Document("x: 30", {Block(60, 40, 20), Cut("slot", kXZ, slot, kThrough)}));
    const std::string left = part.Edge({22, 20, 20}).name(), right = part.Edge({38, 20, 20}).name();
    EXPECT_THAT(part.Astray(), IsEmpty());
    const BuiltPart moved = part.With("x", 2);
    EXPECT_EQ(moved.Answer(right), Found(moved.Edge({10, 20, 20})));
    EXPECT_EQ(moved.Answer(left), "DELETED");
  }
}

TEST(Shorthands, StandForNamedCurves) {
  EXPECT_NEAR(Area(Any("r", "'rectangle': {'from': [5, 5], 'to': [1, 2]}")), 12, 1e-9);
  EXPECT_NEAR(Area(Any("r", "'rectangle': {'center': [5, 5], 'size': [10, 6], 'cornerRadius': 2}")),
              44 + 4 * kPi, 1e-9);
  EXPECT_NEAR(Area(Any("p", "'polygon': {'center': [0, 0], 'sides': 6, 'acrossFlats': 2}")),
              2 * std::sqrt(3), 1e-9);
  EXPECT_NEAR(Area(Any("o", "'slot': {'from': [0, 0], 'to': [3, 4], 'width': 2}")), 10 + kPi, 1e-9);
  const BuiltPart part =
      Padded("n: 4", Any("p", "'polygon': {'center': [0, 0], 'sides': 'n', 'radius': 2}"));
  EXPECT_EQ(part.Face({-1, 1, 0.5}).name(), "face:pad.side(p-2)");
  EXPECT_EQ(part.With("n", 7).revision().face_count(), 9);
  EXPECT_THAT(part.With("n", 1e6).Feature("s").message(), HasSubstr("from 3 to 360"));
}

TEST(Shorthands, KeepTheirShapeUnderConstraints) {
  const BuiltPart box =
      Padded("", Any("r", "'rectangle': {'from': [1, 1], 'size': [10, 6], 'cornerRadius': 2}"),
             "COINCIDENT r.center origin; DISTANCE r-left r-right = 50; DISTANCE r-top r-bottom = "
             "30; RADIUS r-topLeft = 10");
  EXPECT_NEAR(box.revision().volume(), 1100 + 100 * kPi, 1e-6);
  const BuiltPart nut =
      Padded("", Any("p", "'polygon': {'center': [0, 0], 'sides': 6, 'radius': 2}"),
             "FIXED p.center; VERTICAL p-1; DISTANCE p-3 = 10");
  EXPECT_NEAR(nut.revision().volume(), 150 * std::sqrt(3), 1e-6);
  for (const BuiltPart* part : {&box, &nut}) {
    EXPECT_EQ(Report(*part).degrees_of_freedom(), 0);
    EXPECT_EQ(part->Feature("s").message(), "");
  }
  const std::string slot = Any("o", "'slot': {'from': [0, 0], 'to': [3, 4], 'width': 2}");
  EXPECT_EQ(Report(Sketched("", slot, "")).degrees_of_freedom(), 5);
  EXPECT_EQ(Sketched("", slot, "a: RADIUS o-start = 1; b: RADIUS o-end = 2").Feature("s").message(),
            R"(the constraints "a" and "b" cannot hold together, given "o")");
}

TEST(Profiles, ForgiveGapsAndStraysOnlyIfAsked) {
  const std::string gaping =
      Line("a", 0, 0, 4, 0) + Line("b", 4.0002, 0, 4, 3) + Line("c", 4, 3, 0, 0);
  EXPECT_THAT(Padded("", gaping).Feature("pad").message(), HasSubstr("it is open"));
  EXPECT_NEAR(Area(gaping, "'join': 0.001"), 6, 1e-3);
  const std::string hairy = Rectangle(0, 0, 4, 3) + Line("a", 4, 3, 5, 5) + Line("b", 5, 5, 2, 1) +
                            Any("p", "'point': {'at': [1, 1]}");
  EXPECT_EQ(Padded("", hairy).Feature("pad").status(), v1::FeatureResult::FAILED);
  EXPECT_NEAR(Area(hairy, "'ignoreOpenCurves': true"), 12, 1e-9);
}

TEST(Repair, MatchesRedrawnCurvesOfAnyKindWhereTheyAreSolved) {
  const BuiltPart part = Padded("",
                                Any("r", "'rectangle': {'from': [0, 0], 'to': [1, 1]}") +
                                    Oval("'center': [20, 9], 'majorRadius': 3, 'minorRadius': 2"),
                                "FIXED r-bottom.from; DISTANCE r-top = 40; DISTANCE r-left = 20");
  const BuiltPart redrawn = part.Edited(Document(
      "", {Sketch("s", kXY,
                  Rectangle(0, 0, 40, 20) + Any("f",
                                                "'ellipse': {'center': [20, 9], 'majorRadius': 2, "
                                                "'minorRadius': 3, 'angle': 90}")),
           kPad}));
  EXPECT_EQ(redrawn.revision().new_matches_size(), 5);
  EXPECT_THAT(redrawn.Names(), UnorderedElementsAreArray(part.Names()));
}

TEST(Example, HasTheVolumeWorkedOutByHand) {
  std::stringstream text;
  text << std::ifstream("examples/features/sketch.json").rdbuf();
  const auto volume = [](double w) {
    return 6.35 * (w * 40 - 100 * (1 - kPi / 4) - 16 * kPi - (60 + 9 * kPi) - 12 * kPi);
  };
  const BuiltPart part(text.str());
  EXPECT_NEAR(part.revision().volume(), volume(80), 1e-5);
  EXPECT_EQ(part.Feature("outline").sketch().degrees_of_freedom(), 0);
  const BuiltPart wide = part.With("w", 400);
  EXPECT_NEAR(wide.revision().volume(), volume(400), 1e-5);
  EXPECT_THAT(wide.Names(), UnorderedElementsAreArray(part.Names()));
  EXPECT_THAT(wide.Astray(), IsEmpty());
}

}  // namespace
}  // namespace toponym::test
