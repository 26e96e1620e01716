// For each figure of Chen and Hoffmann, "Towards Feature Attachment", a part that shows its point.
// Figure 11 is about sketches.

#include <cmath>

#include "tests/modeling/attachment_support.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A solid that is drawn in XZ, and reaches from y = 0 to 10.
std::string Slab(const std::string& id, const std::string& curves) {
  return Extrude(id, kXZ, curves, Length(-10));
}

// A sweep along X of the rectangle from y = 2 to 7 and between two heights.
std::string Duct(const Scalar& low, const Scalar& high, const std::string& limits) {
  return Cut("duct", Offset("YZ", -20), Rectangle(2, low, 7, high), limits);
}

std::string Beam(const Scalar& low, const Scalar& high, const std::string& limits) {
  return Extrude("beam", Offset("YZ", -20), Rectangle(2, low, 7, high), limits);
}

// Walls 10 thick and 30 high at x = 0, 60 and 80, and a half cylinder of radius 10 at x = 35.
const std::string kYard =
    Slab("yard", Rectangle(0, 0, 10, 30, "a_") + Rectangle(60, 0, 70, 30, "b_") +
                     Rectangle(80, 0, 90, 30, "c_") + Arc("dome", {25, 0, 35, 10, 45, 0}) +
                     Line("base", 45, 0, 25, 0));
constexpr double kYardVolume = 9000 + 500 * kPi;

// The area of the slice of a circle between two chords, at these heights above its centre.
double Slice(double radius, double low, double high) {
  const auto below = [&](double h) {
    return h * std::sqrt(radius * radius - h * h) + radius * radius * std::asin(h / radius);
  };
  return below(high) - below(low);
}

TEST(Figure1, ACutBetweenFacesThatItOverlapsGoesThroughTheHalfCylinder) {
  const std::string limits = FromTo(FaceAt(0, 5, 5), FaceAt(70, 5, 5));
  const BuiltPart part(Document("", {kYard, Duct(5, 40, limits)}));
  ExpectSound(part, kYardVolume - 5 * (500 + Slice(10, 5, 10)));
  EXPECT_FALSE(part.Contains({35, 5, 7}));
  EXPECT_TRUE(part.Contains({85, 5, 7}));
}

TEST(Figure2, AnExtrusionHasATubeForEachLoopAndTwoCaps) {
  const BuiltPart part(
      Document("", {Extrude("pad", kXY, Rectangle(0, 0, 20, 10) + Circle(5, 5, 2), Length(7))}));
  ExpectSound(part, 7 * (200 - 4 * kPi));
  EXPECT_THAT(part.Counts(), ElementsAre(7, 14, 8));
  EXPECT_EQ(part.Face({15, 5, 7}).name(), "face:pad.end");
}

TEST(Figure3, AToroidalRevolutionHasCapsUnlessItIsFull) {
  const std::string turn = std::string(kAboutZ) + R"(, "angle": "a")";
  const BuiltPart part(Document("a: 90, x: 10", {Revolve("ring", kXZ, Circle("x", 0, 2), turn)}));
  ExpectSound(part, 4 * kPi * 5 * kPi);
  EXPECT_THAT(part.Counts(), ElementsAre(3, 2, 0));
  EXPECT_THAT(part.With("a", 360).Counts(), ElementsAre(1, 0, 0));
}

TEST(Figure3, AProfileMayTouchTheAxisAtAPoint) {
  const std::string wedge = Polygon({{"low", 0, 0}, {"rim", 6, -3}, {"high", 6, 3}});
  ExpectSound(BuiltPart(Document("", {Revolve("ring", kXZ, wedge, kAboutZ)})), 18 * 8 * kPi);
}

TEST(Figure4, TheSegmentOnTheAxisOfASphericalRevolutionIsInsideAFullOne) {
  const std::string half = Arc("skin", {0, -3, 3, 0, 0, 3}) + Line("core", 0, 3, 0, -3);
  const std::string turn = std::string(kAboutZ) + R"(, "angle": "a")";
  const BuiltPart part(Document("a: 90", {Revolve("ball", kXZ, half, turn)}));
  ExpectSound(part, 9 * kPi);
  EXPECT_EQ(part.Edge({0, 0, 0}).name(), "edge:ball.end|ball.start");
  EXPECT_THAT(part.With("a", 360).Counts(), ElementsAre(1, 0, 0));
  // One feature can be spherical in one component and toroidal in another.
  ExpectSound(BuiltPart(Document("", {Revolve("both", kXZ, half + Circle(10, 0, 1), kAboutZ)})),
              36 * kPi + 20 * kPi * kPi);
}

TEST(Figure5, ACutFromACurvedFaceTakesItsVolumeAndThoseUpToTheOther) {
  const std::string limits = FromTo(FaceAt(35, 5, 10), FaceAt(90, 5, 5));
  const BuiltPart part(Document("", {kYard, Duct(2, 6, limits)}));
  ExpectSound(part, kYardVolume - 5 * (80 + Slice(10, 2, 6)));
  EXPECT_TRUE(part.Contains({5, 5, 4}));
}

TEST(Figure6, OfTwoFiniteWedgesTheDirectionChoosesOne) {
  // The planes cross at y = 4, inside the profile.
  const std::string limits = FromTo(R"({"plane": {"named": "YZ"}})",
                                    R"({"plane": {"origin": [0, 4, 0], "normal": [1, -1, 0]}})");
  const BuiltPart ahead(Document("", {Beam(0, 2, limits)}));
  ExpectSound(ahead, 2 * 4.5);
  EXPECT_TRUE(ahead.Contains({1, 6.5, 1}));
  EXPECT_EQ(ahead.Face({1, 5, 1}).name(), "face:beam.end");
  EXPECT_EQ(ahead.Resolve("face:beam.side(west)").status(), v1::Resolution::DELETED);
  const BuiltPart back(Document("", {Beam(0, 2, limits + R"(, "reverse": true)")}));
  ExpectSound(back, 2 * 2);
  EXPECT_TRUE(back.Contains({-1, 2.5, 1}));
}

