#include <cstdlib>
#include <fstream>
#include <random>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <gmock/gmock.h>

#include "tests/dialects/sample.h"

namespace toponym::dialects_test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

constexpr std::array kWritten = {CAPOYLEAS, GAO, KAIST, KAIST_XML, KAIST_PART21, PICK};

// It has split and merged faces, closed edges, a revolve, a blend, and ids full of punctuation.
Sample Bracket() {
  return {Block(),
          Slot("slot", Circle(30, 20, 8)),
          Pad("wing, #2 (größer); it's <a:b>", kXY, Rectangle(60, 10, 80, 30), 20),
          Pocket("hole.1", kXY, Circle(10, 20, 3, "-1"), 20),
          Turned("pin", Rectangle(0, -10, 4, 0)),
          test::Fillet("round", 2, {test::At(38, 20, 20)})};
}

std::vector<int> GoldenEntities(const Sample& part) {
  return {part.Face(5, 5, 20),       part.Face(55, 5, 20),   part.Face(0, -4, -5),
          part.Edge(22, 20, 20),     part.Edge(5, 0, 20),    part.Edge(13, 20, 20),
          part.Edge(39.798, 20, 20), part.Vertex(22, 0, 20), part.Vertex(80, 10, 20)};
}

class EachForm : public testing::TestWithParam<Form> {};

TEST_P(EachForm, LeadsBackToEveryEntity) {
  const Sample part = Bracket();
  for (int id = 1; id <= part.built().catalog().size(); ++id) {
    if (part.built().catalog().KindOf(id) == v1::Entity::SOLID) continue;
    const v1::Translation::Text text = part.Spell(GetParam(), id);
    EXPECT_EQ(part.Read(GetParam(), text.text()), Found(id)) << text.text();
    EXPECT_EQ(text.warning(), "");
  }
}

TEST_P(EachForm, TranslatesIntoEveryOther) {
  const Sample part = Bracket();
  for (const int id : GoldenEntities(part)) {
    for (const Form to : kWritten) {
      EXPECT_EQ(part.Translate(part.Write(GetParam(), id), GetParam(), to).texts(0).text(),
                part.Write(to, id));
    }
  }
}

// Stored texts must keep their meaning. TOPONYM_WRITE_GOLDEN=1 writes the file of a new form.
TEST_P(EachForm, KeepsItsGoldenFile) {
  const Sample part = Bracket();
  const std::string path = absl::StrCat(
      "tests/dialects/golden/", absl::AsciiStrToLower(v1::Dialect::Form_Name(GetParam())), ".txt");
  constexpr char kBetween[] = "\n----\n";
  std::string written;
  for (const int id : GoldenEntities(part)) written += part.Write(GetParam(), id) + kBetween;
  if (std::getenv("TOPONYM_WRITE_GOLDEN") != nullptr) std::ofstream(path) << written;
  const std::string golden = ReadFile(path);
  // Which point of a face a pick is written with is no promise.
  if (GetParam() != PICK) {
    EXPECT_EQ(written, golden);
  }
  const std::vector<std::string> texts = absl::StrSplit(golden, kBetween, absl::SkipEmpty());
  size_t index = 0;
  for (const int id : GoldenEntities(part))
    EXPECT_EQ(part.Read(GetParam(), texts.at(index++)), Found(id));
}

TEST_P(EachForm, AnswersDamagedText) {
  const Sample part = Bracket();
  std::mt19937 random(1);
  v1::TranslateRequest request;
  request.set_from(GetParam());
  for (const int id : GoldenEntities(part)) {
    const std::string whole = part.Write(GetParam(), id);
    for (int trial = 0; trial < (GetParam() == PICK ? 5 : 200); ++trial) {
      const size_t at = random() % whole.size(), from = random() % whole.size();
      request.add_names(
          std::string(whole).replace(at, random() % 12, whole.substr(from, random() % 12)));
    }
  }
  const absl::StatusOr<v1::TranslateResponse> response = part.Run(request);
  ASSERT_TRUE(response.ok()) << response.status();
  for (const v1::Translation& translation : response->translations()) {
    const v1::Resolution& resolution = translation.resolution();
    const bool is_lost =
        resolution.status() == Status::UNKNOWN || resolution.status() == Status::DELETED;
    EXPECT_EQ(resolution.entities().empty(), is_lost) << resolution.name();
    EXPECT_NE(resolution.message(), "");
  }
}

INSTANTIATE_TEST_SUITE_P(Written, EachForm, testing::ValuesIn(kWritten),
                         [](const auto& info) { return v1::Dialect::Form_Name(info.param); });

