// Documents that are refused, and features that fail.

#include <gmock/gmock.h>

#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string Failure(const std::string& document, const std::string& feature) {
  const BuiltPart part(document);
  EXPECT_EQ(part.Feature(feature).status(), v1::FeatureResult::FAILED) << document;
  return part.Feature(feature).message();
}

std::string ProfileFailure(const std::string& curves) {
  return Failure(Document("", {Extrude("pad", kXY, curves, Length(5))}), "pad");
}

double Height(const char* expression) {
  return BuiltPart(Document("a: 2, ж: a + 1", {Block(1, 1, expression)})).revision().volume();
}

TEST(Expressions, FollowTheUsualRules) {
  EXPECT_NEAR(Height("1 + 2*3 - 4/2"), 5, 1e-9);
  EXPECT_NEAR(Height("10 + -a^2"), 6, 1e-9);
  EXPECT_NEAR(Height("a^ж^a / 64"), 8, 1e-9);
  EXPECT_NEAR(Height("a^-1"), 0.5, 1e-9);
  EXPECT_NEAR(Height("8 - 2 - 1"), 5, 1e-9);
  EXPECT_NEAR(Height("4*sin(30) + cos(90) + tan(45)"), 3, 1e-9);
  EXPECT_NEAR(Height("max(1, min(7, 9), 3) + abs(-1) + sqrt(4) + .5e1"), 15, 1e-9);
}

TEST(Expressions, AreRefusedWithThePlace) {
  const auto refusal = [](const char* text) {
    return BuiltPart::Refusal(Document("width: 2", {Block(1, 1, text)}));
  };
  EXPECT_THAT(refusal("2 +"),
              AllOf(HasSubstr("features[1].extrude.length"), HasSubstr("at the end")));
  EXPECT_THAT(refusal("1,5"), HasSubstr("at character 2"));
  EXPECT_THAT(refusal("widht"), AllOf(HasSubstr("no parameter \"widht\""), HasSubstr("width")));
  EXPECT_THAT(refusal("NaN"), HasSubstr("NaN"));
  EXPECT_THAT(refusal("1e999"), HasSubstr("range"));
  EXPECT_THAT(refusal("erf(2)"), HasSubstr("no function"));
  EXPECT_THAT(refusal("sin(1, 2)"), HasSubstr("one argument"));
  EXPECT_THAT(refusal(std::string(100000, '(').c_str()), HasSubstr("nested too deeply"));
}

TEST(Parameters, ACycleIsRefusedWithItsMembers) {
  EXPECT_THAT(BuiltPart::Refusal(Document("a: b, b: c + 1, c: b", {})), HasSubstr("b -> c -> b"));
}

TEST(Parameters, OneWithNoValueFailsOnlyItsUsers) {
  const BuiltPart part(
      Document("n: 0, r: 4/n, s: r", {Block(9, 9, 9), Fillet("round", "s", {At(0, 0, 1)})}));
  EXPECT_THAT(part.Feature("round").message(),
              AllOf(HasSubstr("fillet.radius"), HasSubstr("division by zero")));
  EXPECT_NEAR(part.revision().volume(), 729, 1e-9);
  EXPECT_EQ(part.revision().warnings_size(), 1);
  EXPECT_EQ(part.With("n", 2).Feature("round").status(), v1::FeatureResult::OK);
}

TEST(Structure, FaultsAreRefusedWithTheirPath) {
  const auto refusal = [](const std::string& feature) {
    return BuiltPart::Refusal(Document("", {Block(9, 9, 9), feature}));
  };
  EXPECT_THAT(refusal(Block(1, 1, 1)), HasSubstr("features[2].id: duplicate id"));
  EXPECT_THAT(refusal(Cut("a", kXY, Circle(1, 1, 1) + Circle(5, 5, 1), kThrough)),
              HasSubstr("curves[1].id: duplicate id"));
  EXPECT_THAT(refusal(R"({"id": "a"})"), HasSubstr("features[2]: give one of sketch"));
  EXPECT_THAT(refusal(R"({"id": "a", "extrude": {"sketch": "block", "length": 1}})"),
              HasSubstr("is no sketch"));
  EXPECT_THAT(refusal(Fillet("a", 1, {Named("edge:block.end|")})), HasSubstr("edges[0].name"));
  EXPECT_THAT(refusal(Fillet("a", 1, {Named("face:block.end")})), HasSubstr("is no edge"));
  EXPECT_THAT(refusal(Import("a", "absent.step")), HasSubstr("importStep.file"));
  EXPECT_THAT(BuiltPart::Refusal(R"({"version": 2})"), HasSubstr("document.version"));
}

