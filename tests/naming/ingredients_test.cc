// Each ingredient on its own: what it tells apart, and that this lasts through an edit.

#include <gmock/gmock.h>

#include "tests/naming/figures.h"
#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using naming::Vec3;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr auto kFace = v1::Entity::FACE, kEdge = v1::Entity::EDGE, kVertex = v1::Entity::VERTEX;

// The entity at `before` has `evidence` in its name, which leads to `after` in the edited part.
void ExpectFollows(const BuiltPart& part, v1::Entity::Kind kind, Vec3 before,
                   const std::string& evidence, const BuiltPart& edited, Vec3 after) {
  const v1::Entity entity = part.Pick(kind, before);
  EXPECT_THAT(entity.name(), HasSubstr(evidence));
  EXPECT_EQ(part.Answer(entity.name()), Found(entity)) << entity.name();
  EXPECT_EQ(edited.Answer(entity.name()), Found(edited.Pick(kind, after))) << entity.name();
}

bool IsAlike(const v1::Entity& entity) { return entity.name().ends_with("alike}"); }

TEST(Refinement, ReportsTheClassesThatStaySymmetric) {
  const BuiltPart bare(ToroidalHole(Only("")));
  ASSERT_EQ(bare.revision().symmetric_classes_size(), 1);
  EXPECT_EQ(bare.revision().symmetric_classes(0).name(), "edge:block.end|tunnel.side(c){alike}");
  EXPECT_EQ(bare.revision().symmetric_classes(0).entities_size(), 2);
  EXPECT_THAT(BuiltPart(ToroidalHole()).revision().symmetric_classes(), IsEmpty());
}

TEST(Refinement, RefusesABadOrder) {
  EXPECT_THAT(BuiltPart::Refusal(RoundSlot(Only(R"("adjacancy")"))),
              HasSubstr("Did you mean \"adjacency\""));
  EXPECT_THAT(BuiltPart::Refusal(RoundSlot(R"("naming": {"ingredients": ["adjacency"]})")),
              HasSubstr("starts with dimension"));
}

TEST(FeatureOrientation, TellsMouthsApartThatNoContextCan) {
  EXPECT_TRUE(IsAlike(
      BuiltPart(ToroidalHole(Only(R"("adjacency", "reduced_context", "local_orientation")")))
          .Edge({23, 19, 30})));
  const BuiltPart part(ToroidalHole());
  ExpectFollows(part, kEdge, {23, 19, 30}, "{out}", part.With("x", 59), {47, 19, 30});
}

TEST(FeatureOrientation, TellsTwoLipsApartByTheWayTheirFaceUsesThem) {
  const BuiltPart part(RingSeat());
  ExpectFollows(part, kEdge, {0, 12, 23}, "seat.side(c){", part.With("z", 1), {0, 12, 4});
  EXPECT_EQ(part.With("z", 1).Answer(part.Edge({0, 12, 17}).name()), "DELETED");
}

