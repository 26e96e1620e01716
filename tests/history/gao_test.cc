// The figures and procedures of Gao and others, "A New Mechanism of Naming Topological Entities for
// Semantic Feature Operations", as split tables and virtual entities. The parts follow the text.
#include <cmath>

#include <gmock/gmock.h>

#include "tests/history/traced.h"

namespace toponym::test {
namespace {

using testing::Contains;
using testing::Each;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;
using testing::UnorderedElementsAre;

constexpr auto kFace = v1::Entity::FACE, kEdge = v1::Entity::EDGE, kVertex = v1::Entity::VERTEX;

std::string Cylinder() { return Extrude("cylinder", kXY, Circle(0, 0, 20), Length(30)); }

TEST(GaoLineage, Figure1ACylinderHasNothingVirtual) {
  const Traced traced(BuiltPart(Document("", {Cylinder()})));
  EXPECT_THAT(traced.response().records(), SizeIs(1 + 3 + 2));
  EXPECT_THAT(traced.response().records(), Each(testing::ResultOf(StoryOf, "CREATED cylinder")));
  EXPECT_THAT(traced.response().splits(), IsEmpty());
}

TEST(GaoLineage, Figure3ARevolvedFaceComesFromItsFeature) {
  const BuiltPart part(Document("", {Revolve("ring", kXZ, Rectangle(10, 0, 20, 5), kAboutZ)}));
  EXPECT_THAT(Traced(part).VirtualNames(kFace), IsEmpty());
  EXPECT_EQ(Traced(part, part.Face({0, 10, 2})).Story(), "CREATED ring");
}

TEST(GaoLineage, Figure4ABlindSlotSplitsAnEdgeAndOnlyTrimsItsFaces) {
  const BuiltPart block(Document("", {Block(60, 40, 20)}));
  const BuiltPart part = block.Edited(Document(
      "",
      {Block(60, 40, 20), Cut("slot", Offset("XY", 12), Rectangle(20, -5, 35, 15), Length(9))}));
  const Traced all(part);
  EXPECT_THAT(all.Splits(kEdge), ElementsAre("slot: 2 pieces, 15 obliterated"));
  EXPECT_THAT(all.Splits(kFace), IsEmpty());

  const Traced e1(part, part.Edge({10, 0, 20}));
  EXPECT_EQ(e1.Story(), "SPLIT_OFF slot");
  ASSERT_THAT(e1.Subject().parents(), SizeIs(1));
  EXPECT_EQ(e1[e1.Subject().parents(0)].name(), block.Edge({10, 0, 20}).name());
  EXPECT_EQ(Traced(part, part.Face({5, 5, 20})).Story(), "CREATED block, RESHAPED slot");
}

TEST(GaoLineage, Figure5ARoundSlotSplitsACylindersTopAndItsRim) {
  const BuiltPart whole(Document("", {Cylinder()}));
  const BuiltPart part =
      whole.Edited(Document("", {Cylinder(), Cut("slot", kXZ, Circle(0, 30, 10), kThrough)}));
  const Traced all(part);
  // A strip 20 wide across a disc of radius 20, and the sixth of the rim at each end.
  EXPECT_THAT(all.Splits(kFace), ElementsAre("slot: 2 pieces, 765.289 obliterated"));
  EXPECT_THAT(all.Splits(kEdge), ElementsAre("slot: 2 pieces, 41.8879 obliterated"));

  const Traced rim(part, whole.Edge({20, 0, 30}).name());
  EXPECT_EQ(rim.Story(), "CREATED cylinder, SPLIT slot");
  EXPECT_EQ(rim.Survivors(), Ids({part.Edge({20, 0, 30}), part.Edge({-20, 0, 30})}));
  EXPECT_EQ(Traced(part, part.Edge({10, 0, 30})).Story(), "CREATED slot");
}

TEST(GaoLineage, Figure6AClosedSlotSplitsAFaceButNoEdge) {
  const BuiltPart part(Document("", {Extrude("block", kXY, Rectangle(-30, -30, 30, 30), Length(20)),
                                     Revolve("slot", kXZ, Circle(15, 20, 4),
                                             kAboutZ + std::string(R"(, "operation": "CUT")"))}));
  const Traced all(part);
  EXPECT_THAT(all.Splits(kFace), ElementsAre("slot: 2 pieces, 753.982 obliterated"));
  EXPECT_THAT(all.Splits(kEdge), IsEmpty());
  EXPECT_EQ(Traced(part, "face:block.end").Survivors(),
            Ids({part.Face({0, 0, 20}), part.Face({25, 25, 20})}));
}

// The cylinder lies along the floor of the block slot, and at t = 14 reaches into the round one.
std::vector<std::string> TwoSlotsAndACylinder() {
  return {Block(60, 40, 30), Cut("slot1", kXZ, Circle(30, 30, 12), kThrough),
          Cut("slot2", kXZ, Rectangle(20, -1, 40, "t"), kThrough),
          Extrude("cylinder", kXZ, Circle(30, "t", 6), Length(-40))};
}

TEST(GaoLineage, Figure7TheCylinderSplitsOnlyTheSlotOnWhichItLies) {
  const BuiltPart part(Document("t: 8", TwoSlotsAndACylinder()));
  EXPECT_THAT(Traced(part).Splits(kFace),
              ElementsAre("slot1: 2 pieces, 960 obliterated", "slot2: 2 pieces, 800 obliterated",
                          "cylinder: 2 pieces, 480 obliterated"));
  EXPECT_EQ(Traced(part, "face:slot1.side(c)").Story(), "CREATED slot1");
}

TEST(GaoLineage, Figure8OneOfTwoParallelEdgesIsFilletedAndTurnsVirtual) {
  const double reach = std::sqrt(36 - 4.625 * 4.625);
  std::vector<std::string> features = TwoSlotsAndACylinder();
  const BuiltPart sharp(Document("t: 14", features));
  const std::string left = sharp.Edge({30 - reach, 20, 18.625}).name();
  const std::string right = sharp.Edge({30 + reach, 20, 18.625}).name();
  features.push_back(Fillet("round", 1, {Named(left)}));
  const BuiltPart part = sharp.Edited(Document("t: 14", features));

  EXPECT_THAT(Traced(part).VirtualNames(kEdge), Contains(left));
  EXPECT_EQ(Traced(part, "face:slot1.side(c)").Story(), "CREATED slot1, SPLIT cylinder");
  EXPECT_EQ(Traced(part, left).Story(), "CREATED cylinder, CONSUMED round");
  EXPECT_EQ(Traced(part, right).Story(), "CREATED cylinder");
}

TEST(GaoLineage, FacesThatObliterateEachOtherAreVirtual) {
  const BuiltPart part(Document(
      "",
      {Block(60, 40, 20), Extrude("rib", Offset("XY", 20), Rectangle(20, -5, 30, 45), Length(5)),
       Extrude("boss", Offset("XY", 20), Circle(45, 20, 5), Length(5))}));
  const Traced all(part);
  EXPECT_THAT(all.VirtualNames(kFace), UnorderedElementsAre("face:block.end", "face:boss.start"));
  EXPECT_THAT(all.Splits(kFace), ElementsAre("rib: 2 pieces, 400 obliterated"));
  EXPECT_THAT(all.Splits(kEdge),
              ElementsAre("rib: 2 pieces, 10 obliterated", "rib: 2 pieces, 10 obliterated"));
  EXPECT_EQ(Traced(part, "face:boss.start").Story(), "CREATED boss, CONSUMED boss");
}

TEST(GaoLineage, OfEdgesThatOverlapOneIsKept) {
  const BuiltPart block(Document("", {Block(60, 40, 20)}));
  const BuiltPart part = block.Edited(Document(
      "", {Block(60, 40, 20), Extrude("more", kXY, Rectangle(50, 0, 80, 40), Length(20))}));
  const Traced edge(part, block.Edge({30, 0, 20}).name());
  EXPECT_EQ(edge.Story(), "CREATED block, MERGED more");
  EXPECT_EQ(edge.Survivors(), Ids({part.Edge({70, 0, 20})}));
  EXPECT_EQ(Traced(part, block.Edge({60, 20, 20}).name()).Story(), "CREATED block, CONSUMED more");
  EXPECT_THAT(Traced(part).VirtualNames(kVertex), SizeIs(4));
}

}  // namespace
}  // namespace toponym::test
