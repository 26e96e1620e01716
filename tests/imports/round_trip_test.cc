// A part is exported with its names and tags, and imported again.
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include "exchange/pmi/part21.h"
#include "modeling/coordinates.h"
#include "modeling/tags/checks.h"
#include "modeling/tags/placement.h"
#include "proto/json/codec.h"
#include "tests/imports/support.h"

namespace toponym::test {
namespace {

using modeling::Tags;
using modeling::VectorOf;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAreArray;

// With a split face, a merged one, two rims, a blend and a second solid.
const BuiltPart& Part() {
  static const BuiltPart kPart(
      Document("x: 30", {Block(60, 40, 20), Cut("slot", kXZ, Circle("x", 20, 8), kThrough),
                         Cut("hole", kXY, Circle(8, 15, 3), kThrough),
                         Extrude("ear", kXY, Rectangle(60, 10, 70, 30), Length(5)),
                         Fillet("round", 2, {At("x - 8", 20, 20)}),
                         Extrude("pin", kXY, Circle(90, 20, 5), Length(9))}));
  return kPart;
}

v1::Tag TagOn(const std::vector<v1::Entity>& entities, const std::string& content,
              const std::vector<v1::Entity>& origins = {}) {
  v1::Tag tag = ParseTag("{" + content + "}");
  for (const v1::Entity& entity : entities) tag.add_targets()->set_name(entity.name());
  for (const v1::Entity& entity : origins) tag.add_origins()->set_name(entity.name());
  EXPECT_EQ(modeling::CheckTag(tag, "tag"), absl::OkStatus());
  return tag;
}

void ExpectToSurvive(Tags tags) {
  const auto texts = [](const Tags& some) {
    std::vector<std::string> all;
    for (v1::Tag tag : some) {
      const int state = tag.placement().state();
      tag.clear_placement();
      all.push_back(absl::StrCat(state, json::Print(tag)));
    }
    return all;
  };
  for (size_t i = 0; i < tags.size(); ++i) tags[i].set_external_id(absl::StrCat("plm-", i));
  modeling::PlaceTags(Part().catalog(), tags);
  const BuiltPart again = Imported(StepOf(Part(), tags));
  EXPECT_THAT(texts(TagsOf(again)), UnorderedElementsAreArray(texts(tags)));
  EXPECT_EQ(again.document().features(0).import_step().pmi().omitted_count(), 0);
}

TEST(RoundTrip, WritesNamesOnFacesEdgesAndVertices) {
  const pmi::Part21 file(StepOf(Part()));
  std::vector<std::string> labels;
  for (const char* type : {"MANIFOLD_SOLID_BREP", "ADVANCED_FACE", "EDGE_CURVE", "VERTEX_POINT"}) {
    for (const pmi::Record& record : file.All(type)) labels.push_back(record.Fields()[0].text);
  }
  for (const std::string& name : Part().Names()) EXPECT_THAT(labels, Contains(name));
}

TEST(RoundTrip, GivesTheSameNamesAgainAndAgain) {
  const BuiltPart once = Imported(StepOf(Part())), twice = Imported(StepOf(once));
  for (const v1::Entity& entity : Part().Entities()) {
    for (const BuiltPart* again : {&once, &twice}) {
      const v1::Entity same = again->Resolve(entity.name()).entities().at(0);
      EXPECT_EQ(same.name(), entity.name());
      EXPECT_LT(Distance(VectorOf(same.centroid()), VectorOf(entity.centroid())), 1e-6);
    }
  }
  EXPECT_THAT(twice.Astray(), IsEmpty());
  const BuiltPart foreign = Imported(ForeignStepOf(Part()));
  EXPECT_THAT(Imported(StepOf(foreign)).Names(), UnorderedElementsAreArray(foreign.Names()));
}

TEST(RoundTrip, NamesFromAnExportOutliveTheNextFile) {
  const BuiltPart first = Imported(StepOf(Part())), moved = Part().With("x", 40);
  for (const std::string& step : {StepOf(moved), ForeignStepOf(moved)}) {
    const BuiltPart second = Replaced(first, step);
    EXPECT_EQ(second.Answer(first.Edge({38, 20, 20}).name()), Found(second.Edge({48, 20, 20})));
    EXPECT_THAT(second.Astray(), IsEmpty());
  }
}

TEST(RoundTrip, KeepsDimensions) {
  const v1::Entity bore = Part().Face({11, 15, 9}), west = Part().Face({0, 9, 9});
  ExpectToSurvive({
      TagOn({bore}, R"("dimension": {"type": "DIAMETER", "nominal": 6, "fit": "H7",
                                     "modifiers": ["ENVELOPE", "STATISTICAL"]})"),
      TagOn({bore},
            R"("dimension": {"type": "RADIUS", "lower": 0.117, "upper": 0.119, "unit": "in"})"),
      TagOn({bore}, R"("dimension": {"type": "DISTANCE", "nominal": 8, "plus": 0.2, "minus": -0.1,
                                     "direction": [1, 0, 0]})",
            {west}),
      TagOn({Part().Face({9, 0, 9})}, R"("dimension": {"type": "ANGLE", "nominal": 90,
                                                       "modifiers": ["BASIC"]})",
            {west}),
      TagOn({Part().Edge({0, 0, 9})}, R"("dimension": {"type": "LENGTH", "nominal": 20})"),
  });
}

