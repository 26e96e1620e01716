#include "modeling/history/diff.h"

#include <gmock/gmock.h>

#include "tests/history/traced.h"

namespace toponym::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using v1::Difference;

v1::DiffResponse Diff(const BuiltPart& before, const BuiltPart& after, bool include_kept = true) {
  return modeling::Diff(before.catalog(), after.catalog(), include_kept);
}

Difference About(const v1::Entity& entity, const v1::DiffResponse& diff) {
  for (const Difference& difference : diff.differences()) {
    for (const v1::Entity& before : difference.before()) {
      if (before.id() == entity.id()) return difference;
    }
  }
  return {};
}

std::vector<int> IdsOf(const google::protobuf::RepeatedPtrField<v1::Entity>& entities) {
  return Ids({entities.begin(), entities.end()});
}

class DiffTest : public testing::Test {
 protected:
  const BuiltPart slotted_{Document("x: 30, r: 8", SlottedBlock())};
  // The slot passes by the block.
  const BuiltPart plain_ = slotted_.With("x", 90);
};

TEST_F(DiffTest, KeepsEverythingInAnotherModelOfTheSameDocument) {
  const v1::DiffResponse diff = Diff(slotted_, slotted_.Rebuilt(), false);
  EXPECT_THAT(diff.differences(), IsEmpty());
  EXPECT_EQ(diff.counts().kept(), slotted_.catalog().size());
}

TEST_F(DiffTest, SaysHowAnEntityChanged) {
  const v1::DiffResponse diff = Diff(slotted_, slotted_.With("x", 34));
  const Difference left = About(slotted_.Face({2, 9, 20}), diff);
  EXPECT_EQ(left.type(), Difference::CHANGED);
  EXPECT_EQ(left.message(), "area 880 became 1040, centroid moved by 2");
  EXPECT_EQ(About(slotted_.Face({2, 9, 0}), diff).type(), Difference::KEPT);
  EXPECT_EQ(diff.counts().kept() + diff.counts().changed(), slotted_.catalog().size());
}

TEST_F(DiffTest, ListsPiecesAndWhatIsNew) {
  const v1::DiffResponse diff = Diff(plain_, slotted_);
  const Difference top = About(plain_.Face({2, 9, 20}), diff);
  EXPECT_EQ(top.type(), Difference::SPLIT);
  EXPECT_EQ(IdsOf(top.after()), Ids({slotted_.Face({2, 9, 20}), slotted_.Face({50, 9, 20})}));
  // The top and two edges; the solid, front and back; the slot's face, edges and vertices.
  EXPECT_EQ(diff.counts().ShortDebugString(), "kept: 21 changed: 3 split: 3 added: 9");
}

TEST_F(DiffTest, GathersPiecesThatHaveJoined) {
  const BuiltPart whole = slotted_.Edited(Document("x: 30, r: 8", {SlottedBlock().front()}));
  const v1::DiffResponse diff = Diff(slotted_, whole);
  const Difference top = About(slotted_.Face({2, 9, 20}), diff);
  EXPECT_EQ(top.type(), Difference::MERGED);
  EXPECT_EQ(IdsOf(top.before()), Ids({slotted_.Face({2, 9, 20}), slotted_.Face({50, 9, 20})}));
  EXPECT_EQ(IdsOf(top.after()), Ids({whole.Face({2, 9, 20})}));
  EXPECT_EQ(diff.counts().ShortDebugString(), "kept: 21 changed: 3 merged: 3 deleted: 9");
}

TEST_F(DiffTest, SaysWhichFeatureTookAnEntityAway) {
  std::vector<std::string> features = SlottedBlock();
  features.push_back(Fillet("round", 2, {At(22, 9, 20)}));
  const BuiltPart rounded = slotted_.Edited(Document("x: 30, r: 8", features));
  const Difference rim = About(slotted_.Edge({22, 9, 20}), Diff(slotted_, rounded));
  EXPECT_EQ(rim.type(), Difference::DELETED);
  EXPECT_THAT(rim.message(), HasSubstr("\"round\""));
}

TEST_F(DiffTest, SharesNothingWithAnotherPart) {
  const BuiltPart other(Document("", {Extrude("rod", kXY, Circle(0, 0, 5), Length(9))}));
  EXPECT_EQ(Diff(plain_, other).counts().ShortDebugString(), "deleted: 27 added: 6");
}

TEST(Diff, DoesNotGuessAmongEntitiesThatAreAlike) {
  const BuiltPart part(
      Document("x: 30, r: 8", SlottedBlock(),
               R"("naming": {"ingredients": ["dimension", "carrier_identities"]})"));
  const v1::Entity rim = part.Edge({22, 9, 20});
  ASSERT_EQ(part.Resolve(rim.name()).status(), v1::Resolution::AMBIGUOUS);
  EXPECT_EQ(About(rim, Diff(part, part)).type(), Difference::KEPT);
  const v1::DiffResponse diff = Diff(part, part.With("x", 34));
  EXPECT_EQ(About(rim, diff).type(), Difference::AMBIGUOUS);
  EXPECT_THAT(About(rim, diff).after(), SizeIs(2));
  EXPECT_EQ(diff.counts().added(), 0);
}

}  // namespace
}  // namespace toponym::test
