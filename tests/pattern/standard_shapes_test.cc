// Holes and primitives.
#include <cmath>

#include <absl/strings/substitute.h>
#include <gmock/gmock.h>

#include "modeling/features/hole_sizes.h"
#include "tests/pattern/notation.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr double kBlock = 60 * 40 * 20;

double Stump(double radius, double other, double height) {
  return kPi * height * (radius * radius + radius * other + other * other) / 3;
}

// At (20, 20) unless there are other curves, in the top of a block that is 20 high.
std::string Drilled(const std::string& fields, const std::string& curves = Circle(20, 20, 1)) {
  const std::string features = absl::Substitute(
      R"({"id": "spots", "sketch": {"plane": $0, "curves": [$1]}},
         {"id": "hole", "hole": {"sketch": "spots", $2}})",
      Offset("XY", 20), curves.substr(1), fields);
  return Document("", {Block(60, 40, 20), features});
}

TEST(Hole, Example) {
  const double point = 2.5 / std::tan(59 * kPi / 180);
  const double cap = Stump(5.5, 5.5, 6.4) + Stump(3.3, 3.3, 13.6);
  const double flush = Stump(6, 3, 3) + Stump(3, 3, 17);
  const double tapped = Stump(2.5, 2.5, 12) + Stump(2.5, 0, point);
  const BuiltPart part = Example("hole");
  ExpectSound(part, 70 * 30 * 20 - cap - flush - tapped);
  EXPECT_EQ(part.Face({15, 20.5, 18}).name(), "face:cap.counterbore(a)");
  EXPECT_EQ(part.Face({15, 19, 13.6}).name(), "face:cap.shoulder(a)");
  EXPECT_EQ(part.Face({35, 20, 19}).name(), "face:flush.countersink(b)");
  EXPECT_EQ(part.Face({55, 16.25, 8 - point / 2}).name(), "face:tapped.bottom(c)");
}

