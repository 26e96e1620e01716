// The entities that carriers give, against counts and measures that are known in closed form.
#include <numbers>

#include <gmock/gmock.h>

#include "tests/arrangement/support.h"

namespace toponym::arrangement_test {
namespace {

using std::numbers::pi;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string kBall = "{'id': 's', 'sphere': {'center': [0, 0, 0], 'radius': 5}}";
const std::string kFloor = "{'id': 'z', 'plane': {'origin': [0, 0, 't'], 'normal': [0, 0, 1]}}";
const std::string kRod =
    "{'id': 'c', 'cylinder': {'origin': [0, 0, 0], 'axis': [0, 0, 1], 'radius': 3}}";
const std::string kCone =
    "{'id': 'k', 'cone': {'apex': [0, 0, -4], 'axis': [0, 0, 1], 'angle': 45}}";
const std::string kRing =
    "{'id': 'o', 'torus': {'center': [0, 0, 0], 'axis': [0, 0, 1], 'majorRadius': 9, "
    "'minorRadius': 2}}";
const std::string kCircle = "{'id': 'c', 'circle': {'center': [0, 0], 'radius': 5}}";

struct Case {
  int dimension;
  std::string carriers;
  std::array<int, 4> counts;
};

TEST(Complex, HasNoSeamsPolesOrWalls) {
  const std::vector<Case> cases = {
      {2, "", {0, 1, 0, 0}},
      {2, kCircle, {0, 2, 1, 0}},
      {2, kCircle + ", {'id': 'p', 'point': {'at': [0, 0]}}", {0, 2, 1, 1}},
      {2, kCircle + ", {'id': 'p', 'point': {'at': [3, 4]}}", {0, 2, 1, 1}},
      {2, kCircle + ", {'id': 'l', 'line': {'origin': [0, 5], 'direction': [1, 0]}}", {0, 3, 3, 1}},
      {2, kCircle + ", {'id': 'l', 'segment': {'from': [0, 0], 'to': [9, 0]}}", {0, 2, 3, 3}},
      {2,
       kCircle + ", {'id': 'r', 'arc': {'from': [5, 0], 'through': [0, 5], 'to': [-5, 0]}}",
       {0, 2, 2, 2}},
      {3, "", {1, 0, 0, 0}},
      {3, kBall, {2, 1, 0, 0}},
      {3, kRod, {2, 1, 0, 0}},
      {3, kRing, {2, 1, 0, 0}},
      {3, kCone, {2, 1, 0, 1}},
      {3, kBall + "," + kFloor, {4, 4, 1, 0}},
      {3, kBall + "," + kRod, {5, 6, 2, 0}},
      {3, kRing + "," + kFloor, {4, 5, 2, 0}},
      {3, kCone + "," + kFloor, {4, 4, 1, 1}},
      {3,
       kBall + ", {'id': 'z', 'plane': {'origin': [0, 0, 5], 'normal': [0, 0, 1]}}",
       {3, 2, 0, 1}},
      {3,
       kBall + ", {'id': 'l', 'line': {'origin': [0, 0, 0], 'direction': [1, 2, 3]}}",
       {2, 1, 3, 2}},
      {3, kFloor + ", {'id': 'c', 'circle': {'center': [0, 0, 0], 'radius': 2}}", {2, 2, 1, 0}},
      {3,
       kFloor + ", {'id': 'y', 'plane': {'origin': [1, 1, 0], 'normal': [0, 0, -1]}}",
       {2, 1, 0, 0}},
  };
  for (const auto& [dimension, carriers, counts] : cases) {
    const Model model(Arrangement(dimension, carriers));
    EXPECT_EQ(model.Counts(), counts) << carriers;
    EXPECT_THAT(model.revision().warnings(), IsEmpty()) << carriers;
  }
}

TEST(Complex, MeasuresTheActiveCells) {
  const auto volume = [](const std::string& carriers, const std::string& selector) {
    return Model(Arrangement(3, carriers, "'active': [" + selector + "]")).revision().volume();
  };
  EXPECT_NEAR(volume(kBall + "," + kFloor, "{'inside': ['s', 'z']}"), pi * 250 / 3, 1e-3);
  EXPECT_NEAR(volume(kBall + "," + kRod, "{'inside': ['s'], 'outside': ['c']}"), pi * 512 / 6,
              1e-3);
  EXPECT_NEAR(volume(kCone + "," + kFloor, "{'at': [0, 0, -1]}"), pi * 64 / 3, 1e-3);
  EXPECT_NEAR(volume(kRing, "{'inside': ['o']}"), 2 * pi * pi * 36, 1e-3);
}

// The two meet in one ring, which the kernel gives in two pieces or, with some seams, not at all.
TEST(Complex, DirectsARingOnAConeAllOneWay) {
  for (
      const char* carriers : {
          R"({'id': 'k', 'cone': {'apex': [1, 3, 3], 'axis': [0, 1, 0], 'angle': 45}},
          {'id': 's', 'sphere': {'center': [-1, 3, -2], 'radius': 4}})",
          R"({'id': 'k', 'cone': {'apex': [1.2253, 0.9683, -2.339], 'axis': [-2.8384, -0.695, 1.4784],
                               'angle': 22.572}},
          {'id': 's', 'sphere': {'center': [1.8142, 0.8431, 1.1066], 'radius': 4.1728}})"}) {
    Strings faces;
    for (const v1::Entity& entity : Model(Arrangement(3, carriers)).Entities()) {
      if (entity.kind() == kFace) faces.push_back(entity.name());
    }
    EXPECT_THAT(faces, testing::UnorderedElementsAre("face:k{sides -s}", "face:k{sides +s}",
                                                     "face:s{sides -k}", "face:s{sides +k}"));
  }
}

