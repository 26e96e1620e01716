// The solution stays on the branch of the drawing, however far the dimensions jump.
#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include "modeling/sketch/angles.h"
#include "tests/sketch/notation.h"

namespace toponym::test {
namespace {

using modeling::Vec2;

// A strip of triangles, each with its tip on a random side. Every length is a dimension, taken from
// a second strip with the same sides, which is the one right answer of 2^6.
TEST(Branch, KeepsEveryTriangleOfATrussOnItsSide) {
  constexpr int kPoints = 8;
  std::mt19937 random(4);
  const auto between = [&](double low, double high) {
    return low + (high - low) * random() / std::mt19937::max();
  };
  for (int trial = 0; trial < 12; ++trial) {
    std::vector<Vec2> drawn = {{0, 0}, {10, 0}},
                      wanted = {{0, 0}, {trial % 2 == 0 ? 50.0 : 2.0, 0}};
    std::string curves, rules = "FIXED p0; HORIZONTAL p0 p1;";
    for (int i = 2; i < kPoints; ++i) {
      const double side = between(-1, 1) < 0 ? -1 : 1;
      for (std::vector<Vec2>* strip : {&drawn, &wanted}) {
        const Vec2 base = (*strip)[i - 1] - (*strip)[i - 2];
        strip->push_back((*strip)[i - 2] + between(-0.8, 0.8) * base +
                         side * std::pow(10, between(-2.5, -0.5)) * Left(base));
      }
    }
    for (int i = 0; i < kPoints; ++i) {
      curves += Any(absl::StrCat("p", i),
                    absl::StrFormat("'point': {'at': [%.17g, %.17g]}", drawn[i].x, drawn[i].y));
      for (int j = std::max(0, i - 2); j < i; ++j) {
        absl::StrAppendFormat(&rules, "DISTANCE p%d p%d = %.17g;", j, i,
                              Distance(wanted[i], wanted[j]));
      }
    }
    const BuiltPart part = Sketched("", curves, rules);
    EXPECT_EQ(part.Feature("s").message(), "") << trial;
    EXPECT_THAT(SolvedPoint(part, "p7"), IsAt(wanted[7].x, wanted[7].y)) << trial;
  }
}

// A belt round two pulleys has four tangents to choose from on each side.
TEST(Branch, KeepsABeltOutsideItsPulleys) {
  const std::string curves = Line("low", 1, -10, 41, -6) + Arc("small", {41, -6, 46, 0, 41, 6}) +
                             Line("high", 41, 6, 1, 10) + Arc("large", {1, 10, -10, 0, 1, -10});
  const BuiltPart part =
      Padded("a: 10, b: 6, d: 40", curves,
             Closed({"low", "small", "high", "large"}, "TANGENT") +
                 "COINCIDENT large.center origin; POINT_ON_CURVE small.center xAxis; RADIUS large "
                 "= a; RADIUS small = b; DISTANCE large.center small.center = d");
  const std::vector<std::string> names = part.Names();
  for (const auto& [a, b, d] : std::vector<std::array<double, 3>>{
           {2, 30, 40}, {50, 1.2, 200}, {10, 6, 8}, {2, 1.2, 200}, {50, 30, 21}}) {
    const BuiltPart edited = part.With("a", a).With("b", b).With("d", d);
    const double half = std::acos((a - b) / d);
    EXPECT_NEAR(
        edited.revision().volume(),
        (a + b) * d * std::sin(half) + b * b * half + a * a * (modeling::angles::kHalfTurn - half),
        1e-5);
    EXPECT_EQ(edited.Feature("s").message(), "");
    EXPECT_THAT(edited.Names(), testing::UnorderedElementsAreArray(names));
  }
}

TEST(Branch, KeepsAFreeStepInsideAShapeThatShrinks) {
  const BuiltPart part = Padded(
      "",
      Polygon(
          {{"a", 0, 0}, {"b", 50, 0}, {"c", 50, 10}, {"d", 20, 10}, {"e", 20, 30}, {"f", 0, 30}}),
      "FIXED a.from; HORIZONTAL a; VERTICAL b; HORIZONTAL c; VERTICAL d; HORIZONTAL e; VERTICAL f; "
      "DISTANCE a = 10",
      "'join': 0");
  EXPECT_THAT(SolvedPoint(part, "d.from"), IsAt(4, 10));
  EXPECT_NEAR(part.revision().volume(), 180, 1e-7);
  EXPECT_EQ(Report(part).degrees_of_freedom(), 3);
}

TEST(Branch, DoesNotRunAFreeLineThroughNothing) {
  const BuiltPart part = Sketched(
      "", Line("a", 0, 0, 10, 0) + Line("b", 10, 0, 14, 3) + Line("c", 14, 3, 24, 3),
      "FIXED a.from; HORIZONTAL a; ANGLE a b = 30; PARALLEL a c; DISTANCE a = 50; DISTANCE c = 50",
      "'join': 0");
  EXPECT_EQ(part.Feature("s").message(), "");
  EXPECT_THAT(Solved(part, "b").TangentAt(0), IsAt(std::sqrt(0.75), 0.5));
  EXPECT_THAT(Solved(part, "c").TangentAt(0), IsAt(1, 0));
}

TEST(Branch, DependsOnTheDocumentAlone) {
  const BuiltPart part = Padded("w: 10", Polygon({{"a", 0, 0}, {"b", 10, 0}, {"c", 4, 7}}),
                                "DISTANCE a = w; ANGLE a b = 120", "'join': 0");
  const BuiltPart direct = part.With("w", 50),
                  roundabout = part.With("w", 2).With("w", 17).With("w", 50);
  EXPECT_EQ(Report(roundabout).DebugString(), Report(direct).DebugString());
  EXPECT_EQ(Report(direct.Rebuilt()).DebugString(), Report(direct).DebugString());
}

TEST(Branch, WarnsIfTheDrawingChoosesNone) {
  const BuiltPart part =
      Sketched("", Line("a", 0, 0, 3, 0) + Line("b", 3, 0, 6, 0),
               "FIXED a.from; FIXED b.to; DISTANCE a = 5; DISTANCE b = 5", "'join': 0");
  EXPECT_EQ(part.Feature("s").status(), v1::FeatureResult::WARNING);
  EXPECT_NEAR(std::abs(SolvedPoint(part, "a.to").y), 4, 1e-9);
}

}  // namespace
}  // namespace toponym::test