TEST(Hole, ACounterdrillATaperAndADepthToTheTip) {
  ExpectSound(BuiltPart(Drilled(R"("diameter": 4, "depth": 15, "countersink": {},
                                   "counterbore": {"diameter": 10, "depth": 5})")),
              kBlock - Stump(5, 5, 5) - Stump(5, 2, 3) - Stump(2, 2, 7));
  const double slope = std::tan(5 * kPi / 180);
  ExpectSound(BuiltPart(Drilled(R"("diameter": 4, "throughAll": true, "taper": 5)")),
              kBlock - Stump(2, 2 - 20 * slope, 20));
  ExpectSound(
      BuiltPart(Drilled(R"("diameter": 6, "depth": 10, "pointAngle": 90, "depthToTip": true)")),
      kBlock - Stump(3, 3, 7) - Stump(3, 0, 3));
}

TEST(Hole, ArcsAndPointsGiveCentresAndCurvesWithOneCentreShareAHole) {
  const std::string curves = Circle(20, 20, 15, "b") + Arc("a", {25, 20, 20, 25, 15, 20}) +
                             R"(, {"id": "p", "point": {"at": [40, 20]}})" + Line("l", 0, 0, 5, 5);
  const BuiltPart part(Drilled(R"("diameter": 4, "depth": 5)", curves));
  ExpectSound(part, kBlock - 2 * Stump(2, 2, 5));
  EXPECT_EQ(part.Face({40, 20, 15}).name(), "face:hole.bottom(p)");
  EXPECT_EQ(part.Answer("face:hole.bore(b)"), part.Answer("face:hole.bore(a)"));
}

TEST(Hole, NamesSurviveAChangeOfItsKind) {
  const BuiltPart part(Drilled(R"("diameter": 4, "depth": 10)"));
  const std::string bore = part.Face({22, 20, 12}).name(), foot = part.Edge({22, 20, 10}).name();
  const BuiltPart other =
      part.Edited(Drilled(R"("size": "M5", "depth": 12, "pointAngle": 118, "counterbore": {})"));
  EXPECT_EQ(other.Answer(bore), Found(other.Face({22.75, 20, 10})));
  EXPECT_EQ(other.Answer(foot), Found(other.Edge({22.75, 20, 8})));
  EXPECT_EQ(part.Edited(Drilled(R"("diameter": 4, "throughAll": true)")).Answer(foot), "DELETED");
}

TEST(Hole, NamesSurviveARedrawnCircle) {
  const std::string fields = R"("diameter": 4, "depth": 10)";
  const BuiltPart redrawn =
      BuiltPart(Drilled(fields)).Edited(Drilled(fields, Circle(20, 20, 1, "d")));
  EXPECT_EQ(redrawn.Answer("face:hole.bore(c)"), Found(redrawn.Face({22, 20, 12})));
}

TEST(Hole, MetricSizes) {
  EXPECT_EQ(modeling::FindMetricScrew("M8")->tap_drill, 6.8);
  EXPECT_EQ(modeling::FindMetricScrew("M8x1")->tap_drill, 7);
  EXPECT_EQ(modeling::FindMetricScrew("M2.5")->close, 2.7);
  for (const char* bad : {"M9", "8", "M8x", "M8x2", "M8x-1", "M8xnan"}) {
    EXPECT_FALSE(modeling::FindMetricScrew(bad).ok()) << bad;
  }
}

TEST(Hole, SaysWhatIsWrong) {
  const auto verdict = [](const char* fields) {
    return Verdict(BuiltPart(Drilled(fields)), "hole");
  };
  EXPECT_EQ(verdict(R"("diameter": 8, "depth": 9, "counterbore": {"diameter": 6, "depth": 2})"),
            "FAILED: its counterbore is no wider than its bore");
  EXPECT_THAT(verdict(R"("size": "M6", "depth": 5, "counterbore": {})"), HasSubstr("too shallow"));
  EXPECT_THAT(verdict(R"("diameter": 2, "depth": 9, "taper": 45)"),
              HasSubstr("closes it at a depth of 1"));
  EXPECT_EQ(verdict(R"("diameter": 2, "depth": 9, "reverse": true)"),
            "WARNING: it cuts nothing from the part");
  EXPECT_THAT(BuiltPart::Refusal(Drilled(R"("size": "M9", "depth": 5)")),
              HasSubstr("hole.size: \"M9\" is no size: the sizes are M1, M1.2"));
  EXPECT_THAT(BuiltPart::Refusal(Drilled(R"("diameter": 2, "depth": 5, "countersink": {})")),
              HasSubstr("hole.countersink.diameter: it is missing"));
  EXPECT_THAT(BuiltPart::Refusal(Drilled(R"("diameter": 2, "depth": 5, "centers": ["d"])")),
              HasSubstr("hole.centers[0]"));
}

BuiltPart Lone(const std::string& fields) {
  return BuiltPart(Document("", {Primitive("p", fields)}));
}

TEST(Primitive, Example) {
  const BuiltPart part = Example("primitive");
  ExpectSound(part, 4800 + Stump(5, 5, 10) + Stump(5, 0, 10) + kPi * 250 / 3 - 5 * kPi * kPi + 500 +
                        375 * std::sqrt(3));
  const BuiltPart other = part.With("r", 7).With("h", 4);
  for (const v1::Entity& entity : part.Entities()) {
    EXPECT_EQ(other.Answer(entity.name()), Found(other.catalog().Entity(entity.id())))
        << entity.name();
  }
}

TEST(Primitive, ABoxNamesItsFacesInItsOwnFrame) {
  const BuiltPart part = Lone(R"("plane": {"named": "YZ"}, "position": [0, 0, 1],
                                 "box": {"length": 4, "width": 6, "height": 2})");
  ExpectSound(part, 48);
  EXPECT_EQ(part.Face({3, 2, 3}).name(), "face:p.top");
  EXPECT_EQ(part.Face({2, 4, 3}).name(), "face:p.right");
  EXPECT_EQ(part.Face({2, 2, 0}).name(), "face:p.front");
}

TEST(Primitive, AWedgeMayEndInARectangleOrAPoint) {
  const std::string base = R"("wedge": {"length": 6, "width": 6, "height": 3, )";
  const BuiltPart stump = Lone(base + R"("topFrom": [0, 0], "topTo": [2, 2]})");
  ExpectSound(stump, 36 + 12 + 4);
  EXPECT_EQ(stump.Face({1, 1, 3}).name(), "face:p.top");
  const BuiltPart pyramid = Lone(base + R"("topFrom": [3, 3], "topTo": [3, 3]})");
  ExpectSound(pyramid, 36);
  EXPECT_THAT(pyramid.Counts(), ElementsAre(5, 8, 5));
}

TEST(Primitive, RoundOnesHaveNoSeamsAndMayBeSectors) {
  const BuiltPart ball = Lone(R"("sphere": {"radius": 3})");
  ExpectSound(ball, 36 * kPi);
  EXPECT_THAT(ball.Counts(), ElementsAre(1, 0, 0));
  ExpectSound(Lone(R"("torus": {"radius": 5, "tubeRadius": 1, "angle": 90})"), 2.5 * kPi * kPi);
  ExpectSound(Lone(R"("cone": {"radius": 0, "topRadius": 3, "height": 2})"), 6 * kPi);
  const BuiltPart sector = Lone(R"("cylinder": {"radius": 2, "height": 5, "angle": 90})");
  ExpectSound(sector, 5 * kPi);
  EXPECT_EQ(sector.Face({0, 1, 2}).name(), "face:p.end");
}

TEST(Primitive, SaysWhatIsWrong) {
  EXPECT_EQ(Verdict(Lone(R"("sphere": {"radius": -1})"), "p"),
            "FAILED: its radius is -1, and must be positive");
  EXPECT_EQ(Verdict(Lone(R"("torus": {"radius": 1, "tubeRadius": 1})"), "p"),
            "FAILED: its tube reaches its axis");
  const auto refusal = [](const char* fields) {
    return BuiltPart::Refusal(Document("", {Primitive("p", fields)}));
  };
  EXPECT_THAT(refusal(R"("cone": {"radius": 1})"),
              HasSubstr("primitive.cone.height: it is missing"));
  EXPECT_THAT(refusal(""), HasSubstr("give one of box"));
  EXPECT_THAT(refusal(R"("prism": {"sides": 1000000, "radius": 1, "height": 1})"),
              HasSubstr("at most 1000 sides"));
}

}  // namespace
}  // namespace toponym::test
