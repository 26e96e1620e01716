// An imported file is replaced by one that has no history in common with it.
#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <gmock/gmock.h>

#include "exchange/pmi/part21.h"
#include "modeling/coordinates.h"
#include "tests/imports/support.h"
#include "tests/support/step_text.h"

namespace toponym::test {
namespace {

using naming::matching::Motion;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

// It has no symmetry.
const BuiltPart& Housing() {
  static const BuiltPart kPart(Document(
      "w: 60, h: 20, x: 30, r: 6, pitch: 9, boss: 5",
      {Block("w", 40, "h"), Cut("slot", kXZ, Circle("x", "h", "r"), kThrough),
       Cut("holes", kXY,
           Circle(8, 8, 2, "a") + Circle(8, "8 + pitch", 2, "b") + Circle(8, "8 + 2*pitch", 2),
           kThrough),
       Extrude("boss", Offset("XY", "h"), Circle("w - 9", 12, "boss"), Length(6)),
       Fillet("round", 3, {At("w", 40, 5)})}));
  return kPart;
}

v1::Entity EntityAt(const std::vector<v1::Entity>& entities, const v1::Entity& like,
                    const Motion& motion = {}) {
  const auto found = std::ranges::find_if(entities, [&](const v1::Entity& entity) {
    return entity.kind() == like.kind() && entity.geometry() == like.geometry() &&
           Distance(modeling::VectorOf(entity.centroid()),
                    motion(modeling::VectorOf(like.centroid()))) < 1e-3;
  });
  if (found == entities.end()) throw std::out_of_range("the file lacks " + like.name());
  return *found;
}

// The history's names for which matching gives another answer than the history. `step` is `after`,
// moved by `motion`.
std::vector<std::string> Misses(const BuiltPart& before, const BuiltPart& after,
                                const std::string& step, const Motion& motion = {}) {
  const BuiltPart first = Imported(ForeignStepOf(before)), second = Replaced(first, step);
  const std::vector<v1::Entity> copies = first.Entities(), later_copies = second.Entities();
  std::vector<std::string> misses = second.Astray();
  for (const v1::Entity& entity : before.Entities()) {
    const v1::Resolution truth = after.Resolve(entity.name());
    std::vector<v1::Entity> wanted;
    for (const v1::Entity& heir : truth.entities()) {
      wanted.push_back(EntityAt(later_copies, heir, motion));
    }
    const std::string answer = second.Answer(EntityAt(copies, entity).name());
    if (answer != Answer(v1::Resolution::Status_Name(truth.status()), wanted)) {
      misses.push_back(entity.name() + " is " + answer);
    }
  }
  return misses;
}

std::vector<std::string> Misses(const BuiltPart& before, const BuiltPart& after) {
  return Misses(before, after, Shuffled(ForeignStepOf(after), 1));
}

BuiltPart Plate(const std::string& holes) {
  std::vector<std::string> features = {Block(60, 40, 10),
                                       Cut("notch", kXY, Rectangle(0, 0, 7, 4), kThrough)};
  if (!holes.empty()) features.push_back(Cut("holes", kXY, holes, kThrough));
  return BuiltPart(Document("", features));
}

// The record of the face with this name in an export.
pmi::RecordId RecordOf(const pmi::Part21& file, const std::string& name) {
  const std::vector<pmi::Record> faces = file.All("ADVANCED_FACE");
  const auto label = [](const pmi::Record& face) { return face.Fields()[0].text; };
  return std::ranges::find(faces, name, label)->id;
}

TEST(Replacement, FollowsFeaturesThatMoveAndChangeTheirSize) {
  EXPECT_THAT(Misses(Housing(), Housing().With("x", 22).With("r", 8)), IsEmpty());
  EXPECT_THAT(Misses(Housing(), Housing().With("w", 95).With("h", 31).With("boss", 7)), IsEmpty());
}

TEST(Replacement, KeepsARowInItsOrder) {
  EXPECT_THAT(Misses(Housing(), Housing().With("pitch", 13)), IsEmpty());
}

TEST(Replacement, WhatStaysIsNotInDoubtThoughMostFacesMove) {
  std::string holes = Circle(9, 30, 1.5, "left");
  for (int i = 0; i < 12; ++i)
    holes += Circle(absl::StrCat("w - ", 5 + i % 3 * 6).c_str(), 5 + i / 3 * 8, 1.5,
                    absl::StrCat("h", i));
  const BuiltPart panel(Document("w: 60", {Block("w", 40, 3), Cut("holes", kXY, holes, kThrough)}));
  EXPECT_THAT(Misses(panel, panel.With("w", 100)), IsEmpty());
}

TEST(Replacement, FollowsAPartThatIsMovedAsAWholeAndEdited) {
  const double c = std::cos(2.0), s = std::sin(2.0);
  const Motion motion{{{{0, c, -s}, {0, s, c}, {1, 0, 0}}}, {500, -20, 7}};
  const BuiltPart after = Housing().With("x", 25).With("boss", 4);
  EXPECT_THAT(Misses(Housing(), after, Moved(ForeignStepOf(after), motion), motion), IsEmpty());
}

TEST(Replacement, DoesNotDependOnWhichWayAxesPoint) {
  const BuiltPart after = Housing().With("x", 25);
  EXPECT_THAT(Misses(Housing(), after, WithAxesFlipped(ForeignStepOf(after))), IsEmpty());
}

TEST(Replacement, DoesNotDependOnTheUnit) {
  const auto drilled = [](double unit) {
    return BuiltPart(
        Document("", {Block(60 / unit, 40 / unit, 10 / unit),
                      Cut("hole", kXY, Circle(9 / unit, 20 / unit, 3 / unit), kThrough)}));
  };
  const std::string centimetres =
      absl::StrReplaceAll(ForeignStepOf(drilled(10)), {{".MILLI.", ".CENTI."}});
  EXPECT_THAT(Misses(drilled(1), drilled(1), centimetres), IsEmpty());
}

TEST(Replacement, TakesACylinderInHalvesForTheWhole) {
  const BuiltPart first = Imported(ForeignStepOf(Plate(Circle(20, 20, 5))));
  const std::string halves =
      Arc("a", {20, 15, 25, 20, 20, 25}) + Arc("b", {20, 25, 15, 20, 20, 15});
  EXPECT_THAT(Replaced(first, ForeignStepOf(Plate(halves))).Names(),
              testing::UnorderedElementsAreArray(first.Names()));
}

TEST(Replacement, ReportsSplitsAndMerges) {
  const BuiltPart pocket(Document(
      "y0: 10, y1: 25", {Block(60, 40, 20),
                         Cut("slot", Offset("XY", 15), Rectangle(15, "y0", 25, "y1"), Length(9))}));
  const BuiltPart whole = Imported(ForeignStepOf(pocket));
  const BuiltPart cut = Replaced(whole, ForeignStepOf(pocket.With("y0", -1).With("y1", 41)));
  EXPECT_EQ(cut.Answer(whole.Face({1, 1, 20}).name()),
            Answer("SPLIT", {cut.Face({1, 1, 20}), cut.Face({59, 1, 20})}));
  EXPECT_EQ(cut.Answer(whole.Face({20, 10, 17}).name()), "DELETED");

  const BuiltPart pieces = Imported(ForeignStepOf(pocket.With("y0", -1).With("y1", 41)));
  const BuiltPart healed = Replaced(pieces, ForeignStepOf(pocket));
  for (const double x : {1, 59}) {
    EXPECT_EQ(healed.Answer(pieces.Face({x, 1, 20}).name()),
              Answer("MERGED", {healed.Face({1, 1, 20})}));
  }
}

TEST(Replacement, AFaceThatIsLostReturnsWithItsName) {
  const std::string kept = Circle(20, 20, 3, "a");
  const std::string both = ForeignStepOf(Plate(kept + Circle(45, 20, 3)));
  const BuiltPart first = Imported(both), second = Replaced(first, ForeignStepOf(Plate(kept)));
  const std::string bore = first.Face({48, 20, 5}).name();
  EXPECT_EQ(second.Answer(bore), "DELETED");
  const BuiltPart third = Replaced(second, both);
  EXPECT_EQ(third.Answer(bore), Found(third.Face({48, 20, 5})));
}

TEST(Replacement, DoubtIsAmbiguousUntilTheDocumentSettlesIt) {
  const BuiltPart first = Imported(ForeignStepOf(Plate(Circle(30, 20, 3))));
  const BuiltPart second =
      Replaced(first, ForeignStepOf(Plate(Circle(20, 20, 3, "a") + Circle(40, 20, 3))));
  const std::string bore = first.Face({33, 20, 5}).name();
  EXPECT_EQ(second.Answer(bore),
            Answer("AMBIGUOUS", {second.Face({23, 20, 5}), second.Face({43, 20, 5})}));
  EXPECT_THAT(second.Answer(first.Edge({33, 20, 10}).name()), StartsWith("AMBIGUOUS"));
  EXPECT_THAT(second.Feature("part").message(), HasSubstr("in doubt"));

  v1::Document document = second.document();
  for (auto& identity :
       *document.mutable_features(0)->mutable_import_step()->mutable_identities()) {
    if (!identity.perhaps().empty() && identity.centroid(0) > 30) {
      *identity.mutable_piece_of() = identity.perhaps();
    }
    identity.clear_perhaps();
  }
  const BuiltPart settled = second.Edited(document);
  EXPECT_EQ(settled.Answer(bore), Found(settled.Face({43, 20, 5})));
}

TEST(Replacement, MarksTellEqualHolesThatChangePlaces) {
  const auto marked = [](double a, double b, bool by_name) {
    const std::string step = StepOf(Plate(Circle(a, 20, 3, "a") + Circle(b, 20, 3, "b")));
    const pmi::RecordId bore = RecordOf(pmi::Part21(step), "face:holes.side(a)");
    pmi::Part21 file(Anonymous(step));
    if (by_name) {
      file.Rename(bore, "oil way");
    } else {
      file.Add(absl::StrCat("V5_UUID_ATTRIBUTE('5c9bbe55-d9d3',((#", bore, ")))"));
    }
    return file.Print();
  };
  for (const bool by_name : {true, false}) {
    const BuiltPart first = Imported(marked(20, 40, by_name));
    const BuiltPart second = Replaced(first, marked(40, 20, by_name));
    EXPECT_EQ(second.Answer(first.Face({23, 20, 5}).name()), Found(second.Face({43, 20, 5})));
    EXPECT_EQ(second.Answer(first.Face({43, 20, 5}).name()), Found(second.Face({23, 20, 5})));
  }
}

TEST(Replacement, AnEdgeStaysWhileAFaceBesideItIsReplaced) {
  const auto pin = [](const std::string& tip) {
    const std::string outline = Line("base", 0, 0, 5, 0) + Line("side", 5, 0, 5, 20) + tip;
    return ForeignStepOf(BuiltPart(Document("", {Revolve("pin", kXZ, outline, kAboutZ)})));
  };
  const BuiltPart first = Imported(pin(Line("tip", 5, 20, 0, 20) + Line("axis", 0, 20, 0, 0)));
  const BuiltPart second =
      Replaced(first, pin(Line("tip", 5, 20, 0, 26) + Line("axis", 0, 26, 0, 0)));
  EXPECT_EQ(second.Answer(first.Face({1, 0, 20}).name()), "DELETED");
  EXPECT_EQ(second.Answer(first.Edge({5, 0, 20}).name()), Found(second.Edge({5, 0, 20})));
}

TEST(Replacement, LaterFeaturesCarryOnAndTheDocumentAloneSaysHow) {
  const BuiltPart first(
      Document("", {Import("part", "p.step"), Chamfer("bevel", 1, {At(24, 20, 20)})}),
      {{"p.step", ForeignStepOf(Housing())}});
  const BuiltPart second = Replaced(first, ForeignStepOf(Housing().With("x", 36)));
  EXPECT_EQ(second.Feature("bevel").status(), v1::FeatureResult::OK);
  EXPECT_FALSE(second.Contains({29.9, 20, 19.9}));
  EXPECT_TRUE(second.Contains({42.1, 20, 19.9}));
  EXPECT_EQ(second.Rebuilt().Names(), second.Names());
}

}  // namespace
}  // namespace toponym::test