std::string Wedges(const Scalar& inner) {
  return Revolve(
      "ring", kXZ, Rectangle(inner, 0, 20, 2),
      kAboutZ + (", " + FromTo(R"({"plane": {"origin": ["q", 0, 0], "normal": [0, 1, 0]}})",
                               R"({"plane": {"origin": ["q", 0, 0], "normal": [1, 0, 0]}})")));
}

TEST(Figure7, TwoPlanesGiveARevolutionTwoWedges) {
  // Two opposite quarters of a circle about any point have half its area, if one line halves it.
  for (const int inner : {10, 2, 0}) {
    const BuiltPart part(Document("q: 0", {Wedges(inner)}));
    for (const BuiltPart& one : {part, part.With("q", 5)}) {
      SCOPED_TRACE(inner);
      ExpectSound(one, kPi * (400 - inner * inner));
      EXPECT_TRUE(one.Contains({11, 11, 1}) && one.Contains({-11, -11, 1}));
      EXPECT_FALSE(one.Contains({-11, 11, 1}) || one.Contains({11, -11, 1}));
      EXPECT_EQ(one.Face({11, 0, 1}).name(), "face:ring.start");
      EXPECT_THAT(one.Face({-11, 0, 1}).name(), testing::StartsWith("face:ring.start(opposite)"));
    }
  }
}

TEST(Figure8, AnImplicitLimitNeedsAFaceThatIntersectsCompletely) {
  for (const std::string& limits :
       {FromTo(FaceAt(0, 5, 5), kNext), FromTo(FaceAt(0, 5, 5), kAll),
        FromTo(kNext, FaceAt(70, 5, 5)), FromTo(kAll, FaceAt(70, 5, 5))}) {
    const BuiltPart part(Document("top: 30", {kYard, Duct(20, "top", limits)}));
    EXPECT_EQ(LastFailure(part), "") << limits;
    const BuiltPart over = part.With("top", 31);
    EXPECT_THAT(LastFailure(over), HasSubstr("must cover the whole profile")) << limits;
    EXPECT_NEAR(over.revision().volume(), kYardVolume, 1e-6);
  }
}

// A wall whose inner face leans from x = 10 at the floor to x = 40 at its top, a cube that hangs
// before that face, and a far wall.
const std::string kLeaning =
    Slab("yard", Polygon({{"foot", 0, 0}, {"face", 10, 0}, {"top", 40, 30}, {"back", 0, 30}}) +
                     Rectangle(26, 6, 30, 10, "cube_") + Rectangle(60, 0, 70, 40, "far_"));

TEST(Figure9, CompleteFacesSeparateExactlyAndPartialOnesByTheirBoxes) {
  const BuiltPart part(
      Document("top: 28", {kLeaning, Duct(2, "top", FromTo(FaceAt(25, 5, 15), FaceAt(70, 5, 5)))}));
  EXPECT_EQ(LastFailure(part), "");
  EXPECT_FALSE(part.Contains({28, 5, 8}));
  const BuiltPart partial = part.With("top", 35);
  EXPECT_EQ(LastFailure(partial), "");
  EXPECT_TRUE(partial.Contains({28, 5, 8}));
  EXPECT_FALSE(partial.Contains({5, 5, 8}) || partial.Contains({65, 5, 8}));
}

TEST(Figure10, AProtrusionToNextEndsOnSeveralFaces) {
  const std::string step = Slab("step", Rectangle(10, 0, 18, 15));
  const std::string limits = FromTo(FaceAt(60, 5, 5), kNext) + R"(, "reverse": true)";
  const BuiltPart part(Document("", {kYard, step, Beam(5, 20, limits)}));
  // It also fills what the half cylinder hides from it, since that is one volume.
  ExpectSound(part, kYardVolume + 1200 + 5 * (50 * 15 - 80 - Slice(10, 5, 10)));
  EXPECT_FALSE(part.Contains({75, 5, 10}));
}

// A lens-shaped wall whose curved face ends at z = 12, and a cube above it.
std::string Lens(const Scalar& cube) {
  return Slab("yard", Arc("face", {10, 0, 14, 4, 16, 12}) + Line("top", 16, 12, 0, 12) +
                          Line("back", 0, 12, 0, 0) + Line("foot", 0, 0, 10, 0) +
                          Rectangle(cube, 14, "x + 2", 16, "cube_") +
                          Rectangle(60, 0, 70, 30, "far_"));
}

TEST(Figure12, APartialFaceIsExtendedByItsBoxAndNotByItsSurface) {
  const BuiltPart part(
      Document("x: 17", {Lens("x"), Duct(2, 20, FromTo(FaceAt(14, 5, 4), FaceAt(70, 5, 5)))}));
  EXPECT_EQ(LastFailure(part), "");
  EXPECT_FALSE(part.Contains({18, 5, 15}));
  EXPECT_TRUE(part.With("x", 9).Contains({10, 5, 15}));
}

TEST(Figure13, AVolumeThatTheBoxOfAPartialFaceCutsIsLeftOut) {
  const BuiltPart part(
      Document("x: 15", {Lens("x"), Duct(2, 20, FromTo(FaceAt(14, 5, 4), FaceAt(70, 5, 5)))}));
  EXPECT_EQ(LastFailure(part), "");
  EXPECT_TRUE(part.Contains({16.5, 5, 15}));
  EXPECT_FALSE(part.Contains({65, 5, 15}));
}

}  // namespace
}  // namespace toponym::test
