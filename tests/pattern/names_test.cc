// The names of instances, and references to the last one and to all.
#include <absl/strings/str_replace.h>
#include <absl/strings/substitute.h>
#include <gmock/gmock.h>

#include "modeling/explanation.h"
#include "naming/instance.h"
#include "tests/pattern/notation.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kHole = Cut("hole", kXY, Circle(10, 15, 3), kThrough);

std::string RowOfHoles() {
  return Document("n: 4, pitch: 20", {Block(130, 30, 8), kHole, Row("row", "hole", "pitch", "n")});
}

v1::Resolution In(const BuiltPart& part, const std::string& name, const char* which,
                  const char* pattern) {
  return ResolveReference(part,
                          absl::Substitute(R"({"name": "$0", "$1": "$2"})", name, which, pattern));
}

TEST(InstanceKey, ComesApartAndTogether) {
  const std::string key = "a%5B[2].grid[3][10].round.blend(row[2].b.end|c.side(d))";
  ASSERT_TRUE(naming::ParseName("face:" + key).ok());
  const naming::KeyParts parts = naming::SplitKey(key);
  EXPECT_THAT(parts.instances,
              ElementsAre(naming::Instance{"a[", {2}}, naming::Instance{"grid", {3, 10}}));
  EXPECT_EQ(parts.feature, "round");
  EXPECT_EQ(JoinKey(parts), key);
  EXPECT_EQ(naming::FeatureOf(key), "a[");
  EXPECT_EQ(naming::RoleOf(key), "blend");
  for (const char* bad : {"row[0].a.end", "row[].a.end", "row[2].end", "row[2]", "row[2.a.end",
                          "row[12345678901].a.end", "row[2]a.end"}) {
    EXPECT_FALSE(naming::ParseName(std::string("face:") + bad).ok()) << bad;
  }
}

TEST(InstanceNames, GoByNumberAndSurviveAChangeOfCount) {
  const BuiltPart part(RowOfHoles());
  EXPECT_EQ(part.Face({10, 18, 4}).name(), "face:hole.side(c)");
  const std::string rim = part.Edge({50, 18, 8}).name(), fourth = part.Face({70, 18, 4}).name();
  EXPECT_EQ(rim, "edge:block.end|row[3].hole.side(c)");
  const BuiltPart more = part.With("n", 11).With("pitch", 10), fewer = part.With("n", 3);
  EXPECT_EQ(more.Answer(rim), Found(more.Edge({30, 18, 8})));
  EXPECT_EQ(fewer.Answer(fourth), "DELETED");
  EXPECT_EQ(fewer.Resolve(fourth).message(), "\"row\" has only 3 instances now");
  EXPECT_EQ(part.Answer("face:row[2].other.end"), "UNKNOWN");
  EXPECT_THAT(part.Resolve("face:row[1].hole.side(c)").message(), HasSubstr("called hole.side(c)"));
  EXPECT_THAT(modeling::Explain(fourth, part.catalog())->parts(1).meaning(),
              HasSubstr("is the copy of hole.side(c) in instance 4 of row"));
}

TEST(InstanceNames, AGridKeepsItsNamesWhenEitherCountChanges) {
  const BuiltPart part = Example("rectangular_pattern");
  const std::string top = part.Face({20, 12, 12}).name();
  EXPECT_EQ(top, "face:grid[3][2].stud.top");
  const BuiltPart other = part.With("columns", 3).With("rows", 3);
  EXPECT_EQ(other.Answer(top), Found(other.Face({20, 12, 12})));
  EXPECT_EQ(part.With("rows", 1).Resolve(top).message(), "\"grid\" has only 4 by 1 instances now");
}

TEST(InstanceNames, SurviveARenameOfTheOriginalOrOfThePattern) {
  const BuiltPart part(RowOfHoles());
  const std::string bore = part.Face({50, 18, 4}).name();
  for (const char* id : {"\"hole\"", "\"row\""}) {
    const BuiltPart renamed = part.Edited(absl::StrReplaceAll(RowOfHoles(), {{id, "\"new\""}}));
    EXPECT_EQ(renamed.Answer(bore), Found(renamed.Face({50, 18, 4}))) << id;
    EXPECT_EQ(Answer(In(renamed, bore, "lastInstance", id[1] == 'r' ? "new" : "row")),
              Found(renamed.Face({70, 18, 4})));
  }
}

TEST(InstanceNames, TheRimsOfAMirroredSlotDoNotChangePlaces) {
  const BuiltPart part(Document(
      "x: 20, y: 40", {Block(100, 40, 20), Cut("slot", kXZ, Circle("x", 20, 5), Length("-y")),
                       Mirror("twin", "slot", Offset("YZ", 50))}));
  const std::string outer = part.Edge({85, 10, 20}).name();
  const BuiltPart moved = part.With("x", 35).With("y", 25);
  EXPECT_EQ(moved.Answer(outer), Found(moved.Edge({70, 10, 20})));
  EXPECT_EQ(part.With("x", 3).Answer(outer), "DELETED");
  EXPECT_EQ(Answer(In(part, part.Edge({15, 10, 20}).name(), "lastInstance", "twin")),
            Found(part.Edge({85, 10, 20})));
  EXPECT_EQ(Answer(In(part, outer, "allInstances", "twin")),
            Answer("FOUND", {part.Edge({15, 10, 20}), part.Edge({85, 10, 20})}));
}

