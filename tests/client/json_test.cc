// The JSON codec: what it forgives, what it refuses and how it says so.
#include <string>
#include <string_view>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "proto/json/codec.h"
#include "toponym/v1/model.pb.h"

namespace toponym::json {
namespace {

using ::testing::HasSubstr;

// The text as it is printed after being read, or the error.
template <typename Message = v1::Document>
std::string Reread(std::string_view text) {
  Message message;
  const absl::Status status = Parse(text, message);
  if (status.ok()) return Print(message);
  EXPECT_EQ(status.code(), absl::StatusCode::kInvalidArgument);
  return std::string{status.message()};
}

std::string WithExtrude(const std::string& fields) {
  return R"({"features":[{"id":"a","extrude":{)" + fields + "}}]}";
}

std::string Utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(JsonTest, PrintsWhatItRead) {
  const std::string text = WithExtrude(R"("operation":"CUT","length":"w/2","backLength":0.1)");
  EXPECT_EQ(Reread(text), text);
}

TEST(JsonTest, ReadsEveryEncodingAlike) {
  const std::string clean = R"({"features":[{"id":"孔 é 𝛼"}]})";
  const std::u16string wide = uR"({"features":[{"id":"孔 é 𝛼"}]})";
  EXPECT_EQ(Reread("\xEF\xBB\xBF" + clean), clean);
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(Reread(Utf16(wide, big_endian)), clean);
    EXPECT_EQ(Reread(Utf16(u"\uFEFF" + wide, big_endian)), clean);
  }
}

TEST(JsonTest, SkipsCommentsAndLineEnds) {
  EXPECT_EQ(Reread("// A part.\r\n{\r\n\t\"version\": /* first */ 1\r\n}\r\n"), R"({"version":1})");
}

TEST(JsonTest, ForgivesSpelling) {
  EXPECT_EQ(Reread(WithExtrude(R"("operation":"cut","back_length":2,"reverse":"True")")),
            WithExtrude(R"("operation":"CUT","backLength":2,"reverse":true)"));
  EXPECT_EQ(Reread(R"({"version":" 1 ","features":null})"), R"({"version":1})");
}

TEST(JsonTest, GuessesNoCodePage) {
  EXPECT_EQ(Reread("{\n\"features\":[{\"id\":\"\xE9\"}]}"),
            "line 2, column 20: the byte 0xE9 is not valid in UTF-8 text. Save the text as UTF-8.");
  EXPECT_THAT(Reread(Utf16(u"{}", false) + "x"), HasSubstr("half a UTF-16 character"));
  EXPECT_THAT(Reread("\"\xED\xA0\x80\""), HasSubstr("0xED"));
}

TEST(JsonTest, SuggestsTheWordMeant) {
  EXPECT_EQ(Reread(WithExtrude(R"("lenght":2)")),
            R"(features[0].extrude.lenght: no such field. Did you mean "length"?)");
  EXPECT_EQ(Reread(WithExtrude(R"("operation":"subtract")")),
            R"(features[0].extrude.operation: the string "subtract" is not a value of this field. )"
            "Choose from: ADD, CUT, INTERSECT.");
  EXPECT_THAT(Reread(WithExtrude(R"("operation":"CUT\nit")")), HasSubstr(R"("CUT..." is not)"));
}

TEST(JsonTest, RefusesWhatIsSaidTwice) {
  EXPECT_EQ(Reread(R"({"parameters":{"w":1,"w":2}})"), "parameters.w: duplicate key");
  EXPECT_EQ(Reread(WithExtrude(R"("backLength":1,"back_length":2)")),
            "features[0].extrude.back_length: duplicate key");
  EXPECT_EQ(Reread(R"({"features":[{"fillet":{},"chamfer":{}}]})"),
            R"(features[0].chamfer: give either "fillet" or "chamfer", not both)");
}

TEST(JsonTest, RefusesWhatIsNotFinite) {
  EXPECT_EQ(Reread(R"({"parameters":{"w":NaN}})"),
            "parameters.w: not valid JSON in line 1, column 20: NaN and Infinity are not allowed");
  EXPECT_THAT(Reread(R"({"parameters":{"w":-Infinity}})"), HasSubstr("NaN and Infinity"));
  EXPECT_THAT(Reread(R"({"parameters":{"w":1e999}})"), HasSubstr("out of range"));
  EXPECT_EQ(Reread(R"({"parameters":{"w":null}})"), "parameters.w: expected a value, got null");
  EXPECT_EQ(Reread<v1::ExportRequest>(R"({"tolerance":"NaN"})"),
            R"(tolerance: expected a finite number, got the string "NaN")");
}

TEST(JsonTest, RefusesTheWrongType) {
  EXPECT_EQ(Reread(R"({"features":{}})"), "features: expected a list, got an object");
  EXPECT_EQ(Reread(R"({"version":1.5})"), "version: expected a whole number, got the number 1.5");
  EXPECT_EQ(Reread(R"({"version":2147483648})"), "version: the number 2147483648 is out of range");
  EXPECT_EQ(Reread("[]"), "expected an object, got a list");
}

TEST(JsonTest, PlacesFaultsOfSyntax) {
  EXPECT_EQ(Reread("{\"features\":[\n{\"id\":"),
            "features[0].id: not valid JSON in line 2, column 7: the text ends too early");
  EXPECT_THAT(Reread("{\"version\":1,\n}"), HasSubstr("column 13: nothing follows this comma"));
  EXPECT_THAT(Reread("{} {}"), HasSubstr("line 1, column 4"));
}

TEST(JsonTest, BoundsDepthSizeAndMessages) {
  EXPECT_THAT(Reread(std::string(100'000, '[')), HasSubstr("nested more than 64 levels deep"));
  std::string zeros = "[";
  for (int i = 0; i < 2'000'000; ++i) zeros += "0,";
  EXPECT_THAT(Reread(zeros + "0]"), HasSubstr("more than 2000000 values"));
  EXPECT_LT(Reread("{\"" + std::string(100'000, 'k') + "\":1}").size(), 200);
}

TEST(JsonTest, KeepsBytesTimesAndDoubles) {
  EXPECT_EQ(Reread<v1::ExportResponse>(R"({"content":"-_8"})"), R"({"content":"+/8="})");
  const std::string revision =
      R"({"volume":0.30000000000000004,"createTime":"2024-05-17T09:30:00Z"})";
  EXPECT_EQ(Reread<v1::Revision>(revision), revision);
}

TEST(JsonTest, SortsMapsAndEscapesText) {
  EXPECT_EQ(Reread(R"({"parameters":{"b":"\"\\\n\u0001","a":1}})"),
            R"({"parameters":{"a":1,"b":"\"\\\n\u0001"}})");
}

TEST(JsonTest, IndentsOnlyWhatIsLong) {
  v1::Document document;
  document.set_version(1);
  EXPECT_EQ(Print(document, /*pretty=*/true), R"({"version": 1})");
  const std::string id(70, 'x');
  document.add_retired_features(id);
  EXPECT_EQ(Print(document, /*pretty=*/true),
            "{\n  \"version\": 1,\n  \"retiredFeatures\": [\"" + id + "\"]\n}");
}

}  // namespace
}  // namespace toponym::json
