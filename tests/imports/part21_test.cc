// The records and strings of a STEP file.
#include "exchange/pmi/part21.h"

#include <string>

#include <gmock/gmock.h>

#include "exchange/pmi/encoding.h"

namespace toponym::pmi {
namespace {

using testing::ElementsAre;

TEST(Part21, ReadsRecordsHoweverTheyAreLaidOut) {
  const Part21 file(
      "DATA;\r\n#1 = THING ( 'it''s; a\r\n /* text */' , /* ; ' */ ( #2 , ( #3 ) ) ,\n"
      ".T., $, LENGTH_MEASURE(+1.5E-3) ) ; #2=(A(1) B('b'));ENDSEC;");
  const Record thing = file.At(1);
  EXPECT_EQ(thing.Fields()[0].text, "it's; a /* text */");
  EXPECT_THAT(thing.Fields()[1].References(), ElementsAre(2, 3));
  EXPECT_EQ(thing.Fields()[2].text, "T");
  EXPECT_EQ(thing.Fields()[3].kind, Value::Kind::kNull);
  EXPECT_EQ(thing.Fields()[4][0].number, 1.5e-3);
  ASSERT_EQ(file.All("B").size(), 1U);
  EXPECT_EQ(file.All("B")[0].Own("A")[0].number, 1);
}

TEST(Part21, WhatIsGarbledIsNull) {
  const Part21 file("#1=A(" + std::string(9999, '(') + ";#2=;#3=B(1E999,nan);#4=C('open");
  for (const RecordId id : {1, 2, 3, 4, 5}) {
    EXPECT_EQ(file.At(id).Fields()[1].kind, Value::Kind::kNull) << id;
  }
}

TEST(Part21, RealsHaveAPointAndLoseNothing) {
  EXPECT_EQ(Real(5), "5.");
  EXPECT_EQ(Real(-0.0), "0.");
  EXPECT_EQ(Real(1e-7), "1.E-07");
  EXPECT_EQ(Real(0.1 + 0.2), "0.30000000000000004");
}

TEST(StepString, KeepsAnyTextInPrintableAscii) {
  const std::string text = "a');\n#9=X('\\X2\\ \\ Ø ⌀ 𝛑";
  EXPECT_EQ(Decode(Encode(text)), text);
  EXPECT_THAT(Encode(text), testing::MatchesRegex("[ -&(-:<-~]*"));
}

TEST(StepString, ReadsOtherProgramsEscapes) {
  EXPECT_EQ(Decode(R"(\S\X \X\D8 \X2\00D8D835DED1\X0\)"), "Ø Ø Ø𝛑");
  EXPECT_EQ(Decode("Ma\xDF Maß"), "Maß Maß");
}

}  // namespace
}  // namespace toponym::pmi
