// Picks, points, membership, ready complexes and refusals.
#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include "tests/arrangement/support.h"

namespace toponym::arrangement_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

TEST(Pick, SaysWhyItFindsNoOneEntity) {
  const Model lens(Example("lens"));
  const auto refusal = [&](v1::Entity::Kind kind, const At& at) {
    return absl::StrCat(lens.TryPick(kind, at).status().message());
  };
  EXPECT_EQ(refusal(kVertex, {9, 9}), "entities[0]: no vertex is within 0.001 mm of (9, 9)");
  EXPECT_THAT(refusal(kFace, {3, 1}),
              StartsWith("entities[0]: these are equally near (3, 1): face:"));
  EXPECT_THAT(refusal(kSolid, {3, 1}), StartsWith("entities[0].kind"));
  EXPECT_THAT(refusal(kFace, {3}), StartsWith("entities[0].at"));
}

TEST(Pick, FindsEachEntityAtItsOwnPoint) {
  const Model model(Arrangement(3, R"(
    {'id': 's', 'sphere': {'center': [0, 0, 0], 'radius': 5}},
    {'id': 'l', 'line': {'origin': [0, 0, 1], 'direction': [1, 0, 0]}},
    {'id': 'z', 'plane': {'origin': [0, 0, 0], 'normal': [0, 0, 1]}})"));
  for (const v1::Entity& entity : model.Entities()) {
    EXPECT_EQ(model.NameAt(entity.kind(), {entity.point().begin(), entity.point().end()}),
              entity.name());
  }
}

TEST(Points, AreClassifiedAgainstTheActiveEntities) {
  EXPECT_THAT(
      Model(Example("lens")).Locate({{3, 0}, {3, 1}, {5, 0}, {3, 4}, {-5, 0}, {0, 0}, {1e4, 0}}),
      ElementsAre("INSIDE", "INSIDE", "ON", "ON", "OUTSIDE", "OUTSIDE", "OUTSIDE"));
  EXPECT_THAT(Model(Example("dowel")).Locate({{0, 0, 0}, {0, 0, 2}, {0, 0, 3}, {20, 20, 2}}),
              ElementsAre("INSIDE", "ON", "OUTSIDE", "OUTSIDE"));
}

TEST(Membership, NeedsEveryEssentialEntityAndNoOther) {
  const Model lens(Example("lens"));
  EXPECT_TRUE(lens.Classify(lens.With({{"d", 8}, {"y", -2}})).member());

  const Model uncut = lens.With({{"y", 4.5}});
  const v1::ClassifyResponse response = lens.Classify(uncut);
  EXPECT_FALSE(response.member());
  EXPECT_THAT(response.missing(), Not(IsEmpty()));
  EXPECT_THAT(uncut.Classify(lens).surplus(), Not(IsEmpty()));
  EXPECT_TRUE(lens.Classify(uncut, {lens.NameAt(kVertex, {3, 4})}).member());
  EXPECT_THROW(lens.Classify(lens, {"vertex:a|nothing"}), std::runtime_error);
}

TEST(Membership, NeedsTheSameNaturesAndTheSameActiveEntities) {
  const std::string circle = "{'id': 'c', 'circle': {'center': [0, 0], 'radius': 5}}";
  const Model example(Arrangement(2, circle));
  const Model oval(Arrangement(2, "{'id': 'c', 'ellipse': {'center': [0, 0], 'radii': [5, 6]}}"));
  EXPECT_THAT(example.Classify(oval).missing(0).message(), HasSubstr("nature \"circle\""));
  const Model open(Arrangement(2, circle, "'passive': [{'on': ['c']}], 'essential': [{}]"));
  EXPECT_EQ(example.Classify(open).missing(0).message(), "it is no longer active");
}

TEST(ReadyComplex, IsNamedPickedAndClassified) {
  const Model ready(Example("ready"));
  EXPECT_THAT(ready.revision().symmetric_classes(), IsEmpty());
  const std::string left = ready.NameAt(kVertex, {-1, 0});
  EXPECT_EQ(ready.Resolve(left).entities(0).id(), 4);

  v1::Document renumbered = Example("ready");
  auto& entities = *renumbered.mutable_arrangement()->mutable_complex()->mutable_entities();
  entities.SwapElements(3, 4);
  for (const int edge : {1, 2}) {
    for (auto& bound : *entities[edge].mutable_boundary()) bound.set_entity(9 - bound.entity());
  }
  const Model other(renumbered);
  EXPECT_EQ(other.Resolve(left).entities(0).id(), 5);
  EXPECT_TRUE(ready.Classify(other).member());
  EXPECT_THROW(ready.Locate({{0, 0}}), std::runtime_error);
}

TEST(ReadyComplex, IsRefusedWithThePlaceOfItsFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"{}", "[0].kind: in the plane"},
      {"{'kind': 'SOLID'}", "[0].kind: in the plane"},
      {"{'kind': 'VERTEX'}, {'kind': 'EDGE'}", "[1].kind: list cells first"},
      {"{'kind': 'EDGE', 'carriers': ['x']}", "[0].carriers[0]: there is no carrier \"x\""},
      {"{'kind': 'EDGE', 'boundary': [{'entity': 2}]}", "[0].boundary[0].entity: there is no"},
      {"{'kind': 'EDGE', 'boundary': [{'entity': 1}]}", "[0].boundary[0].entity: it is not of a"},
      {"{'kind': 'EDGE', 'places': [{'carrier': 'c'}]}", "[0].places[0]: the entity does not lie"},
      {"{'kind': 'EDGE', 'point': [1]}", "[0].point: expected 2"}};
  for (const auto& [entities, refusal] : cases) {
    EXPECT_THAT(
        RefusalOf(Arrangement(
            2, "", "'complex': {'carriers': [{'id': 'c'}], 'entities': [" + entities + "]}")),
        StartsWith("document.arrangement.complex.entities" + refusal));
  }
}

