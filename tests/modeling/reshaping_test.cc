// Shells, drafts and chamfers: the features that reshape the faces of a part.

#include <algorithm>
#include <cmath>

#include "tests/modeling/forming_support.h"

namespace toponym::test::forming {
namespace {

double Tan(double degrees) { return std::tan(degrees / 180 * pi); }

std::string Box() { return Block(60, 40, 20); }
std::string Ell() {
  return Extrude(
      "block", kXY,
      Polygon(
          {{"a", 0, 0}, {"b", 60, 0}, {"c", 60, 20}, {"d", 30, 20}, {"e", 30, 40}, {"f", 0, 40}}),
      Length(20));
}
std::string Rounded(double radius) {
  return Fillet("round", radius, {At(0, 0, 5), At(60, 0, 5), At(60, 40, 5), At(0, 40, 5)});
}

std::string Shell(const Scalar& thickness, const std::string& more = "") {
  return Feature("hollow", "shell",
                 absl::StrCat(R"("openFaces": [{"name": "face:block.end"}], "thickness": )",
                              thickness.json, more));
}

TEST(Examples, OfTheBasicFeaturesHaveTheirVolumes) {
  EXPECT_TRUE(Builds(Example("extrude"), 48000 - 360 * pi));
  EXPECT_TRUE(Builds(Example("revolve"), 0.75 * pi * (400 - 25) * 8));
  // Each corner has been counted for both of its edges.
  EXPECT_TRUE(
      Builds(Example("fillet"), 48000 - 200 * 16 * (1 - pi / 4) + 4 * 64 * (5.0 / 3 - pi / 2)));
  EXPECT_TRUE(Builds(Example("chamfer"), 48000 - 200 * 6 + 4 * 36 * 2.0 / 3));
}

TEST(Shell, InnerFacesFollowTheOuterOnes) {
  const BuiltPart part = Example("shell");
  EXPECT_TRUE(Builds(part, 60000 - 56 * 36 * 23));
  EXPECT_EQ(part.Face({58, 20, 10}).name(), "face:hollow.inner(block.side(east))");
  EXPECT_EQ(part.Face({60, 20, 10}).name(), "face:block.side(east)");
  EXPECT_EQ(part.Face({1, 20, 25}).name(), "face:block.end");
  EXPECT_EQ(NamesOf(part.With("t", 9).With("w", 30)), NamesOf(part));
}

TEST(Shell, OutwardTheOutsideKeepsItsNames) {
  const BuiltPart inward(Document("", {Box(), Shell(2)}));
  const BuiltPart outward(Document("", {Box(), Shell(2, R"(, "outward": true)")}));
  EXPECT_TRUE(Builds(outward, 64 * 44 * 22 - 48000));
  EXPECT_EQ(outward.Face({62, 20, 10}).name(), "face:block.side(east)");
  EXPECT_EQ(NamesOf(outward), NamesOf(inward));
}

TEST(Shell, JoinsAreSharpOrRound) {
  const double sharp = 1800 * 20 - (1800 - 2 * 200 + 4 * 4) * 18;
  EXPECT_TRUE(Builds(BuiltPart(Document("", {Ell(), Shell(2)})), sharp));
  const BuiltPart round(Document("", {Ell(), Shell(2, R"(, "join": "ROUND")")}));
  EXPECT_TRUE(Builds(round, sharp - 18 * (4 - pi)));
  EXPECT_EQ(round.Face({30 - std::sqrt(2), 20 - std::sqrt(2), 9}).name(),
            "face:hollow.blend(block.side(c)|block.side(d))");
  const BuiltPart outward(Document("", {Box(), Shell(2, R"(, "join": "ROUND", "outward": true)")}));
  EXPECT_TRUE(Builds(outward, 2 * (2400 + 4000) + pi * (200 + 80) + 16 * pi / 3));
  EXPECT_THAT(Surfaces(outward), ElementsAre("CYLINDER", "PLANE", "SPHERE"));
}

TEST(Shell, ARoundTighterThanTheWallIsSharpInside) {
  const BuiltPart part(Document("t: 2", {Box(), Rounded(3), Shell("t")}));
  const double outside = 48000 - 20 * 9 * (4 - pi);
  EXPECT_TRUE(Builds(part, outside - 18 * (56 * 36 - (4 - pi))));
  EXPECT_TRUE(Builds(part.With("t", 3), outside - 17 * 54 * 34));
  const BuiltPart thick = part.With("t", 4);
  EXPECT_TRUE(Builds(thick, outside - 16 * 52 * 32));
  EXPECT_EQ(thick.Answer(part.Face({58, 20, 9}).name()), Found(thick.Face({56, 20, 9})));
}

TEST(Shell, WithNoOpenFaceLeavesAVoid) {
  const BuiltPart part(Document("", {Box(), Feature("hollow", "shell", R"("thickness": 2)")}));
  EXPECT_TRUE(Builds(part, 48000 - 56 * 36 * 16));
  EXPECT_EQ(part.Face({30, 20, 18}).name(), "face:hollow.inner(block.end)");
}

TEST(Shell, FollowsMergedFacesAndHoles) {
  const BuiltPart part(
      Document("", {Box(), Extrude("wing", kXY, Rectangle(60, 0, 80, 40), Length(20)),
                    Cut("bore", kXY, Circle(20, 20, 4), kThrough), Shell(2)}));
  EXPECT_TRUE(Builds(part, 64000 - 320 * pi - 18 * (76 * 36 - 36 * pi)));
  EXPECT_EQ(part.Face({26, 20, 9}).name(), "face:hollow.inner(bore.side(c))");
}

TEST(Shell, KeepsItsNamesWhenItChangesPlacesWithPatternsOfTheWholePart) {
  const std::string twin =
      Feature("twin", "mirror", R"("wholePart": true, "plane": {"named": "YZ", "offset": -5})");
  const std::string row =
      Feature("row", "linearPattern",
              R"("wholePart": true, "direction": [0, 1, 0], "spacing": 50, "count": 2)");
  const std::string hollow = Feature("hollow", "shell", R"("thickness": 2)");
  const std::vector<BuiltPart> parts = {
      BuiltPart(Document("", {Box(), Rounded(5), hollow, twin, row})),
      BuiltPart(Document("", {Box(), Rounded(5), twin, hollow, row})),
      BuiltPart(Document("", {Box(), Rounded(5), twin, row, hollow}))};
  EXPECT_EQ(parts[1].Face({-68, 70, 10}).name(),
            "face:row[2].hollow.inner(twin[2].block.side(east))");
  for (const BuiltPart& from : parts) {
    for (const v1::Entity& entity : from.Entities()) {
      for (const BuiltPart& to : parts) {
        const v1::Resolution answer = to.Resolve(entity.name());
        ASSERT_EQ(answer.status(), v1::Resolution::FOUND) << entity.name();
        for (int axis = 0; axis < 3; ++axis) {
          EXPECT_NEAR(answer.entities(0).centroid(axis), entity.centroid(axis), 1e-6);
        }
      }
    }
  }
}

TEST(Shell, TooThickFailsAndLeavesThePart) {
  for (const double thickness : {20.0, 25.0, 90.0}) {
    const BuiltPart part(Document("", {Box(), Shell(thickness)}));
    EXPECT_THAT(Complaints(part), HasSubstr("does not fit")) << thickness;
    EXPECT_NEAR(part.revision().volume(), 48000, 1e-6);
  }
  EXPECT_THAT(Complaints({Box(), Shell(0)}), HasSubstr("must be positive"));
}

std::string Draft(const Scalar& angle, const std::string& faces, const std::string& neutral = kXY) {
  return Feature("taper", "draft",
                 absl::StrCat(R"("angle": )", angle.json, R"(, "neutral": )", neutral,
                              R"(, "faces": [)", faces, "]"));
}

TEST(Draft, EveryEntityKeepsItsName) {
  const BuiltPart part = Example("draft");
  EXPECT_TRUE(Builds(part, 40 * (1200 - 400 * Tan(8))));
  EXPECT_EQ(NamesOf(part), NamesOf(BuiltPart(Document("", {Box()}))));
  EXPECT_TRUE(Builds(part.With("angle", -8), 40 * (1200 + 400 * Tan(8))));
  EXPECT_THAT(Complaints(part.With("angle", 0)), HasSubstr("changes nothing"));
  EXPECT_THAT(Complaints(part.With("angle", 60)), HasSubstr("no longer meet"));
}

TEST(Draft, CarriesTangentFacesAlong) {
  const BuiltPart straight(Document("", {Box(), Rounded(6)}));
  const BuiltPart part(Document("", {Box(), Rounded(6), Draft(5, At(30, 0, 5))}));
  const double t = Tan(5);
  EXPECT_TRUE(Builds(
      part, straight.revision().volume() - (152 + 12 * pi) * t * 200 + pi * t * t * 8000 / 3));
  EXPECT_THAT(Surfaces(part), ElementsAre("CONE", "PLANE"));
  for (const std::string& name : straight.Names()) {
    EXPECT_EQ(part.Resolve(name).status(), v1::Resolution::FOUND) << name;
  }
}

TEST(Draft, WidensABoreAlongThePull) {
  const BuiltPart part(Document(
      "a: 10", {Box(), Cut("bore", kXY, Circle(20, 20, 4), kThrough), Draft("a", At(24, 20, 5))}));
  const double top = 4 + 20 * Tan(10);
  EXPECT_TRUE(Builds(part, 48000 - 20 * pi / 3 * (16 + 4 * top + top * top)));
  EXPECT_THAT(Complaints(part.With("a", -30)), HasSubstr("no longer meet"));
  EXPECT_THAT(Complaints(part.With("a", 45)), HasSubstr("no longer meet"));
}

TEST(Draft, AFaceAlongTheNeutralPlaneFails) {
  EXPECT_THAT(Complaints({Box(), Draft(5, At(9, 9, 20))}), HasSubstr("block.end cannot be tilted"));
}

std::string Bevel(const std::string& edges, const std::string& more = "") {
  return Feature(
      "bevel", "chamfer",
      absl::StrCat(R"("distance": 6, "secondDistance": 2, "edges": [)", edges, "]", more));
}

// Whether the longer side of the bevel on the south edge lies on top.
bool IsShallow(const BuiltPart& part, double top = 20) {
  EXPECT_EQ(Complaints(part), "");
  const double down = top > 0 ? -1 : 1;
  return !part.Contains({30, 3, top + 0.2 * down}) && part.Contains({30, 0.2, top + 3 * down});
}

TEST(Chamfer, TheFirstFaceIsGivenOrFirstInTheName) {
  const std::string edge = At(30, 0, 20), side = R"(, "sides": [)" + At(30, 0, 5) + "]";
  const auto built = [&](const std::string& more) {
    return BuiltPart(Document("", {Box(), Bevel(edge, more)}));
  };
  EXPECT_TRUE(IsShallow(built("")));
  EXPECT_FALSE(IsShallow(built(R"(, "flip": true)")));
  EXPECT_FALSE(IsShallow(built(side)));
  EXPECT_TRUE(IsShallow(built(side + R"(, "flip": true)")));
}

TEST(Chamfer, AnAngleIsToTheFirstFace) {
  const BuiltPart part(Document(
      "", {Box(), Feature("bevel", "chamfer",
                          R"("distance": 6, "angle": 30, "edges": [)" + At(30, 0, 20) + "]")}));
  EXPECT_TRUE(Builds(part, 48000 - 60 * 18 * Tan(30)));
  EXPECT_FALSE(part.Contains({30, 5, 19.9}));
  EXPECT_THAT(BuiltPart::Refusal(Document("", {Box(), Bevel(At(30, 0, 20), R"(, "angle": 30)")})),
              HasSubstr("not both"));
}

TEST(Chamfer, SidesDoNotSwapAcrossEdits) {
  const std::string edge = Named("edge:block.end|block.side(south)");
  EXPECT_TRUE(IsShallow(BuiltPart(Document("", {Block(60, 40, -20), Bevel(edge)})), -20));
  const std::string clockwise =
      Polygon({{"north", 0, 40}, {"east", 60, 40}, {"south", 60, 0}, {"west", 0, 0}});
  EXPECT_TRUE(IsShallow(
      BuiltPart(Document("", {Extrude("block", kXY, clockwise, Length(20)), Bevel(edge)}))));
  // The side merges with a face whose carrier sorts before the top's.
  const std::string base = Extrude("a", kXY, Rectangle(0, 0, 60, 40), Length(18));
  EXPECT_TRUE(IsShallow(BuiltPart(Document("", {base, Box(), Bevel(edge)}))));
}

TEST(Chamfer, KeepsItsSideAlongATangentChain) {
  for (const char* side : {"south", "north"}) {
    const BuiltPart part(Document(
        "",
        {Box(), Rounded(9), Bevel(Named(absl::StrCat("edge:block.end|block.side(", side, ")")))}));
    // By Pappus, with the triangle's centroid 2 in from the side.
    EXPECT_TRUE(Builds(part, 48000 - 20 * 81 * (4 - pi) - 6 * (128 + 14 * pi)));
  }
}

TEST(Chamfer, APatchThatRunsOffItsFaceHasACarrierOfItsOwn) {
  // The boss's top ends in a cusp between the fillet and the wall, which the chamfer cuts off.
  const double inset = 3 - 3 * std::sqrt(0.5);
  const BuiltPart part(Document(
      "", {Box(), Extrude("boss", Offset("XZ", -30), Rectangle(20, 5, 40, 14), Length(-15)),
           Fillet("round", 3, {At(40, 40, 10)}),
           Chamfer("bevel", 0.5, {At(40 + inset, 40 + inset, 14)})}));
  ASSERT_EQ(Complaints(part), "");
  std::vector<std::string> patches;
  for (const v1::Entity& face : part.Entities()) {
    if (face.geometry() == v1::Entity::FREEFORM_SURFACE) patches.push_back(face.name());
    if (face.geometry() == v1::Entity::CONE) {
      EXPECT_THAT(face.name(), testing::MatchesRegex(R"(face:bevel\.blend\([^{]*\))"));
    }
  }
  EXPECT_THAT(patches, ElementsAre(testing::StartsWith("face:bevel.corner(")));
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Fillet, TheTipOfItsCuspHasAPositiveArea) {
  // The second cut leaves 0.008 mm of the cusp, which is narrower there than its edges are sure.
  const std::string groove = Polygon({{"a", 11.96882, 18.256455},
                                      {"b", 14.674589, 13.738859},
                                      {"c", 19.59797, 15.878363},
                                      {"d", 19.444768, 20.892887},
                                      {"e", 14.958097, 21.540116}});
  const std::string notch =
      Polygon({{"a", 18.75126, 14.056192}, {"b", 29.75688, 8.222342}, {"c", 28.296576, 20.230234}});
  const BuiltPart part(
      Document("", {Block(58.531, 37.21, 19.678), Cut("groove", kYZ, groove, kThrough),
                    Fillet("round", 2.15225, {Named("edge:block.side(west)|groove.side(b)")}),
                    Cut("notch", kYZ, notch, kThrough)}));
  ASSERT_EQ(Complaints(part), "");
  double least = 1;
  for (const v1::Entity& face : part.Entities()) {
    if (face.kind() == v1::Entity::FACE) least = std::min(least, face.measure());
  }
  EXPECT_GT(least, 0);
  EXPECT_LT(least, 1e-6);
}

TEST(Fillet, AllEdgesOfAFaceIncludeThoseThatAnEditAdds) {
  const std::string round = Fillet("round", 1, {R"({"edgesOf": {"name": "face:block.end"}})"});
  const BuiltPart part(Document("", {Box(), round}));
  const BuiltPart bored =
      part.Edited(Document("", {Box(), Cut("bore", kXY, Circle(20, 20, 4), kThrough), round}));
  EXPECT_THAT(Surfaces(bored), ElementsAre("CYLINDER", "PLANE", "TORUS"));
  for (const std::string& name : part.Names()) {
    EXPECT_EQ(bored.Resolve(name).status(), v1::Resolution::FOUND) << name;
  }
}

}  // namespace
}  // namespace toponym::test::forming
