// An edit builds again only what it reaches, and gives what the plain path gives.
#include <string>
#include <vector>

#include <absl/strings/match.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "modeling/evaluator.h"
#include "modeling/snapshot.h"
#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

using testing::ElementsAre;

// A lone hole, a row of three, a pocket and a boss.
std::string Plate() {
  return Document("h: 10, x: 10, r: 3, pocket: 4, boss: 3",
                  {Block(100, 60, "h"), Cut("lone", kXY, Circle("x", 10, 2), kThrough),
                   Cut("pin", kXY, Circle(40, 10, "r"), kThrough),
                   R"({"id": "row", "linearPattern": {"features": ["pin"], "direction": [1, 0, 0],
                                                      "spacing": 20, "count": 3}})",
                   Cut("pocket", kXY, Rectangle(10, 30, 30, 50), Length("pocket")),
                   Extrude("boss", Offset("XY", "h"), Circle(60, 40, "boss"), Length(5))});
}

// "gap" consumes a piece of the front edge, which "notch" cuts too if y is 0.
std::string Notched() {
  return Document("y: 20", {Block(100, 60, 10), Cut("notch", kXY, Circle(80, "y", 3), kThrough),
                            Cut("near", kXY, Circle(20, 0, 3), kThrough),
                            Cut("gap", kXY, Rectangle(-1, -1, 19, 5), kThrough)});
}

// With those of what was consumed.
std::vector<std::string> NamesIn(const internal::JobResult& result) {
  modeling::Snapshot snapshot = modeling::DecodeSnapshot(result.snapshot()).value();
  for (const auto& [name, feature] : snapshot.lineage.consumed) {
    snapshot.names.push_back(feature + " consumed " + Format(name));
  }
  return std::move(snapshot.names);
}

class ShortcutsTest : public testing::Test {
 protected:
  explicit ShortcutsTest(const std::string& document = Plate()) {
    job_.mutable_build();
    ParseJson(document, *job_.mutable_recipe()->mutable_document());
    Build();
  }

  // The features that are built again, sketches aside.
  std::vector<std::string> Set(const std::string& parameter, double value) {
    v1::Document& document = *job_.mutable_recipe()->mutable_document();
    document.mutable_parameters()->at(parameter).set_number_value(value);
    return Build();
  }

 private:
  std::vector<std::string> Build() {
    std::vector<std::string> built;
    const auto note = [&](const std::string& id) {
      if (!id.empty() && !absl::EndsWith(id, "_sketch")) built.push_back(id);
    };
    const internal::JobResult fast = fast_.Run(job_, note).value();
    const internal::JobResult plain = plain_.Run(job_, [](const std::string&) {}).value();
    EXPECT_NEAR(fast.revision().volume(), plain.revision().volume(), 1e-6);
    EXPECT_EQ(NamesIn(fast), NamesIn(plain));
    *job_.mutable_recipe()->mutable_document() = fast.revision().document();
    return built;
  }

  internal::Job job_;
  modeling::Evaluator fast_, plain_{{.plain = true}};
};

TEST_F(ShortcutsTest, AnEditLeavesFarFeaturesAlone) {
  EXPECT_THAT(Set("x", 12), ElementsAre("lone"));
  EXPECT_THAT(Set("pocket", 5), ElementsAre("pocket"));
  EXPECT_THAT(Set("boss", 4), ElementsAre("boss"));
}

TEST_F(ShortcutsTest, APatternFollowsItsOriginal) {
  EXPECT_THAT(Set("r", 4), ElementsAre("pin", "row"));
}

TEST_F(ShortcutsTest, APatternIsBuiltAgainWhenSomethingMovesIntoItsWay) {
  EXPECT_THAT(Set("x", 63), ElementsAre("lone", "row"));
}

TEST_F(ShortcutsTest, AnEditOfTheBaseReachesAll) {
  EXPECT_THAT(Set("h", 12), ElementsAre("block", "lone", "pin", "row", "pocket", "boss"));
}

// Each is set into its faces directly where it is clear of all edges, and else cut by the kernel.
TEST_F(ShortcutsTest, AHoleAgreesAllTheWayOverAnEdge) {
  for (const double x : {2.01, 2.0005, 2.0, 1.0, -2.5}) Set("x", x);
}

TEST_F(ShortcutsTest, APocketAgreesAllTheWayThrough) {
  for (const double depth : {9.99, 9.9995, 10.0, 10.0005, 12.0}) Set("pocket", depth);
}

class NotchedShortcutsTest : public ShortcutsTest {
 protected:
  NotchedShortcutsTest() : ShortcutsTest(Notched()) {}
};

TEST_F(NotchedShortcutsTest, WhatAFeatureConsumedIsNamedAnewWithoutBuildingItAgain) {
  EXPECT_THAT(Set("y", 30), ElementsAre("notch"));
  Set("y", 0);
}

}  // namespace
}  // namespace toponym::test