TEST(Structure, IsRefusedWithThePlaceOfItsFault) {
  const std::string dot = "{'id': 'p', 'point': {'at': [0, 0]}}";
  const auto flat = [](const std::string& fields) {
    return Arrangement(2, "{'id': 'x'" + fields + "}");
  };
  const std::vector<std::pair<v1::Document, std::string>> cases = {
      {Arrangement(4, ""), "arrangement.dimension: give 2 or 3"},
      {Arrangement(3, dot), "arrangement.carriers[0].point.at: expected 3"},
      {Arrangement(2, dot + "," + dot), "arrangement.carriers[1].id: duplicate id"},
      {flat(""), "arrangement.carriers[0]: give one of point"},
      {flat(", 'sphere': {}"), "arrangement.carriers[0].sphere: a surface needs"},
      {flat(", 'circle': {'center': [0, 0]}"),
       "arrangement.carriers[0].circle.radius: it is missing"},
      {flat(", 'point': {'at': [0, 'u']}"),
       "arrangement.carriers[0].point.at[1]: there is no param"},
      {flat(", 'bezier': {}"), "arrangement.carriers[0].bezier.points: expected from 2"},
      {flat(", 'separates': true, 'segment': {}"), "arrangement.carriers[0].separates"},
      {Arrangement(2, dot, "'active': [{'on': ['q']}]"),
       "arrangement.active[0].on[0]: there is no"},
      {Arrangement(2, dot, "'passive': [{'inside': ['p']}]"), "arrangement.passive[0].inside[0]"},
      {Arrangement(2, dot, "'bounds': {'min': [0, 0]}"), "arrangement.bounds.max"},
      {Arrangement(2, dot, "'complex': {}"), "arrangement: a ready complex goes without"},
      {Parse("{'features': [{}], 'arrangement': {}}"), "arrangement: give either it or features"},
      {Ordered(Arrangement(2, dot), {"adjacent"}), "naming.ingredients[2]"},
      {Named(Arrangement(2, dot), "'ingredients': ['adjacency']"), "naming.ingredients: the list"},
      {Named(Arrangement(2, dot), "'separators': [{'id': 's'}]"), "naming.separators[0].plane"},
      {Named(Arrangement(2, dot), "'attributes': [{'name': 'a'}]"), "naming.attributes[0].kind"}};
  for (const auto& [document, refusal] : cases) {
    EXPECT_THAT(RefusalOf(document), StartsWith("document." + refusal));
  }
}

TEST(Snapshot, IsRefusedWhenCutShort) {
  internal::Job job;
  job.mutable_build();
  const std::string bytes = arrangement_test::Run(Example("lens"), job).value().snapshot();
  for (const size_t length : {size_t{4}, size_t{8}, bytes.size() / 2, bytes.size() - 1}) {
    EXPECT_TRUE(absl::IsDataLoss(modeling::Catalog::Decode(bytes.substr(0, length)).status()));
  }
}

}  // namespace
}  // namespace toponym::arrangement_test
