// The figures of Rappoport, "The Generic Geometric Complex", each rebuilt from its text.
#include <gmock/gmock.h>

#include "tests/arrangement/support.h"

namespace toponym::arrangement_test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

// In a plane through the axis, the line touches one section of the torus at A and crosses the
// other at B and C.
v1::Document Figure2() {
  return Arrangement(3, R"(
    {'id': 'C1', 'torus': {'center': [0, 0, 0], 'axis': [0, 0, 1],
                           'majorRadius': 10, 'minorRadius': 3}},
    {'id': 'C2', 'line': {'origin': ['-10 + 3*sin(10)', 0, '3*cos(10)'],
                          'direction': ['cos(10)', 0, '-sin(10)']}})");
}

TEST(Figure2, CarriersAloneLeaveThreeVerticesAlike) {
  EXPECT_THAT(Model(Ordered(Figure2(), {})).Classes(kVertex), ElementsAre("C1|C2 3"));
}

TEST(Figure2, TangencySinglesOutA) {
  const Model model(Ordered(Figure2(), {"tangency"}));
  EXPECT_THAT(model.Classes(kVertex), ElementsAre("C1|C2 1", "C1|C2 2"));
  EXPECT_EQ(model.NameAt(kVertex, {-9.47906, 0, 2.95442}), "vertex:C1|C2{tangent}");
}

// The line A passes between B and C, where two circles cross. Only a far part of it is active.
v1::Document Figure3(const std::string& separates) {
  return Ordered(Arrangement(2,
                             R"(
    {'id': 'p', 'circle': {'center': [-3, 0], 'radius': 5}},
    {'id': 'q', 'circle': {'center': [3, 0], 'radius': 5}},
    {'id': 'ring', 'circle': {'center': [30, 0], 'radius': 9}},
    {'id': 'A', 'line': {'origin': [0, 't'], 'direction': [1, 0]}, 'separates': )" +
                                 separates + "}",
                             "'active': [{'on': ['p', 'q']}, {'on': ['A'], 'inside': ['ring']}]"),
                 {"carrier_signs"});
}

TEST(Figure3, ALineThatHappensToSeparateIsNotUsed) {
  const Model model(Figure3("false"));
  EXPECT_EQ(model.NameAt(kVertex, {0, 4}), "vertex:p|q{alike 2}");
  EXPECT_TRUE(model.Classify(model.With({{"t", 6}})).member());
}

TEST(Figure3, ADeclaredSeparatorNamesBAndCAndNarrowsTheFamily) {
  const Model model(Figure3("true"));
  EXPECT_EQ(model.NameAt(kVertex, {0, 4}), "vertex:p|q{side -A}");
  EXPECT_EQ(model.NameAt(kVertex, {0, -4}), "vertex:p|q{side +A}");
  EXPECT_TRUE(model.Classify(model.With({{"t", 2}})).member());
  const Model past = model.With({{"t", 6}});
  EXPECT_FALSE(model.Classify(past).member());
  for (const char* name : {"vertex:p|q{side -A}", "vertex:p|q{side +A}"}) {
    EXPECT_EQ(past.Resolve(name).status(), v1::Resolution::AMBIGUOUS);
  }
}

// A rod C1 with a flat top P, whose ends are cut by the upright cylinder C2.
void ExpectEdgesAndFacesOfFigure4(const Model& model) {
  EXPECT_THAT(model.Classes(kEdge), ElementsAre("C1|C2 2", "C1|P 2", "C2|P 2"));
  EXPECT_THAT(model.Classes(kFace), ElementsAre("C1 1", "C2 2", "P 1"));
}

TEST(Figure4, DimensionAndCarriersGiveThePapersClasses) {
  const Model model(Ordered(Example("dowel"), {}));
  EXPECT_THAT(model.Classes(kVertex), ElementsAre("C1|C2|P 4"));
  ExpectEdgesAndFacesOfFigure4(model);
}

TEST(Figure4, OrderedAdjacencyPairsOppositeVerticesAndNothingGoesFurther) {
  const double x = 11.0905, y = 4.5826;
  for (const Model& model :
       {Model(Ordered(Example("dowel"), {"ordered_adjacency"})), Model(Example("dowel"))}) {
    EXPECT_THAT(model.Classes(kVertex), ElementsAre("C1|C2|P 2", "C1|C2|P 2"));
    EXPECT_EQ(model.NameAt(kVertex, {x, y, 2}), model.NameAt(kVertex, {-x, -y, 2}));
    ExpectEdgesAndFacesOfFigure4(model);
  }
}

TEST(Figure4, OneNamedEdgeNamesAll) {
  const Model model(Named(Example("dowel"),
                          "'attributes': [{'name': 'EB', 'kind': 'EDGE', 'at': ['R', 0, 'h']}]"));
  for (const auto kind : {kFace, kEdge, kVertex})
    EXPECT_THAT(model.Classes(kind), Each(EndsWith(" 1")));
  EXPECT_TRUE(model.Classify(model.With({{"R", 30}, {"h", -1}})).member());
}

v1::Document Figure5() {
  return Arrangement(2, R"({'id': 'a', 'ellipse': {'center': [0, 0], 'radii': [4, 3]}},
                           {'id': 'b', 'ellipse': {'center': [0, 0], 'radii': [3, 4]}})");
}

TEST(Figure5, NoVertexOrEdgeCanBeNamed) {
  const Model model(Figure5());
  EXPECT_THAT(model.Classes(kVertex), ElementsAre("a|b 2", "a|b 2"));
  EXPECT_THAT(model.Classes(kEdge), ElementsAre("a 2", "a 2", "b 2", "b 2"));
  const std::string name = model.NameAt(kVertex, {2.4, 2.4});
  EXPECT_EQ(name, model.NameAt(kVertex, {-2.4, -2.4}));
  EXPECT_EQ(Outcome(model.Resolve(name)), "AMBIGUOUS " + name + " " + name);
  EXPECT_EQ(model.revision().symmetric_classes_size(), 8);
  EXPECT_TRUE(model.Classify(model).member());
}

TEST(Figure5, OneArbitraryChoiceNamesAllAndIsMarked) {
  const Model plain(Figure5());
  const Model model(Ordered(Figure5(), {"ordered_adjacency", "ordered_use", "arbitrary"}));
  EXPECT_THAT(model.revision().symmetric_classes(), IsEmpty());
  for (const v1::Entity& entity : model.Entities()) {
    const bool was_alike =
        plain.catalog().Entity(entity.id()).name().find("alike") != std::string::npos;
    const v1::Resolution resolution = plain.Resolve(entity.name());
    ASSERT_EQ(resolution.status(), v1::Resolution::FOUND) << entity.name();
    EXPECT_EQ(resolution.entities(0).id(), entity.id());
    if (!was_alike) continue;
    EXPECT_THAT(entity.name(), HasSubstr("arbitrary"));
    EXPECT_THAT(resolution.message(), HasSubstr("arbitrary"));
  }
}

}  // namespace
}  // namespace toponym::arrangement_test
