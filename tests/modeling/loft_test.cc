// Lofts. Where a section's area is at most cubic in its height, Simpson's rule gives the volume.

#include <cmath>

#include "tests/modeling/forming_support.h"

namespace toponym::test::forming {
namespace {

// Through sketches a, b, c…, each 10 above the last.
std::string Lofted(const std::vector<std::string>& profiles, const std::string& more = "") {
  std::vector<std::string> features;
  std::string ids;
  for (const std::string& curves : profiles) {
    const std::string id(1, static_cast<char>('a' + features.size()));
    absl::StrAppend(&ids, ids.empty() ? "\"" : ", \"", id, "\"");
    features.push_back(Sketch(id, Offset("XY", 10 * static_cast<int>(features.size())), curves));
  }
  features.push_back(Feature("body", "loft", absl::StrCat(R"("sketches": [)", ids, "]", more)));
  return Document("t: 0", features);
}

std::string Square(double half, const std::string& prefix = "") {
  return Rectangle(-half, -half, half, half, prefix);
}

constexpr char kRuled[] = R"(, "ruled": true)";

TEST(Loft, TheExampleHasFlatSides) {
  const BuiltPart part = Example("loft");
  EXPECT_TRUE(Builds(part, 5 * (1200 + 4 * 23 * 30 + 320)));
  EXPECT_THAT(Surfaces(part), ElementsAre("PLANE"));
  EXPECT_EQ(part.Face({15, 0, 15}).name(), "face:body.side(east,foot)");
  EXPECT_EQ(part.Edge({15, 11.5, 15}).geometry(), v1::Entity::LINE);
  EXPECT_EQ(NamesOf(part.With("u", 60)), NamesOf(part));
  EXPECT_EQ(NamesOf(part.With("h", -30)), NamesOf(part));
}

TEST(Loft, NamesIgnoreTheOrderAndDirectionOfCurves) {
  const std::string shuffled = Line("north", -2, 2, 2, 2) + Line("south", -2, -2, 2, -2) +
                               Line("west", -2, -2, -2, 2) + Line("east", 2, 2, 2, -2);
  EXPECT_EQ(NamesOf(BuiltPart(Lofted({Square(5), shuffled}))),
            NamesOf(BuiltPart(Lofted({Square(5), Square(2)}))));
}

TEST(Loft, NamesIgnoreWhichWayItsSidesLean) {
  const auto half_disc = [](double chord) {
    return Line("flat", -5, chord, 5, chord) + Arc("round", {5, chord, 0, 8, -5, chord});
  };
  EXPECT_EQ(NamesOf(BuiltPart(Lofted({half_disc(0), half_disc(1)}, kRuled))),
            NamesOf(BuiltPart(Lofted({half_disc(1), half_disc(0)}, kRuled))));
}

TEST(Loft, CurvesOfOtherIdsAreJoinedWithLeastTwist) {
  const BuiltPart part(
      Lofted({Square(5), Polygon({{"p", 2, 2}, {"q", -2, 2}, {"r", -2, -2}, {"s", 2, -2}})}));
  EXPECT_TRUE(Builds(part, 10.0 / 3 * (100 + 40 + 16)));
  EXPECT_EQ(part.Face({3.5, 0, 5}).name(), "face:body.side(east,s,a)");
}

TEST(Loft, CurvesOfOneIdStayJoinedAsItTwists) {
  const std::string turned = Polygon({{"south", "5*(sin(t) - cos(t))", "-5*(sin(t) + cos(t))"},
                                      {"east", "5*(sin(t) + cos(t))", "5*(sin(t) - cos(t))"},
                                      {"north", "5*(cos(t) - sin(t))", "5*(sin(t) + cos(t))"},
                                      {"west", "-5*(sin(t) + cos(t))", "5*(cos(t) - sin(t))"}});
  const BuiltPart part(Lofted({Square(5), turned})), twisted = part.With("t", 60);
  EXPECT_TRUE(Builds(twisted, 10.0 / 6 * (200 + 4 * 75)));
  for (const std::string& name : part.Names()) {
    EXPECT_EQ(twisted.Resolve(name).status(), v1::Resolution::FOUND) << name;
  }
}

TEST(Loft, CirclesGiveConesAndCylinders) {
  const BuiltPart part(Lofted(
      {Circle(0, 0, 6) + Circle(0, 0, 2, "bore"), Circle(0, 0, 3) + Circle(0, 0, 2, "bore")}));
  EXPECT_TRUE(Builds(part, 10 * pi * (21 - 4)));
  EXPECT_THAT(Surfaces(part), ElementsAre("CONE", "CYLINDER", "PLANE"));
  EXPECT_THAT(part.Counts(), ElementsAre(4, 4, 0));
  EXPECT_TRUE(Builds(BuiltPart(Lofted({Circle(0, 0, 6), Circle(9, 2, 3)})), 10 * pi * 21));
}

TEST(Loft, JoinsProfilesWithUnlikeCorners) {
  const BuiltPart duct(Lofted({Square(5), Circle(0, 0, 4)}));
  EXPECT_EQ(Complaints(duct), "");
  EXPECT_THAT(duct.Counts(), ElementsAre(6, 12, 8));
  EXPECT_EQ(duct.Face({4.5, 0, 5}).name(), "face:body.side(east,c,a)");
  EXPECT_EQ(duct.Edge({4, 0, 10}).geometry(), v1::Entity::CIRCLE);
  const BuiltPart wedge(Lofted({Polygon({{"p", -5, -5}, {"q", 5, -5}, {"r", 0, 5}}), Square(5)}));
  EXPECT_EQ(Complaints(wedge), "");
  EXPECT_THAT(wedge.Astray(), IsEmpty());
}

TEST(Loft, ComesToAPoint) {
  const std::string tip = R"(, "endPoint": {"at": [0, 0, 9]})";
  const BuiltPart pyramid(Lofted({Square(5)}, tip)), cone(Lofted({Circle(0, 0, 5)}, tip));
  EXPECT_TRUE(Builds(pyramid, 300));
  EXPECT_THAT(pyramid.Counts(), ElementsAre(5, 8, 5));
  EXPECT_TRUE(Builds(cone, 75 * pi));
  EXPECT_THAT(Surfaces(cone), ElementsAre("CONE", "PLANE"));
  EXPECT_TRUE(Builds(BuiltPart(Lofted({Circle(0, 0, 5)}, R"(, "startPoint": {"at": [3, 1, -9]})")),
                     75 * pi));
}

TEST(Loft, NamesOutliveSmoothing) {
  const std::vector<std::string> vase = {Circle(0, 0, 2), Circle(0, 0, 5), Circle(0, 0, 2)};
  const BuiltPart ruled(Lofted(vase, kRuled)), smooth = ruled.Edited(Lofted(vase));
  EXPECT_TRUE(Builds(ruled, 20 * pi * 13));
  // The radius is 5 - 3 s² for s from -1 to 1.
  EXPECT_TRUE(Builds(smooth, 20 * pi * (25 - 10 + 9.0 / 5)));
  const v1::Entity lower = ruled.Face({3.5, 0, 5}), upper = ruled.Face({3.5, 0, 15});
  EXPECT_THAT(smooth.Resolve(upper.name()).entities(0).name(), "face:body.side(c)");
  EXPECT_EQ(ruled.Answer("face:body.side(c)"), Answer("SPLIT", {lower, upper}));
  const BuiltPart shorter(Lofted({vase[0], vase[1]}, kRuled));
  EXPECT_EQ(ruled.Answer(shorter.Face({3.5, 0, 5}).name()), Found(lower));
}

TEST(Loft, ClosesOnItself) {
  const auto ring = [](const std::string& more) {
    std::vector<std::string> features;
    for (const char* normal : {"0, -1, 0], \"x\": [1, 0", "1, 0, 0], \"x\": [0, 1",
                               "0, 1, 0], \"x\": [-1, 0", "-1, 0, 0], \"x\": [0, -1"}) {
      features.push_back(Sketch(absl::StrCat("s", features.size()),
                                absl::StrCat(R"({"normal": [)", normal, ", 0]}"),
                                Rectangle(8, 0, 12, 3)));
    }
    features.push_back(
        Feature("body", "loft", R"("sketches": ["s0", "s1", "s2", "s3"], "closed": true)" + more));
    return BuiltPart(Document("", features));
  };
  EXPECT_TRUE(Builds(ring(kRuled), 3 * 2 * (144 - 64)));
  // A periodic cubic through the corners of a square of radius 1 encloses 61/20.
  EXPECT_TRUE(Builds(ring(""), 3 * 3.05 * (144 - 64)));
  EXPECT_THAT(ring("").Counts(), ElementsAre(4, 4, 0));
}

TEST(Loft, FailsWithItsCause) {
  EXPECT_THAT(Complaints(BuiltPart(Lofted({Square(5) + Circle(0, 0, 1), Square(5)}))),
              HasSubstr("numbers of holes"));
  EXPECT_THAT(Complaints(BuiltPart(Lofted({Square(5) + Circle(20, 0, 1), Square(5)}))),
              HasSubstr("2 regions"));
  EXPECT_THAT(Complaints(Example("loft").With("h", 0)),
              HasSubstr("does not pass through the plane of foot"));
  EXPECT_THAT(BuiltPart::Refusal(Lofted({Square(5)})), HasSubstr("loft.sketches: give from 2"));
}

}  // namespace
}  // namespace toponym::test::forming
