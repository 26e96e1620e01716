// The solids that features build, and the entities that a person sees on them.

#include <gmock/gmock.h>

#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;

double Volume(const std::vector<std::string>& features) {
  return BuiltPart(Document("", features)).revision().volume();
}

TEST(Entities, HaveNoSeamsOrPoles) {
  const auto counts = [](const std::string& feature) {
    return BuiltPart(Document("", {feature})).Counts();
  };
  EXPECT_THAT(counts(Extrude("rod", kXY, Circle(0, 0, 5), Length(9))), ElementsAre(3, 2, 0));
  EXPECT_THAT(counts(Revolve("ring", kXZ, Circle(9, 0, 2), kAboutZ)), ElementsAre(1, 0, 0));
  EXPECT_THAT(
      counts(Revolve("ball", kXZ, Arc("a", {0, -5, 5, 0, 0, 5}) + Line("l", 0, 5, 0, -5), kAboutZ)),
      ElementsAre(1, 0, 0));
  EXPECT_THAT(
      counts(Revolve("cone", kXZ, Polygon({{"a", 0, 0}, {"b", 5, 0}, {"c", 0, 9}}), kAboutZ)),
      ElementsAre(2, 1, 0));
  EXPECT_THAT(
      counts(Extrude("halves", kXY, Arc("a", {5, 0, 0, 5, -5, 0}) + Arc("b", {-5, 0, 0, -5, 5, 0}),
                     Length(9))),
      ElementsAre(3, 2, 0));
}

TEST(Entities, EachPointPicksItsOwnEntity) {
  const BuiltPart part(
      Document("", {Block(60, 40, 20),
                    Cut("ring", Offset("XY", 20),
                        Circle(30, 20, 10, "a") + Circle(30, 20, 10.01, "b"), Length(-3)),
                    Cut("bore", kXZ, Circle(30, 8, 4), kThrough),
                    Fillet("round", 2, {At(0, 0, 5), At(5, 0, 20)})}));
  for (const v1::Entity& entity : part.Entities()) {
    EXPECT_EQ(part.Pick(entity.kind(), {entity.point(0), entity.point(1), entity.point(2)}).id(),
              entity.id())
        << entity.name();
  }
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Extrude, ReachesAsFarAsItIsTold) {
  const auto ends = [](const std::string& fields) {
    const BuiltPart part(Document("", {Extrude("pad", kXY, Circle(0, 0, 1), fields)}));
    return std::vector{part.Resolve("face:pad.start").entities(0).centroid(2),
                       part.Resolve("face:pad.end").entities(0).centroid(2)};
  };
  const auto are = [](double start, double end) {
    return ElementsAre(DoubleNear(start, 1e-9), DoubleNear(end, 1e-9));
  };
  EXPECT_THAT(ends(R"("length": -4)"), are(0, -4));
  EXPECT_THAT(ends(R"("length": 4, "backLength": 1)"), are(-1, 4));
  EXPECT_THAT(ends(R"("length": 4, "backLength": 1, "reverse": true)"), are(1, -4));
  EXPECT_THAT(ends(R"("length": 4, "symmetric": true)"), are(-2, 2));
}

TEST(Extrude, AddedThroughAllEndsLevelWithThePart) {
  EXPECT_NEAR(Volume({Block(9, 9, 7),
                      Extrude("post", kXY, Rectangle(20, 0, 22, 1), R"("to": {"all": true})")}),
              81 * 7 + 14, 1e-5);
}

TEST(Extrude, RegionsFollowTheEvenOddRule) {
  const BuiltPart part(Document(
      "", {Extrude("rings", kXY, Circle(0, 0, 2, "b") + Circle(0, 0, 3, "a") + Circle(0, 0, 1, "c"),
                   Length(1))}));
  EXPECT_EQ(part.revision().solid_count(), 2);
  EXPECT_NEAR(part.revision().volume(), 6 * M_PI, 1e-9);
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Extrude, Intersects) {
  EXPECT_NEAR(
      Volume({Block(9, 9, 7), Extrude("core", kXY, Circle(4, 4, 2),
                                      std::string(kThrough) + R"(, "operation": "INTERSECT")")}),
      28 * M_PI, 1e-9);
}

TEST(Extrude, ACutThatMissesWarnsAndNeverTurnsRound) {
  const BuiltPart part(
      Document("", {Block(9, 9, 9), Cut("hole", kXY, Circle(4, 4, 1), Length(-5))}));
  EXPECT_EQ(part.Feature("hole").status(), v1::FeatureResult::WARNING);
  EXPECT_NEAR(part.revision().volume(), 729, 1e-9);
}

TEST(Revolve, TurnsAboutALineOfItsSketchOrAnEdge) {
  EXPECT_NEAR(Volume({Revolve("ring", kXY, Rectangle(2, 0, 3, 1) + Line("axis", 0, 0, 0, 5),
                              R"("axis": {"curve": "axis"})")}),
              5 * M_PI, 1e-9);
  EXPECT_NEAR(Volume({Block(1, 1, 9), Revolve("ring", kXZ, Rectangle(2, 0, 3, 1),
                                              R"("axis": {"edge": {"at": [0, 0, 4]}})")}),
              9 + 5 * M_PI, 1e-9);
}

TEST(Revolve, IsRightHanded) {
  const BuiltPart part(Document("a: 90", {Revolve("arc", kXZ, Rectangle(2, 0, 3, 1),
                                                  std::string(kAboutZ) + R"(, "angle": "a")")}));
  EXPECT_TRUE(part.Contains({1.8, 1.8, 0.5}));
  EXPECT_TRUE(part.With("a", -90).Contains({1.8, -1.8, 0.5}));
}

TEST(Planes, AFaceKeepsTheXThatItWasBoundWith) {
  const BuiltPart part(Document(
      "t: 0",
      {Extrude(
           "block", kXY,
           Polygon({{"south", 0, 0}, {"east", 20, 0}, {"north", "20 + t", 20}, {"west", 0, 20}}),
           Length(9)),
       Extrude("pin", OnFace(At(20, 5, 5)), Circle(10, 4, 1), Length(3))}));
  EXPECT_TRUE(part.With("t", 0.1).Contains({22, 10, 4}));
}

TEST(Blends, AChainIsFoundAcrossMergedFaces) {
  const double sliver = 4 - M_PI;
  EXPECT_NEAR(Volume({Block(10, 10, 10), Extrude("more", kXY, Rectangle(10, 0, 25, 10), Length(10)),
                      Fillet("round", 2, {At(3, 0, 10)})}),
              2500 - 25 * sliver, 1e-6);
}

}  // namespace
}  // namespace toponym::test
