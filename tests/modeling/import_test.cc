// STEP files in and out. The files are made here, by export.
#include <algorithm>
#include <random>

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <gmock/gmock.h>

#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string kImported = Document("", {Import("part", "p.step")});

BuiltPart Bracket(double hole = 15) {
  return BuiltPart(Document(
      "", {Block(60, 40, 20), Cut("slot", kXZ, Circle(30, 20, 8), kThrough),
           Cut("hole", kXY, Circle(8, hole, 3), kThrough), Fillet("round", 2, {At(60, 0, 5)}),
           Extrude("pin", kXY, Circle(80, 20, 5), Length(9))}));
}

std::string StepOf(const BuiltPart& part) { return part.Export(v1::ExportRequest::STEP); }

BuiltPart Imported(const std::string& step) { return BuiltPart(kImported, {{"p.step", step}}); }

// Puts the records in another order, and also the faces of each shell.
std::string Shuffled(const std::string& step, unsigned seed) {
  std::mt19937 random(seed);
  const size_t first = step.find("DATA;") + 5, last = step.rfind("ENDSEC;");
  std::vector<std::string> records =
      absl::StrSplit(step.substr(first, last - first), ';', absl::SkipWhitespace());
  for (std::string& record : records) {
    if (record.find("CLOSED_SHELL") == std::string::npos) continue;
    const size_t open = record.rfind('(') + 1, close = record.find(')');
    std::vector<std::string> faces = absl::StrSplit(record.substr(open, close - open), ',');
    std::shuffle(faces.begin(), faces.end(), random);
    record.replace(open, close - open, absl::StrJoin(faces, ","));
  }
  std::shuffle(records.begin(), records.end(), random);
  return step.substr(0, first) + absl::StrJoin(records, ";") + ";\n" + step.substr(last);
}

std::string WithFaceNames(std::string step, int first) {
  for (size_t at = 0; (at = step.find("ADVANCED_FACE(''", at)) != std::string::npos;) {
    step.insert(at += 15, "F" + std::to_string(first++));
  }
  return step;
}

TEST(Import, KeepsSolidsAndEntities) {
  const BuiltPart original = Bracket(), part = Imported(StepOf(original));
  EXPECT_NEAR(part.revision().volume(), original.revision().volume(), 1e-4);
  EXPECT_EQ(part.revision().solid_count(), 2);
  EXPECT_EQ(part.Counts(), original.Counts());
  EXPECT_THAT(part.Astray(), IsEmpty());
}

TEST(Import, ConvertsTheFilesUnit) {
  const std::string metres = absl::StrReplaceAll(StepOf(BuiltPart(Document("", {Block(1, 2, 3)}))),
                                                 {{".MILLI.,.METRE.", "$,.METRE."}});
  EXPECT_NEAR(Imported(metres).revision().volume(), 6e9, 1);
}

TEST(Import, NamesAndIdsDoNotDependOnTheOrderOfRecords) {
  const std::string step = StepOf(Bracket());
  for (const unsigned seed : {1, 2, 3})
    EXPECT_EQ(Imported(Shuffled(step, seed)).Names(), Imported(step).Names());
}

TEST(Import, TakesTheFilesOwnUniqueNames) {
  EXPECT_THAT(Imported(WithFaceNames(StepOf(Bracket()), 1)).Names(),
              Contains("face:part.face(F1)"));
}

TEST(Import, UnchangedFacesKeepTheirIdsWhenTheFileRenumbersThem) {
  const BuiltPart part = Imported(WithFaceNames(StepOf(Bracket()), 1));
  const BuiltPart next =
      part.Edited(part.document(), {{"p.step", WithFaceNames(StepOf(Bracket(25)), 2)}});
  EXPECT_EQ(next.Answer(part.Face({0, 9, 9}).name()), Found(next.Face({0, 9, 9})));
  EXPECT_EQ(next.Answer(part.Face({11, 15, 9}).name()), "DELETED");
}

TEST(Import, NamesSurviveACut) {
  const BuiltPart part = Imported(StepOf(Bracket()));
  const BuiltPart cut = part.Edited(
      Document("", {Import("part", "p.step"),
                    Cut("saw", Offset("XY", 15), Rectangle(45, -1, 46, 41), Length(9))}));
  EXPECT_EQ(cut.Answer(part.Face({1, 1, 20}).name()), Found(cut.Face({1, 1, 20})));
  EXPECT_EQ(cut.Answer(part.Face({50, 9, 20}).name()),
            Answer("SPLIT", {cut.Face({40, 9, 20}), cut.Face({50, 9, 20})}));
}

TEST(Import, ABadFileFailsWithTheCause) {
  const auto failure = [](const std::string& content) {
    return Imported(content).Feature("part").message();
  };
  const std::string step = StepOf(Bracket());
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