TEST(Picks, AMissOrATieIsRefusedWithWhatIsNear) {
  const auto refusal = [](const std::string& pick) {
    return BuiltPart::Refusal(Document("", {Block(9, 9, 9), Fillet("round", 1, {pick})}));
  };
  EXPECT_THAT(refusal(At(4, 0, 9.1)),
              HasSubstr("the nearest: edge:block.end|block.side(south) (0.1 mm)"));
  EXPECT_THAT(refusal(At(0, 0, 9)), HasSubstr("equally near"));
  EXPECT_EQ(refusal(R"({"at": [4, 0, 9.1], "tolerance": 0.2})"), "");
}

TEST(Picks, AreBoundOnce) {
  const BuiltPart part(Document("h: 9", {Block(9, 9, "h"), Fillet("round", 1, {At(4, 0, 9)})}));
  EXPECT_EQ(part.document().features(2).fillet().edges(0).name(),
            "edge:block.end|block.side(south)");
  EXPECT_FALSE(part.With("h", 20).Contains({4, 0.1, 19.9}));
}

TEST(Profiles, FaultsFailTheSweepWithTheCurves) {
  EXPECT_THAT(
      ProfileFailure(Line("a", 0, 0, 9, 0) + Line("b", 9, 0, 9, 9) + Line("c", 9, 9, 0, 0.01)),
      AllOf(HasSubstr("open"), HasSubstr("(0, 0.01)")));
  EXPECT_THAT(ProfileFailure(Polygon({{"a", 0, 0}, {"b", 8, 8}, {"c", 8, 0}, {"d", 0, 8}})),
              HasSubstr(R"("a" meets "c" at (4, 4))"));
  EXPECT_THAT(ProfileFailure(Circle(0, 0, 5, "a") + Circle(6, 0, 5, "b")), HasSubstr("crosses"));
  EXPECT_THAT(ProfileFailure(Rectangle(0, 0, 8, 8) + Circle(4, 2, 2)), HasSubstr("touches"));
  EXPECT_THAT(ProfileFailure(Line("a", 0, 0, 9, 0) + Line("b", 9, 0, 0, 0)), HasSubstr("touches"));
  EXPECT_THAT(ProfileFailure(Rectangle(0, 0, 8, 8) + Line("x", 0, 0, 8, 8)), HasSubstr("branches"));
  EXPECT_THAT(ProfileFailure(""), HasSubstr("no curves"));
  EXPECT_THAT(ProfileFailure(Circle(0, 0, 0)), HasSubstr("its sketch \"pad_sketch\" failed"));
}

TEST(Features, FailOnValuesThatASliderCanReach) {
  EXPECT_THAT(Failure(Document("", {Block(9, 9, 0)}), "block"), HasSubstr("length is zero"));
  EXPECT_THAT(
      Failure(Document("", {Block(9, 9, 9), Cut("all", kXY, Circle(0, 0, 99), kThrough)}), "all"),
      HasSubstr("whole part"));
  EXPECT_THAT(Failure(Document("", {Revolve("ring", kXZ, Circle(1, 0, 2), kAboutZ)}), "ring"),
              HasSubstr("crosses its axis"));
  EXPECT_THAT(Failure(Document("", {Revolve("ring", kXY, Circle(9, 0, 2), kAboutZ)}), "ring"),
              HasSubstr("plane"));
}

TEST(Blends, OneThatIsTooLargeFailsAndLeavesTheShape) {
  const std::string hole = Cut("hole", kYZ, Circle(2, 8, 1), kThrough);
  for (const std::string& blend :
       {Fillet("b", 11, {At(5, 0, 10)}), Chamfer("b", 11, {At(5, 0, 10)}),
        Fillet("b", 6, {At(5, 0, 0), At(5, 10, 0)}), Fillet("b", 6, {At(5, 0, 10)})}) {
    const BuiltPart part(Document("", {Block(10, 10, 10), hole, blend}));
    EXPECT_THAT(part.Feature("b").message(), HasSubstr("does not fit")) << blend;
    EXPECT_NEAR(part.revision().volume(), 1000 - 10 * M_PI, 1e-6);
  }
}

}  // namespace
}  // namespace toponym::test