TEST(RoundTrip, KeepsTolerancesAndDatums) {
  const v1::Entity bore = Part().Face({11, 15, 9}), west = Part().Face({0, 9, 9}),
                   base = Part().Face({1, 1, 0});
  ExpectToSurvive({
      TagOn({bore}, R"("title": "bore", "geometricTolerance": {"type": "POSITION", "value": 0.004,
          "unit": "in", "zone": "CYLINDRICAL", "modifiers": ["MAXIMUM_MATERIAL"], "maximum": 0.01,
          "projection": 1, "datums": [{"label": "A"}, {"label": "B", "modifiers": ["TRANSLATION"]}]})"),
      TagOn({bore}, R"("geometricTolerance": {"type": "POSITION", "value": 0.02, "refines": "plm-0",
          "datums": [{"common": [{"label": "A"}, {"label": "B"}]}]})"),
      TagOn({west}, R"("geometricTolerance": {"type": "PERPENDICULARITY", "value": 20, "unit": "um",
          "datums": [{"label": "A"}]})"),
      TagOn({base}, R"("geometricTolerance": {"type": "FLATNESS", "value": 0.05,
          "per": {"shape": "RECTANGULAR", "length": 10, "width": 5}})"),
      TagOn({},
            R"("geometricTolerance": {"type": "SURFACE_PROFILE", "value": 1, "displacement": 0.2,
          "modifiers": ["ALL_OVER"]})"),
      TagOn({base}, R"("datum": {"label": "A"})"),
      TagOn({west}, R"("datumTarget": {"label": "B", "number": 1, "shape": "CIRCLE", "unit": "in",
          "origin": [0, 0.5, 0.5], "normal": [-1, 0, 0], "length": 0.1})"),
  });
}

TEST(RoundTrip, KeepsWhatStepHasNoWordsFor) {
  v1::Entity gone;
  gone.set_name("face:hole.end");
  ExpectToSurvive({
      TagOn({Part().Face({1, 1, 20})}, R"("surfaceFinish": {"value": 0.8, "process": "ground"})"),
      TagOn({Part().Vertex({0, 0, 0})}, R"("onSplit": "FIRST_PIECE",
          "boundaryCondition": {"type": "FORCE", "vector": [0, 0, -2], "unit": "kN"})"),
      TagOn({}, R"("attributes": {"essay": ")" + std::string(40'000, 'x') + R"("})"),
      TagOn({gone}, R"("geometricTolerance": {"type": "FLATNESS", "value": 0.05})"),
  });
}

TEST(RoundTrip, TextStaysText) {
  const std::string text = R"(x',$);\n#1=A('\\X2\\ /* ⌀ ENDSEC; END-ISO-10303-21;)";
  ExpectToSurvive({TagOn({Part().Face({1, 1, 0})},
                         absl::StrCat(R"("title": ")", text, R"(", "datum": {"label": ")", text,
                                      R"("}, "attributes": {"k": ")", text, R"("})"))});
}

// The kernel's own writer labels this one in metres.
TEST(RoundTrip, ALoneToleranceIsWrittenInItsUnit) {
  const pmi::Part21 file(
      StepOf(Part(), {TagOn({Part().Face({1, 1, 0})},
                            R"("geometricTolerance": {"type": "FLATNESS", "value": 0.05})")}));
  const pmi::Record magnitude = file.At(file.All("FLATNESS_TOLERANCE").at(0).Fields()[2]);
  EXPECT_EQ(magnitude.Fields()[0][0].number, 0.05);
  EXPECT_EQ(file.At(magnitude.Fields()[1]).Own("SI_UNIT")[0].text, "MILLI");
}

TEST(RoundTrip, ATagThatTheNextFileChangesNeedsReviewUntilItIsUpdated) {
  const auto flat_within = [](double value) {
    v1::Tag tag = TagOn({Part().Face({1, 1, 0})}, R"("externalId": "seat",
        "geometricTolerance": {"type": "FLATNESS", "value": 1})");
    tag.mutable_geometric_tolerance()->set_value(value);
    return StepOf(Part(), {tag});
  };
  const BuiltPart first = Imported(flat_within(0.05)), second = Replaced(first, flat_within(0.02));
  Tags tags = TagsOf(first);
  EXPECT_FALSE(tags.at(0).placement().needs_review());
  modeling::PlaceTags(second.catalog(), tags);
  EXPECT_TRUE(tags[0].placement().needs_review());
  EXPECT_THAT(tags[0].placement().reason(), HasSubstr("says: flatness 0.02 mm"));
  tags[0].set_version(2);
  modeling::PlaceTags(second.catalog(), tags);
  EXPECT_FALSE(tags[0].placement().needs_review());
}

}  // namespace
}  // namespace toponym::test