TEST(Complex, MixesDimensionsInOneCell) {
  const Model model(Arrangement(3, kBall + R"(,
    {'id': 'dot', 'point': {'at': [0, 0, 3]}},
    {'id': 'wire', 'bezier': {'points': [{'at': [0, 0, -3]}, {'at': [1, 0, -2]}, {'at': [2, 0, -3]}]}},
    {'id': 'sheet', 'patch': {'rows': [{'points': [{'at': [-1, -1, 0]}, {'at': [-1, 1, 0]}]},
                                       {'points': [{'at': [1, -1, 0]}, {'at': [1, 1, 1]}]}]}})"));
  EXPECT_THAT(model.Counts(), ElementsAre(2, 2, 5, 7));
  EXPECT_THAT(model.revision().symmetric_classes(), IsEmpty());
  const v1::Entity cell = model.TryPick(kSolid, {3, 0, 0}).value();
  Strings bounds;
  for (const int id : cell.selection().boundary()) {
    bounds.push_back(model.catalog().Entity(id).selection().carriers(0));
  }
  EXPECT_THAT(bounds, ElementsAre("s", "sheet", "wire", "dot"));
  EXPECT_NEAR(cell.measure(), pi * 500 / 3, 1e-3);
}

TEST(Complex, SelectsActiveAndEssentialEntities) {
  const Model model(Arrangement(2, kCircle + ", {'id': 'p', 'point': {'at': [9, 0]}}", R"(
    'active': [{'inside': ['c'], 'open': true}], 'essential': [{'on': ['c']}])"));
  const auto flags = [&](v1::Entity::Kind kind, const At& at) {
    const v1::Entity::Selection selection = model.TryPick(kind, at).value().selection();
    return std::pair(selection.active(), selection.essential());
  };
  EXPECT_EQ(flags(kFace, {0, 0}), std::pair(true, true));
  EXPECT_EQ(flags(kEdge, {5, 0}), std::pair(false, true));
  EXPECT_EQ(flags(kVertex, {9, 0}), std::pair(false, false));
  EXPECT_EQ(model.NameAt(kVertex, {9, 0}), "aux-vertex:p");
}

TEST(Complex, GoesOnWithoutACarrierThatFails) {
  const Model model(Arrangement(2, R"(
    {'id': 'c', 'circle': {'center': [0, 0], 'radius': 't'}},
    {'id': 'far', 'point': {'at': [5000, 0]}},
    {'id': 'loop', 'bezier': {'points': [{'at': [0, 0]}, {'at': [9, 5]}, {'at': [-6, 5]}, {'at': [3, 0]}]}},
    {'id': 'p', 'point': {'at': [0, '1/t']}},
    {'id': 'q', 'point': {'at': [0, 0]}})",
                                "'essential': [{'inside': ['c']}]"));
  Strings results;
  for (const v1::FeatureResult& one : model.revision().features()) {
    results.push_back(v1::FeatureResult::Status_Name(one.status()) + " " + one.message());
  }
  EXPECT_THAT(results,
              ElementsAre("FAILED its radius is not positive",
                          "WARNING it does not reach inside the bounds", "FAILED it crosses itself",
                          HasSubstr("FAILED point.at[1]"), "OK "));
  EXPECT_THAT(model.revision().warnings(),
              ElementsAre("document.arrangement.essential[0]: \"c\" has failed"));
  EXPECT_THAT(model.Counts(), ElementsAre(0, 1, 0, 1));
}

TEST(Complex, IsEmptyWhereTheBoundsAre) {
  const Model model(Arrangement(2, kCircle, "'bounds': {'min': [0, 0], 'max': [9, 't']}"));
  EXPECT_THAT(model.Counts(), ElementsAre(0, 0, 0, 0));
  EXPECT_THAT(model.Resolve("edge:c{whole}").message(), HasSubstr("max is not above min"));
  EXPECT_THAT(model.With({{"t", 9}}).Counts(), ElementsAre(0, 2, 1, 0));
}

}  // namespace
}  // namespace toponym::arrangement_test
