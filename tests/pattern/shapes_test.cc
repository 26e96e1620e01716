// The solids that patterns make, against volumes worked out by hand.
#include <cmath>

#include <gmock/gmock.h>

#include "tests/pattern/notation.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kPlate = Block(100, 30, 8);
const std::string kHole = Cut("hole", kXY, Circle(10, 15, 3), kThrough);
constexpr double kPlateVolume = 24000, kHoleVolume = 72 * kPi;

// What a chamfer takes from the rim of a hole.
double Sink(double radius, double distance) {
  return kPi * distance * distance * (radius + distance / 3);
}

TEST(PatternExamples, Linear) {
  ExpectSound(Example("linear_pattern"), 80 * 20 * 8 - 4 * (72 * kPi + Sink(3, 1)) - Sink(3, 2));
}

TEST(PatternExamples, Rectangular) {
  ExpectSound(Example("rectangular_pattern"), 32 * 16 * 10 + 8 * 12.5 * kPi);
}

TEST(PatternExamples, Circular) {
  ExpectSound(Example("circular_pattern"), 8 * kPi * (40 * 40 - 6 * 4.5 * 4.5));
}

TEST(PatternExamples, Mirror) {
  ExpectSound(Example("mirror"), 8000 + 2 * (1200 - 10 * (16 - 4 * kPi)));
}

TEST(Pattern, ARowMayFollowAnEdgeOverAGivenLength) {
  const auto row = [](const std::string& reverse) {
    const std::string fields =
        R"("axis": {"edge": )" + At(50, 0, 8) + R"(}, "length": 30, "count": 3, "reverse": )";
    return BuiltPart(Document("", {kPlate, Cut("hole", kXY, Circle(50, 15, 3), kThrough),
                                   Pattern("row", "linearPattern", "hole", fields + reverse)}));
  };
  const BuiltPart forth = row("false"), back = row("true");
  ExpectSound(forth, kPlateVolume - 3 * kHoleVolume);
  const double sense = forth.Edge({50, 0, 8}).direction(0);
  EXPECT_FALSE(forth.Contains({50 + 30 * sense, 15, 4}));
  EXPECT_FALSE(back.Contains({50 - 15 * sense, 15, 4}));
}

TEST(Pattern, ARingSpansItsAngleOrStepsByItsSpacing) {
  const auto ring = [](const std::string& fields) {
    return BuiltPart(Document(
        "", {Extrude("disc", kXY, Circle(0, 0, 30), Length(5)),
             Cut("hole", kXY, Circle(20, 0, 2), kThrough), Ring("ring", "hole", 3, fields)}));
  };
  EXPECT_EQ(ring(R"("angle": 90)").Face({0, 22, 2}).name(), "face:ring[3].hole.side(c)");
  EXPECT_EQ(ring(R"("spacing": 90, "reverse": true)").Face({0, -22, 2}).name(),
            "face:ring[2].hole.side(c)");
  EXPECT_FALSE(ring(R"("angle": 360)").Contains({-10, 10 * std::sqrt(3), 2}));
}

TEST(Pattern, CopiesThatOverlapBecomeOneSolidEvenAwayFromThePart) {
  const BuiltPart part(Document("", {Block(10, 10, 10), Row("row", "block", 6, 5)}));
  ExpectSound(part, 3400);
  EXPECT_THAT(part.Counts(), ElementsAre(6, 12, 8));

  const BuiltPart apart(Document("", {Block(10, 10, 10), Row("row", "block", 15, 3)}));
  ExpectSound(apart, 3000);
  EXPECT_EQ(apart.Pick(v1::Entity::SOLID, {35, 5, 5}).name(), "solid:row[3].block.solid");
}

TEST(Pattern, CutsMayOverlap) {
  const BuiltPart part(Document("", {kPlate, Cut("slot", kXY, Rectangle(10, 10, 20, 20), kThrough),
                                     Row("row", "slot", 6, 4)}));
  ExpectSound(part, kPlateVolume - 28 * 10 * 8);
}

TEST(Pattern, EachCopyOfARestrictionTakesAwayMore) {
  const BuiltPart part(
      Document("", {kPlate,
                    Extrude("keep", kXY, Rectangle(0, -5, 60, 35),
                            Length(20) + R"(, "symmetric": true, "operation": "INTERSECT")"),
                    Row("row", "keep", 10, 3)}));
  EXPECT_NEAR(part.revision().volume(), 40 * 30 * 8, 1e-6);
}