TEST(Adjacency, TellsApartArcsThatStartAndEndAtOneFace) {
  const BuiltPart part(SlottedDisc());
  ExpectFollows(part, kEdge, {10, 0, 15}, "from slot.side(c) ", part.With("a", 180), {-10, 0, 15});
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(OrderedAdjacency, LeavesTwoPairsOfFourVerticesThatVertexOrientationParts) {
  const BuiltPart ordered(SlottedDisc(Only(R"("ordered_adjacency")")));
  EXPECT_EQ(ordered.Answer(ordered.Vertex({6, 8, 15}).name()),
            Answer("AMBIGUOUS", {ordered.Vertex({6, 8, 15}), ordered.Vertex({-6, -8, 15})}));
  const BuiltPart part(SlottedDisc(Only(R"("ordered_adjacency", "vertex_orientation")")));
  ExpectFollows(part, kVertex, {6, 8, 15}, "sweep ", part.With("a", 180), {-6, -8, 15});
}

TEST(Crossing, AVertexDoesNotJumpWhenACutAndABossChangePlaces) {
  const std::string slot = Cut("slot", Offset("XY", 20), Rectangle(28, -20, 70, 60), Length(-10));
  const std::string boss = Extrude("boss", kXY, Circle(30, 0, 8), Length(25));
  const BuiltPart cut_first(Document("", {Block(60, 40, 20), slot, boss}));
  const BuiltPart boss_first = cut_first.Edited(Document("", {Block(60, 40, 20), boss, slot}));
  const std::string inner = cut_first.Vertex({28, std::sqrt(60), 10}).name();
  EXPECT_EQ(boss_first.Vertex({28, -std::sqrt(60), 10}).faces_size(), 3);
  EXPECT_EQ(boss_first.Answer(inner), "DELETED");
}

TEST(LocalOrientation, TellsApartEdgesWithTheSameEndFaces) {
  EXPECT_TRUE(IsAlike(BuiltPart(RoundSlot(Only(R"("end_faces")"))).Edge({22, 5, 20})));
  const BuiltPart part(RoundSlot(Only(R"("local_orientation")")));
  ExpectFollows(part, kEdge, {22, 5, 20}, "runs ", part.With("x", 46), {38, 5, 20});
}

TEST(EndFaces, TellThePiecesOfAnEdgeApart) {
  const BuiltPart part(SquareSlot(Only(R"("end_faces")")));
  ExpectFollows(part, kEdge, {5, 0, 20}, "ends ", part.With("x", 45), {40, 0, 20});
}

TEST(ReferenceLines, TellParallelAndConcentricRimsApart) {
  const BuiltPart disc(SlottedDisc(Only(R"("end_faces", "reference_lines")")));
  ExpectFollows(disc, kEdge, {6, 0, 15}, "ref ", disc.With("a", 180), {-6, 0, 15});
  const BuiltPart plate(RoundGroove(Only(R"("reference_lines")")));
  ExpectFollows(plate, kEdge, {0, 12, 0}, "ref ", plate.With("r", 14), {0, 16, 0});
}

TEST(Containment, TellsAnIslandFromWhatIsRoundIt) {
  const BuiltPart part(RoundGroove(Only(R"("containment")")));
  ExpectFollows(part, kFace, {0, 0, 0}, "within 1", part.With("r", 20), {0, 12, 0});
  ExpectFollows(part, kEdge, {0, 12, 0}, "within 0", part.With("r", 14), {0, 16, 0});
}

TEST(Context, ReducedOrFullReachesAsDeepAsItIsAllowed) {
  EXPECT_TRUE(IsAlike(BuiltPart(RoundSlot(Only(R"("reduced_context")", R"("contextDepth": 1,)")))
                          .Edge({22, 5, 20})));
  const BuiltPart reduced(RoundSlot(Only(R"("reduced_context")"))),
      full(RoundSlot(Only(R"("full_context")")));
  ExpectFollows(reduced, kEdge, {22, 5, 20}, "near 2 ", reduced.With("x", 46), {38, 5, 20});
  ExpectFollows(full, kEdge, {22, 5, 20}, "context 2 ", full.With("x", 46), {38, 5, 20});
  EXPECT_EQ(full.With("x", 4).Resolve(full.Edge({22, 5, 20}).name()).status(),
            v1::Resolution::AMBIGUOUS);
}

TEST(LocalNaming, GoesByTheLoopOnTheCarrier) {
  const BuiltPart part(RoundSlot(Only(R"("local_naming")")));
  ExpectFollows(part, kEdge, {22, 5, 20}, "loop 1 block.side(west) yes", part.With("x", 46),
                {38, 5, 20});
}

TEST(OrderedUse, GoesByWhatFollowsOnTheBorder) {
  const BuiltPart part(RoundSlot(Only(R"("ordered_use")")));
  ExpectFollows(part, kEdge, {22, 5, 20}, "then 1 1 block.side(north)", part.With("x", 46),
                {38, 5, 20});
}

TEST(LocalOrdering, CountsAlongTheSweepAndDoubtsAChangedRow) {
  const BuiltPart part(PiercedTube(Only(R"("local_ordering")")));
  ExpectFollows(part, kFace, {0, -16, 18}, "nth 2 2 1", part.With("a", 180), {0, 16, 18});
  const BuiltPart rod =
      part.Edited(Document("a: 0", {Extrude("tube", kXY, Circle(0, 0, 20, "outer"), Length(30)),
                                    Cut("hole", kTurned, Circle(0, 15, 3), kThrough)}));
  EXPECT_EQ(rod.Resolve(part.Face({0, -16, 18}).name()).status(), v1::Resolution::AMBIGUOUS);
}

TEST(EdgeType, TellsACurveThatCutsAcrossFromOneThatRingsAHole) {
  const BuiltPart part(Document("a: 0", {Extrude("rod", kXY, Circle(0, 0, 10), Length(40)),
                                         Cut("hole", kTurned, Circle(0, 20, 3), kThrough)}));
  EXPECT_EQ(part.Answer("edge:hole.side(c)|rod.side(c){in 1, type 1 2, type 2 3}"),
            Found(part.Edge({0, 10, 23})));
  EXPECT_EQ(part.Resolve("edge:hole.side(c)|rod.side(c){in 1, type 1 1}").status(),
            v1::Resolution::AMBIGUOUS);
  EXPECT_EQ(BuiltPart(RoundSlot()).Resolve("edge:block.end|slot.side(c){+, type 2 1}").status(),
            v1::Resolution::FOUND);
}

TEST(Tangency, TellsTheEndsOfAnArcApart) {
  // The line leaves the arc smoothly at one end only, where a second line closes the profile.
  const BuiltPart part(Document("", {Extrude("pad", kXY,
                                             Arc("a", {0, 0, 5, 5, 0, 10}) +
                                                 Line("l", 0, 10, -9, 10) + Line("m", -9, 10, 0, 0),
                                             Length(5))}));
  EXPECT_EQ(part.Answer("vertex:pad.end|pad.side(a)|pad.side(l){tangent 2 3 yes}"),
            Found(part.Vertex({0, 10, 5})));
  EXPECT_EQ(part.Resolve("vertex:pad.end|pad.side(a)|pad.side(m){tangent 2 3 yes}").status(),
            v1::Resolution::AMBIGUOUS);
}

TEST(Manifoldness, SeesWhereTwoBlocksTouchAlongAnEdge) {
  const BuiltPart part(
      Document("", {Block(9, 9, 9), Extrude("other", kXY, Rectangle(9, 9, 18, 18), Length(9))}));
  const v1::Entity pinch = part.Edge({9, 9, 4});
  EXPECT_EQ(pinch.faces_size(), 4);
  EXPECT_THAT(part.Astray(), IsEmpty());
  const std::string sides = pinch.name().substr(0, pinch.name().find('{'));
  EXPECT_EQ(part.Answer(sides + "{manifold no}"), Found(pinch));
  EXPECT_EQ(part.Answer(sides + "{manifold yes}"), Answer("AMBIGUOUS", {pinch}));
}

TEST(CarrierSigns, UseOnlyTheSeparatorsThatAreGiven) {
  EXPECT_TRUE(IsAlike(BuiltPart(RoundSlot(Only(R"("carrier_signs")"))).Edge({22, 5, 20})));
  const BuiltPart part(RoundSlot(
      Only(R"("carrier_signs")",
           R"("separators": [{"id": "middle", "plane": {"named": "YZ", "offset": "x"}}],)")));
  ExpectFollows(part, kEdge, {22, 5, 20}, "side middle -", part.With("x", 46), {38, 5, 20});
  EXPECT_EQ(part.Edited(RoundSlot()).Resolve(part.Edge({22, 5, 20}).name()).status(),
            v1::Resolution::AMBIGUOUS);
}

TEST(Attributes, FollowTheirPoint) {
  const BuiltPart part(RoundSlot(Only(
      R"("attributes")",
      R"("attributes": [{"name": "use", "value": "datum", "kind": "EDGE", "at": ["x - 8", 5, 20]}],)")));
  ExpectFollows(part, kEdge, {22, 5, 20}, "tagged use datum", part.With("x", 46), {38, 5, 20});
  const BuiltPart off = part.With("x", 4);
  EXPECT_EQ(off.Resolve(part.Edge({22, 5, 20}).name()).status(), v1::Resolution::AMBIGUOUS);
  EXPECT_EQ(off.revision().warnings_size(), 1);
}

TEST(Arbitrary, BreaksAnySymmetryAndIsMarked) {
  const BuiltPart part(SlottedDisc(Only(R"("arbitrary")")));
  EXPECT_THAT(part.Astray(), IsEmpty());
  EXPECT_THAT(part.Vertex({6, 8, 15}).name(), HasSubstr("{arbitrary 4 "));
}

}  // namespace
}  // namespace toponym::test
