// Figure 2 of Gao and others, and the slides' basic names of sweeps and patterns.
#include <gmock/gmock.h>

#include "tests/dialects/sample.h"

namespace toponym::dialects_test {
namespace {

std::string Row(int count) {
  return R"({"id": "row", "linearPattern": {"features": ["pin"], "direction": [1, 0, 0],
             "spacing": 15, "count": )" +
         std::to_string(count) + "}}";
}

std::string Pin() { return Pad("pin", Offset("XY", 20), Circle(10, 20, 3), 5); }

void ExpectAllReadBack(const Sample& part) {
  for (const v1::Entity& entity : part.built().Entities()) {
    if (entity.kind() == v1::Entity::SOLID) continue;
    for (const Form form : {CAPOYLEAS, GAO, KAIST}) {
      const std::string text = part.Write(form, entity.id());
      EXPECT_EQ(part.Read(form, text), Found(entity.id())) << text;
    }
  }
}

TEST(PatternForms, ACopyIsCitedByItsNumber) {
  const Sample part = {Block(), Pin(), Row(3)};
  const int top = part.Face(40, 20, 25), side = part.Face(25, 23, 22);
  EXPECT_EQ(part.Write(KAIST, top), "row,pin_sketch,-2,0,0,2,Rectangular_Pattern_Feature:0,0:0;0");
  EXPECT_EQ(part.Write(KAIST, side), "row,pin_sketch,c,0,0,1,Rectangular_Pattern_Feature:0,0:0;0");
  EXPECT_EQ(part.Write(GAO, side), "(row/2/pin, 1, 1, 1, 0, 1)");
  EXPECT_THAT(part.Write(CAPOYLEAS, top), testing::StartsWith("[row/3/pin.end_f"));
  ExpectAllReadBack(part);

  const Sample fewer = {Block(), Pin(), Row(2)};
  for (const Form form : {CAPOYLEAS, GAO, KAIST}) {
    EXPECT_EQ(fewer.Read(form, part.Write(form, side)), Found(fewer.Face(25, 23, 22)));
    EXPECT_EQ(fewer.Read(form, part.Write(form, top)), Deleted());
  }
}

TEST(PatternForms, FeaturesAfterAPatternKeepTheirOwnIds) {
  const Sample part = {Block(), Pin(), Row(3), Pocket("well", kXY, Circle(30, 8, 3), 5)};
  EXPECT_EQ(part.Write(GAO, part.Face(30, 8, 5)), "(well, 0, 0, 0, 0, 1)");
}

// A square along three legs in space has a top, a bottom and twelve sides.
TEST(SweepForms, Figure2ASideHasTheNumbersOfItsCurveAndItsLeg) {
  const std::string diamond = Line("a", 2, 0, 0, 2) + Line("b", 0, 2, -2, 0) +
                              Line("c", -2, 0, 0, -2) + Line("d", 0, -2, 2, 0);
  const std::string profile =
      R"({"id": "square", "sketch": {"plane": {"named": "XY"}, "curves": [)" + diamond.substr(1) +
      "]}}";
  const Sample part = {profile, R"({"id": "rail", "sweep": {"sketch": "square", "legs": [
      {"id": "up", "line": {"from": [0, 0, 0], "to": [0, 0, 20]}},
      {"id": "over", "line": {"from": [0, 0, 20], "to": [20, 0, 20]}},
      {"id": "back", "line": {"from": [20, 0, 20], "to": [20, 20, 20]}}]}})"};
  EXPECT_EQ(part.built().Counts().front(), 14);
  EXPECT_EQ(part.Write(GAO, part.Face(1, 1, 10)), "(rail, 1, 1, 1, 0, 1)");
  const int side = part.Face(10, 1, 21);
  EXPECT_EQ(part.Write(GAO, side), "(rail, 1, 2, 2, 0, 1)");
  EXPECT_EQ(part.Write(KAIST, side), "rail,square,b,rail,over,0,Sweep_Feature:0,0:0;0");
  ExpectAllReadBack(part);
}

}  // namespace
}  // namespace toponym::dialects_test