std::string Repeated(const std::string& text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

TEST(Translate, GarbledOversizedAndDeeplyNestedTextIsUnknown) {
  const Sample part = {Block()};
  for (const Form form : {CAPOYLEAS, GAO, KAIST, KAIST_XML, KAIST_PART21, PICK, CATIA}) {
    for (const std::string& text :
         {std::string(), std::string("\xff\0(", 3), std::string("()"), std::string("[[], [], []]"),
          std::string("FACE(nan, 0, 0)"), Repeated("(", 100000),
          Repeated("[", 50000) + Repeated("]", 50000), Repeated("<face_name>", 20000),
          "RSur:(Face:(" + Repeated("Brp:(a_ResultOUT;", 1000)}) {
      EXPECT_EQ(part.Read(form, text), Unknown()) << form << ": " << text.substr(0, 40);
    }
    EXPECT_THAT(part.Translate(Repeated(" ", 300000), form, TOPONYM).resolution().message(),
                HasSubstr("longer than"));
  }
}

TEST(Translate, ASmallPart21FileDoesNotGrowIntoAHugeName) {
  const std::string file = absl::StrCat(
      "ISO-10303-21;DATA;#1=BASIC_NAME('block','0','-2','0','0','0',.EXTRUDE.);"
      "#2=OBJECT_SPACE_INFORMATION(0,0);#3=SECONDARY_NAME(30001,(",
      Repeated("#1,", 30000), "#1));#4=FACE_NAME(#1,#2,#3);#5=VERTEX_NAME((",
      Repeated("#4,", 30000), "#4),#2);ENDSEC;END-ISO-10303-21;");
  EXPECT_THAT(Sample{Block()}.Translate(file, KAIST_PART21, KAIST).resolution().message(),
              HasSubstr("too large"));
}

TEST(Translate, APickOnABorderIsAmbiguousAndOneInTheAirIsDeleted) {
  const Sample part = {Block()};
  EXPECT_EQ(part.Read(PICK, "face(30, 0, 20)"),
            (Answer{Status::AMBIGUOUS, {part.Face(30, 0, 5), part.Face(30, 5, 20)}}));
  EXPECT_EQ(part.Read(PICK, "FACE(30, 20, 21)"), Deleted());
  v1::TranslateRequest request;
  request.set_from(PICK);
  request.add_names("FACE(30, 20, 21)");
  request.set_tolerance(2);
  EXPECT_EQ(part.Run(request)->translations(0).resolution().entities(0).id(), part.Face(30, 5, 20));
}

TEST(Translate, ASolidHasNoNameInThePapersForms) {
  const Sample part = {Block()};
  for (const Form form : {CAPOYLEAS, GAO, KAIST}) {
    EXPECT_EQ(part.Write(form, 1), "");
    EXPECT_THAT(part.Spell(form, 1).warning(), HasSubstr("not solids"));
  }
}

TEST(Translate, ToponymsNameCarriesAnEntityToAnotherPart) {
  const Sample whole = {Block()}, split = {Block(), Slot("slot", Circle(30, 20, 8))};
  const v1::Translation pieces = whole.Translate("FACE(30, 20, 20)", PICK, KAIST, &split);
  EXPECT_EQ(pieces.resolution().status(), Status::SPLIT);
  EXPECT_EQ(pieces.resolution().name(), "FACE(30, 20, 20)");
  ASSERT_EQ(pieces.texts_size(), 2);
  EXPECT_EQ(split.Read(KAIST, pieces.texts(1).text()), Found(pieces.resolution().entities(1).id()));

  const std::string father = "(block, 0, 0, 0, 1, 0)";
  EXPECT_EQ(split.Translate(father, GAO, GAO, &whole).resolution().status(), Status::FOUND);
  const std::string either = "block,0,-2,0,0,0,Extrude_Feature:0,0:0;0";
  EXPECT_EQ(split.Translate(either, KAIST, GAO, &whole).resolution().status(), Status::AMBIGUOUS);
}

TEST(Translate, ThePapersFormsDoNotProfitFromRepair) {
  const Sample before = {Block()};
  const std::string redrawn = absl::StrReplaceAll(Block(), {{"south", "front"}});
  const Sample after(before.built().Edited(test::Document("", {redrawn})));
  const int front = before.Face(5, 0, 5);
  EXPECT_EQ(after.Read(TOPONYM, before.Write(TOPONYM, front)), Found(after.Face(5, 0, 5)));
  EXPECT_EQ(after.Read(KAIST, before.Write(KAIST, front)), Deleted());
  EXPECT_THAT(after.Write(KAIST, after.Face(5, 0, 5)), StartsWith("block,block_sketch,front,"));
}

TEST(Translate, AWrongRequestIsRefusedWithItsField) {
  const Sample part = {Block()};
  const auto refusal = [&](auto change) {
    v1::TranslateRequest request;
    change(request);
    const absl::Status status = part.Run(request).status();
    return absl::IsInvalidArgument(status) ? std::string{status.message()} : "";
  };
  EXPECT_THAT(refusal([](auto& request) { request.set_to(CATIA); }), StartsWith("to:"));
  EXPECT_THAT(refusal([](auto& request) { request.set_from(static_cast<Form>(99)); }),
              StartsWith("from:"));
  EXPECT_THAT(refusal([](auto& request) { request.set_tolerance(-1); }), StartsWith("tolerance:"));
  EXPECT_THAT(refusal([](auto& request) { request.set_matching(v1::TranslateRequest::LOCAL); }),
              StartsWith("matching:"));
}

}  // namespace
}  // namespace toponym::dialects_test