TEST(Pattern, FeaturesAreRepeatedInTheOrderOfTheHistory) {
  const BuiltPart part(
      Document("", {kPlate, Extrude("boss", Offset("XY", 8), Circle(10, 15, 6), Length(4)), kHole,
                    Row("row", "hole boss", 20, 3)}));
  ExpectSound(part, kPlateVolume + 3 * kPi * (36 * 4 - 9 * 12));
}

TEST(Pattern, ACutThroughAllGoesThroughInEveryInstance) {
  const std::string bar = Extrude("bar", kXY, Rectangle(-5, -50, 5, 50), Length(10));
  const std::string bore = Cut("bore", kYZ, Circle(0, 3, 1), R"("to": {"all": true})");
  EXPECT_FALSE(BuiltPart(Document("", {bar, bore, Ring("ring", "bore", 2, R"("angle": 90)")}))
                   .Contains({0, 49, 3}));
  const std::string hole = R"({"id": "hole", "hole":
      {"sketch": "bore_sketch", "diameter": 4, "throughAll": true, "reverse": true}})";
  EXPECT_FALSE(BuiltPart(Document("", {bar, bore, hole, Ring("ring", "hole", 2, R"("angle": 90)")}))
                   .Contains({0, 49, 3}));
}

TEST(Pattern, APatternOfAPatternRepeatsTheOriginalAndTheCopies) {
  const BuiltPart part(Document(
      "", {Block(100, 60, 8), kHole, Chamfer("sink", 1, {At(10, 18, 8)}),
           Row("row", "hole sink", 20, 3), Mirror("twin", "row hole", Offset("XZ", -30))}));
  ExpectSound(part, 48000 - 6 * (kHoleVolume + Sink(3, 1)));
  EXPECT_EQ(part.Face({10, 48, 4}).name(), "face:twin[2].hole.side(c)");
  EXPECT_EQ(part.Face({50, 48.5, 7.5}).name(),
            "face:twin[2].row[3].sink.blend(block.end|hole.side(c))");
}

TEST(Pattern, TheWholePartMayBeRepeatedAgainAndAgain) {
  const BuiltPart part(Document("", {Block(20, 30, 8), kHole, Chamfer("sink", 1, {At(10, 18, 8)}),
                                     Mirror("half", "", kYZ), Mirror("whole", "hole half", kXZ)}));
  ExpectSound(part, 4 * (4800 - kHoleVolume - Sink(3, 1)));
  EXPECT_THAT(part.Counts(), ElementsAre(14, 24, 8));
  EXPECT_EQ(part.Face({-10, -18, 4}).name(), "face:whole[2].half[2].hole.side(c)");
}

TEST(CarriedBlend, ItFitsWhateverTheInstanceRunsInto) {
  const BuiltPart part(
      Document("", {kPlate, Extrude("step", Offset("XY", 8), Rectangle(40, 0, 100, 30), Length(4)),
                    kHole, Chamfer("sink", 1, {At(10, 18, 8)}), Row("row", "hole sink", 40, 2)}));
  ExpectSound(part, kPlateVolume + 7200 - 180 * kPi - 2 * Sink(3, 1));
  EXPECT_EQ(part.Face({50, 18.5, 11.5}).name(), "face:row[2].sink.blend(block.end|hole.side(c))");
}

TEST(CarriedBlend, CornersAreNamedAsTheOriginalsToo) {
  const BuiltPart part(
      Document("", {kPlate, Extrude("boss", Offset("XY", 8), Rectangle(5, 10, 15, 20), Length(6)),
                    Fillet("round", 2, {At(10, 10, 14), At(5, 15, 14), At(5, 10, 10)}),
                    Mirror("twin", "boss round", Offset("YZ", 50))}));
  const std::string prefix = "face:twin[2].";
  int copies = 0;
  for (const v1::Entity& face : part.Entities()) {
    if (!face.name().starts_with("face:round.")) continue;
    const v1::Resolution image = part.Resolve(prefix + face.name().substr(5));
    ASSERT_EQ(image.status(), v1::Resolution::FOUND) << face.name();
    EXPECT_NEAR(image.entities(0).centroid(0), 100 - face.centroid(0), 1e-4) << face.name();
    ++copies;
  }
  EXPECT_GE(copies, 4);
  EXPECT_THAT(part.Astray(), testing::IsEmpty());
}

