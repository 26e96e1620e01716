// STEP files in and out. The files are made here, by export.
#include <string>

#include <absl/strings/str_replace.h>
#include <gmock/gmock.h>

#include "tests/imports/support.h"
#include "tests/support/step_text.h"

namespace toponym::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

BuiltPart Bracket(double hole = 15) {
  return BuiltPart(Document(
      "", {Block(60, 40, 20), Cut("slot", kXZ, Circle(30, 20, 8), kThrough),
           Cut("hole", kXY, Circle(8, hole, 3), kThrough), Fillet("round", 2, {At(60, 0, 5)}),
           Extrude("pin", kXY, Circle(80, 20, 5), Length(9))}));
}

std::string WithFaceNames(std::string step, int first) {
  for (size_t at = 0; (at = step.find("ADVANCED_FACE(''", at)) != std::string::npos;) {
    step.insert(at += 15, "F" + std::to_string(first++));
  }
  return step;
}

TEST(Import, KeepsSolidsAndEntities) {
  const BuiltPart original = Bracket(), part = Imported(ForeignStepOf(original));
  EXPECT_NEAR(part.revision().volume(), original.revision().volume(), 1e-4);
  EXPECT_EQ(part.revision().solid_count(), 2);
  EXPECT_EQ(part.Counts(), original.Counts());
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Import, ConvertsTheFilesUnit) {
  const std::string metres = absl::StrReplaceAll(
      ForeignStepOf(BuiltPart(Document("", {Block(1, 2, 3)}))), {{".MILLI.,.METRE.", "$,.METRE."}});
  EXPECT_NEAR(Imported(metres).revision().volume(), 6e9, 1);
}

TEST(Import, NamesAndIdsDoNotDependOnTheOrderOfRecords) {
  const std::string step = ForeignStepOf(Bracket());
  for (const unsigned seed : {1, 2, 3})
    EXPECT_EQ(Imported(Shuffled(step, seed)).Names(), Imported(step).Names());
}

TEST(Import, TakesTheFilesOwnUniqueNames) {
  EXPECT_THAT(Imported(WithFaceNames(ForeignStepOf(Bracket()), 1)).Names(),
              Contains("face:part.face(F1)"));
}

TEST(Import, FacesKeepTheirIdsWhenTheFileRenumbersThem) {
  const BuiltPart part = Imported(WithFaceNames(ForeignStepOf(Bracket()), 1));
  const BuiltPart next = Replaced(part, WithFaceNames(ForeignStepOf(Bracket(25)), 2));
  EXPECT_EQ(next.Answer(part.Face({0, 9, 9}).name()), Found(next.Face({0, 9, 9})));
  EXPECT_EQ(next.Answer(part.Face({11, 15, 9}).name()), Found(next.Face({11, 25, 9})));
}

TEST(Import, NamesSurviveACut) {
  const BuiltPart part = Imported(ForeignStepOf(Bracket()));
  const BuiltPart cut = part.Edited(
      Document("", {Import("part", "p.step"),
                    Cut("saw", Offset("XY", 15), Rectangle(45, -1, 46, 41), Length(9))}));
  EXPECT_EQ(cut.Answer(part.Face({1, 1, 20}).name()), Found(cut.Face({1, 1, 20})));
  EXPECT_EQ(cut.Answer(part.Face({50, 9, 20}).name()),
            Answer("SPLIT", {cut.Face({40, 9, 20}), cut.Face({50, 9, 20})}));
}

TEST(Import, KeepsFacesThatTheAuthorSplitOnlyIfAsked) {
  const std::string halves = Arc("a", {5, 20, 10, 25, 15, 20}) + Arc("b", {15, 20, 10, 15, 5, 20});
  const std::string step = ForeignStepOf(BuiltPart(
      Document("", {Block(30, 40, 20), Extrude("more", kXY, Rectangle(30, 0, 60, 40), Length(20)),
                    Cut("hole", kXY, halves, kThrough)})));
  EXPECT_EQ(Imported(step).revision().face_count(), 7);
  const BuiltPart part = Imported(step, R"("keepSplitFaces": true)");
  EXPECT_EQ(part.revision().face_count(), 11);
  EXPECT_NE(part.Face({20, 9, 20}).id(), part.Face({40, 9, 20}).id());
  EXPECT_EQ(part.Face({10, 25, 9}).id(), part.Face({10, 15, 9}).id());
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Import, ReadsAnyString) {
  const std::string step = WithRecords(
      ForeignStepOf(BuiltPart(Document("", {Block(1, 2, 3)}))),
      "/* it's */ #9001=PRODUCT_CATEGORY('2'', 3'')','" + std::string(20'000, 'x') + "');");
  EXPECT_EQ(Imported(step).Feature("part").message(), "");
}

TEST(Import, ABadFileFailsWithTheCause) {
  const auto failure = [](const std::string& content) {
    return Imported(content).Feature("part").message();
  };
  const std::string step = ForeignStepOf(Bracket());
  EXPECT_THAT(failure(""), HasSubstr("empty"));
  EXPECT_THAT(failure("solid cube\nendsolid"), HasSubstr("no STEP file"));
  EXPECT_THAT(failure(step.substr(0, step.size() / 2)), HasSubstr("cut short"));
  EXPECT_THAT(failure("ISO-10303-21;\nnonsense\nEND-ISO-10303-21;"), HasSubstr("not valid STEP"));
}

TEST(Export, WritesABinaryStl) {
  const std::string stl = BuiltPart(Document("", {Block(1, 2, 3)})).Export(v1::ExportRequest::STL);
  EXPECT_EQ(stl.size(), 84 + 12 * 50);
  EXPECT_EQ(stl[80], 12);
}

}  // namespace
}  // namespace toponym::test