TEST(InstanceNames, AFaceHasTheXOfItsOriginalTurnedWithIt) {
  const BuiltPart part(Document(
      "", {Extrude("pad", kXY, Rectangle(10, -2, 20, 2), Length(3)), Ring("ring", "pad", 4)}));
  EXPECT_NEAR(part.Face({0, 15, 3}).x_direction(1), 1, 1e-9);
}

TEST(InstanceReferences, TheLastOneFollowsTheCount) {
  const BuiltPart part = Example("linear_pattern");
  EXPECT_EQ(part.document().features(5).chamfer().edges(0).last_instance(), "row");
  const BuiltPart more = part.With("n", 6);
  EXPECT_FALSE(more.Contains({110, 14, 0.2}));
  EXPECT_TRUE(more.Contains({70, 14, 0.2}));
  EXPECT_FALSE(part.With("n", 1).Contains({10, 14, 0.2}));
}

TEST(InstanceReferences, MayStartFromAnyInstanceEvenOneThatIsGone) {
  const BuiltPart part = BuiltPart(RowOfHoles()).With("n", 2);
  const std::string rim = "edge:block.end|row[4].hole.side(c)";
  EXPECT_EQ(Answer(In(part, rim, "lastInstance", "row")), Found(part.Edge({30, 18, 8})));
  EXPECT_EQ(Answer(In(part, rim, "allInstances", "row")),
            Answer("FOUND", {part.Edge({10, 18, 8}), part.Edge({30, 18, 8})}));
}

TEST(InstanceReferences, TakeFacesOfAFeatureAndVertices) {
  const BuiltPart part(Document(
      "", {Block(100, 30, 8), Extrude("boss", Offset("XY", 8), Rectangle(5, 10, 15, 20), Length(6)),
           Row("row", "boss", 20, 3)}));
  const auto count = [&](const char* json) { return ResolveReference(part, json).entities_size(); };
  EXPECT_EQ(count(R"({"facesOf": "boss"})"), 5);
  EXPECT_EQ(count(R"({"facesOf": "row"})"), 10);
  EXPECT_EQ(count(R"({"facesOf": "boss", "allInstances": "row"})"), 15);
  EXPECT_EQ(count(R"({"facesOf": "row", "lastInstance": "row"})"), 5);
  EXPECT_EQ(count(R"({"edgesOf": {"name": "face:boss.end", "allInstances": "row"}})"), 12);
  EXPECT_EQ(Answer(In(part, part.Vertex({5, 10, 8}).name(), "lastInstance", "row")),
            Found(part.Vertex({45, 10, 8})));
}

TEST(InstanceReferences, EachPatternOfANestIsAskedOnItsOwn) {
  const BuiltPart part(Document("", {Block(100, 60, 8), kHole, Row("row", "hole", 20, 3),
                                     Mirror("twin", "row", Offset("XZ", -30))}));
  EXPECT_EQ(Answer(In(part, "face:twin[2].hole.side(c)", "lastInstance", "row")),
            Found(part.Face({50, 48, 4})));
  EXPECT_EQ(Answer(In(part, "face:row[2].hole.side(c)", "lastInstance", "twin")),
            Found(part.Face({30, 48, 4})));
}

// Each bore enters by the side through which the opposite one would leave.
TEST(InstanceReferences, ARimIsFoundOnWhicheverFaceItsInstanceEnters) {
  const BuiltPart part(
      Document("", {Extrude("bar", kXY, Rectangle(-20, -20, 20, 20), Length(10)),
                    Cut("bore", kYZ, Circle(10, 5, 2), kThrough), Ring("ring", "bore", 2)}));
  EXPECT_EQ(Answer(In(part, part.Edge({20, 10, 7}).name(), "lastInstance", "ring")),
            Found(part.Edge({-20, -10, 7})));
}

TEST(InstanceReferences, SayWhyThereIsNothing) {
  const BuiltPart part(
      Document("pitch: 20", {Block(130, 30, 8), kHole, Row("row", "hole", "pitch", 3),
                             Chamfer("sink", 1, {At(50, 18, 8)})}));
  const std::string rim = "edge:block.end|hole.side(c)";
  EXPECT_EQ(In(part, rim, "lastInstance", "row").message(), "\"sink\" consumed it");
  EXPECT_EQ(In(part, rim, "allInstances", "row").entities_size(), 2);
  EXPECT_EQ(In(part, "face:block.end", "lastInstance", "row").message(),
            "\"row\" does not repeat it");
  EXPECT_EQ(In(part, rim, "lastInstance", "hole").message(), "\"hole\" is no pattern");
  EXPECT_EQ(Answer(In(part, rim, "lastInstance", "ring")), "UNKNOWN");
}

TEST(InstanceReferences, APieceIsNotGuessedAcrossAMirror) {
  const BuiltPart part(Document(
      "", {Block(100, 30, 8), Extrude("boss", Offset("XY", 8), Rectangle(5, 5, 25, 25), Length(6)),
           Cut("slit", Offset("XY", 10), Rectangle(14, 0, 16, 30), Length(9)),
           Row("row", "boss slit", 25, 2), Mirror("twin", "boss slit", Offset("YZ", 50))}));
  const std::string left = part.Face({8, 15, 14}).name();
  EXPECT_EQ(Answer(In(part, left, "lastInstance", "row")), Found(part.Face({33, 15, 14})));
  EXPECT_EQ(In(part, left, "lastInstance", "twin").status(), v1::Resolution::AMBIGUOUS);
}

}  // namespace
}  // namespace toponym::test
