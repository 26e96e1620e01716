#include <stdexcept>

#include <gmock/gmock.h>

#include "tests/history/traced.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using testing::ThrowsMessage;

BuiltPart Slotted(const std::vector<std::string>& more = {}) {
  std::vector<std::string> features = SlottedBlock();
  features.insert(features.end(), more.begin(), more.end());
  return BuiltPart(Document("x: 30, r: 8", features));
}

TEST(Lineage, FollowsPiecesOfPieces) {
  const BuiltPart part = Slotted({Cut("second", kXZ, Circle(10, 20, 2), kThrough)});
  const Traced top(part, "face:block.end");
  EXPECT_EQ(top.Story(), "CREATED block, SPLIT slot");
  EXPECT_EQ(top.Survivors(),
            Ids({part.Face({2, 9, 20}), part.Face({15, 9, 20}), part.Face({50, 9, 20})}));
  EXPECT_THAT(top.Splits(v1::Entity::FACE),
              ElementsAre("slot: 2 pieces, 640 obliterated", "second: 2 pieces, 160 obliterated"));
  EXPECT_EQ(top.response().resolution().status(), v1::Resolution::SPLIT);

  const Traced piece(part, part.Face({2, 9, 20}));
  ASSERT_THAT(piece.response().records(), SizeIs(3));
  EXPECT_EQ(StoryOf(piece.response().records(1)), "SPLIT_OFF slot, SPLIT second");
  EXPECT_EQ(piece.response().records(0).number(), top.Subject().number());
}

TEST(Lineage, FindsAPieceThatIsGoneByTheNameThatItHad) {
  const std::string left = Slotted().Face({2, 9, 20}).name();
  const BuiltPart part = Slotted({Cut("step", kXZ, Rectangle(-1, 15, 30, 21), kThrough)});
  const Traced traced(part, left);
  EXPECT_EQ(traced.Story(), "SPLIT_OFF slot, CONSUMED step");
  EXPECT_THAT(traced.Survivors(), IsEmpty());
  EXPECT_EQ(Traced(part, part.Face({50, 9, 20})).Story(), "SPLIT_OFF slot");
}

TEST(Lineage, DoesNotTakeTheWholeForAPieceThatThisRevisionLacks) {
  const BuiltPart part = Slotted();
  const Traced traced(part.With("x", 3), part.Face({2, 9, 20}).name());
  EXPECT_EQ(traced.response().resolution().status(), v1::Resolution::DELETED);
  EXPECT_THAT(traced.response().subjects(), IsEmpty());
}

TEST(Lineage, JoinsPiecesWhenTheirSlotIsFilled) {
  const BuiltPart part = Slotted({Extrude("fill", kXY, Rectangle(20, 0, 40, 40), Length(20))});
  const Traced top(part, part.Face({2, 9, 20}));
  EXPECT_EQ(top.Story(), "JOINED fill");
  ASSERT_THAT(top.Subject().parents(), SizeIs(2));
  EXPECT_EQ(StoryOf(top[top.Subject().parents(1)]), "SPLIT_OFF slot, MERGED fill");
  EXPECT_EQ(Traced(part, "face:slot.side(c)").Story(), "CREATED slot, CONSUMED fill");
  EXPECT_THAT(Traced(part).Splits(v1::Entity::EDGE), SizeIs(2));
}

TEST(Lineage, LeadsFromEachBlendToTheEdgeThatItReplaces) {
  const BuiltPart sharp = Slotted();
  const BuiltPart part = Slotted({Chamfer("bevel", 1, {At(22, 9, 20), At(38, 9, 20)})});
  std::vector<std::string> replaced;
  for (const v1::Entity& face : part.Entities()) {
    if (face.kind() != v1::Entity::FACE || !face.name().starts_with("face:bevel")) continue;
    const Traced blend(part, face);
    ASSERT_THAT(blend.Subject().replaces(), SizeIs(1));
    replaced.push_back(blend[blend.Subject().replaces(0)].name());
    EXPECT_EQ(replaced.back(), sharp.Edge({face.centroid(0) < 30 ? 22.0 : 38.0, 9, 20}).name());
  }
  EXPECT_THAT(replaced, SizeIs(2));
}

TEST(Lineage, SplitsAndJoinsSolids) {
  const BuiltPart part(
      Document("", {Block(60, 40, 20), Cut("saw", kXY, Rectangle(29, -1, 31, 41), kThrough),
                    Extrude("bridge", Offset("XY", 20), Rectangle(9, 9, 50, 20), Length(5))}));
  const Traced solid(part, part.catalog().Entity(1));
  EXPECT_EQ(solid.Story(), "JOINED bridge");
  EXPECT_THAT(solid.Splits(v1::Entity::SOLID), ElementsAre("saw: 2 pieces, 1600 obliterated"));
}

TEST(Lineage, PassesOverAFeatureThatFails) {
  const BuiltPart part = Slotted({Fillet("huge", 500, {At(22, 9, 20)})});
  ASSERT_EQ(part.Feature("huge").status(), v1::FeatureResult::FAILED);
  EXPECT_EQ(Traced(part).response().DebugString(), Traced(Slotted()).response().DebugString());
}

TEST(Lineage, AnswersForAPartWithNoSolid) {
  const BuiltPart part(Document("", {Block(60, 40, 0)}));
  EXPECT_THAT(Traced(part).response().records(), IsEmpty());
  EXPECT_EQ(Traced(part, "face:block.end").response().resolution().status(),
            v1::Resolution::DELETED);
}

TEST(Lineage, SaysWhatIsWrongWithARequest) {
  const BuiltPart part = Slotted();
  EXPECT_EQ(Traced(part, "face:(").response().resolution().status(), v1::Resolution::UNKNOWN);
  EXPECT_THAT([&] { Traced(part, "face:block.end", 1).Story(); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("either id or name")));
  for (const int id : {-1, 999}) {
    EXPECT_THAT([&] { Traced(part, "", id).Story(); },
                ThrowsMessage<std::invalid_argument>(HasSubstr("id: there is no entity")));
  }
}

}  // namespace
}  // namespace toponym::test