TEST(CarriedBlend, AnUnevenChamferKeepsItsSides) {
  const std::string bevel = R"({"id": "bevel", "chamfer": {"distance": 3, "secondDistance": 1,
      "edges": [{"at": [10, 18, 8]}], "sides": [{"at": [1, 1, 8]}]}})";
  const BuiltPart part(
      Document("", {kPlate, kHole, bevel, Mirror("a", "hole bevel", Offset("YZ", 50))}));
  ExpectSound(part, kPlateVolume - 2 * (kHoleVolume + kPi * 3 * (3 + 1)));
}

TEST(CarriedBlend, ABlendAloneGoesToTheImagesOfItsEdges) {
  const BuiltPart part(Document(
      "", {kPlate, Chamfer("bevel", 2, {At(0, 0, 4)}), Mirror("twin", "bevel", Offset("YZ", 50))}));
  ExpectSound(part, kPlateVolume - 2 * 16);
  EXPECT_FALSE(part.Contains({99.8, 0.2, 4}));
}

TEST(CarriedBlend, OneThatDoesNotFitFailsThePatternAndLeavesThePartAsItWas) {
  const BuiltPart part(
      Document("", {kPlate, Cut("recess", Offset("XY", 1), Rectangle(40, -1, 101, 31), Length(10)),
                    kHole, Chamfer("sink", 2, {At(10, 18, 8)}), Row("row", "hole sink", 50, 2)}));
  EXPECT_THAT(Verdict(part, "row"), HasSubstr("FAILED: repeating \"sink\""));
  EXPECT_TRUE(part.Contains({60, 15, 0.5}));
  EXPECT_EQ(part.Resolve("face:row[2].hole.side(c)").message(), "\"row\" failed");
}

TEST(BadPattern, ValuesFailTheFeature) {
  const BuiltPart part(
      Document("n: 3, pitch: 20", {kPlate, kHole, Row("row", "hole", "pitch", "n")}));
  EXPECT_THAT(Verdict(part.With("n", 1e6), "row"), HasSubstr("FAILED: its count is 1e+06"));
  EXPECT_THAT(Verdict(part.With("n", 2.5), "row"), HasSubstr("whole number"));
  EXPECT_EQ(Verdict(part.With("pitch", 0), "row"), "FAILED: its spacing is zero");
  EXPECT_THAT(Verdict(part.With("n", 1), "row"), HasSubstr("WARNING: it has only one instance"));
  EXPECT_EQ(Verdict(part.With("pitch", 60), "row"),
            "WARNING: nothing of row[3] is on the part's boundary");
}

TEST(BadPattern, InnerPatternsCountTowardsTheLimit) {
  const BuiltPart part(
      Document("", {kPlate, kHole, Row("row", "hole", 20, 3), Row("many", "row", 1, 5000)}));
  EXPECT_THAT(Verdict(part, "many"), HasSubstr("FAILED: it would have 15000 instances"));
}

TEST(BadPattern, AnOriginalThatIsNotBuiltIsLeftOut) {
  const BuiltPart part(
      Document("d: 50", {kPlate, kHole, Chamfer("sink", "d", {At(10, 18, 8)}),
                         Row("row", "hole sink", 20, 2), Row("only", "sink", 9, 2)}));
  EXPECT_EQ(Verdict(part, "row"), "WARNING: \"sink\" failed, and is not repeated");
  EXPECT_EQ(Verdict(part, "only"), "FAILED: it has nothing to repeat: \"sink\" failed");
  EXPECT_NEAR(part.revision().volume(), kPlateVolume - 2 * kHoleVolume, 1e-6);
}

TEST(BadPattern, StructureIsRefusedWithItsPath) {
  const auto refusal = [](const std::string& pattern) {
    return BuiltPart::Refusal(Document("", {kPlate, kHole, pattern}));
  };
  EXPECT_THAT(refusal(Row("row", "hole", 1, 1000000)),
              HasSubstr("linearPattern.count: a pattern has at most 10000 instances"));
  EXPECT_THAT(refusal(Row("row", "hole bore", 1, 2)),
              HasSubstr("features[1]: there is no feature"));
  EXPECT_THAT(refusal(Row("row", "row", 1, 2)), HasSubstr("does not come before"));
  EXPECT_THAT(refusal(Row("row", "hole_sketch", 1, 2)), HasSubstr("cannot be repeated"));
  EXPECT_THAT(refusal(Row("row", "hole hole", 1, 2)), HasSubstr("listed twice"));
  EXPECT_THAT(refusal(Pattern("row", "linearPattern", "hole", R"("spacing": 1, "count": 2)")),
              HasSubstr("give either direction or axis"));
}

}  // namespace
}  // namespace toponym::test
