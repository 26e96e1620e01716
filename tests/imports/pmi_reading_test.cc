// Semantic PMI as other systems write it.
#include <map>
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <gmock/gmock.h>

#include "exchange/pmi/part21.h"
#include "modeling/tags/placement.h"
#include "tests/imports/support.h"
#include "tests/support/step_text.h"

namespace toponym::test {
namespace {

using modeling::Tags;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

// Units, and an aspect for the top and for the bore.
constexpr char kCommon[] = R"(
#9001=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#9002=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9001);
#9003=(CONVERSION_BASED_UNIT('inch',#9002)LENGTH_UNIT()NAMED_UNIT(*));
#9010=SHAPE_ASPECT('','',$SHAPE,.T.);
#9011=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#9010,$,$TOP);
#9012=SHAPE_ASPECT('','',$SHAPE,.T.);
#9013=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#9012,$,$BORE);
)";

std::string Annotated(const std::string& records, double x = 20) {
  const std::string step = StepOf(
      BuiltPart(Document("", {Block(60, 40, 10), Cut("hole", kXY, Circle(x, 15, 3), kThrough)})));
  const pmi::Part21 file(step);
  std::map<std::string, std::string> faces;
  for (const pmi::Record& face : file.All("ADVANCED_FACE")) {
    faces[face.Fields()[0].text] = pmi::Reference(face.id);
  }
  return WithRecords(
      Anonymous(step),
      absl::StrReplaceAll(kCommon + records,
                          {{"$SHAPE", pmi::Reference(file.All("PRODUCT_DEFINITION_SHAPE")[0].id)},
                           {"$TOP", faces["face:block.end"]},
                           {"$BORE", faces["face:hole.side(c)"]}}));
}

std::string Flatness(double value) {
  return absl::StrCat("#9100=FLATNESS_TOLERANCE('','',#9101,#9010);",
                      "#9101=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(", value, "),#9001);");
}

std::vector<std::string> Summaries(const Tags& tags) {
  std::vector<std::string> summaries;
  for (const v1::Tag& tag : tags) summaries.push_back(tag.summary());
  return summaries;
}

const v1::ImportStep::PmiReport& ReportOf(const BuiltPart& part) {
  return part.document().features(0).import_step().pmi();
}

// The kernel's reader gives 0 for such a magnitude.
TEST(Pmi, ReadsAComplexMagnitudeInItsOwnUnit) {
  const BuiltPart part = Imported(Annotated(R"(
#9100=(GEOMETRIC_TOLERANCE('Position.1','',#9101,#9012)GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#9105))
  GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.MAXIMUM_MATERIAL_REQUIREMENT.))POSITION_TOLERANCE());
#9101=(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()
  MEASURE_WITH_UNIT(LENGTH_MEASURE(0.02),#9003)REPRESENTATION_ITEM(''));
#9102=DATUM('','',$SHAPE,.F.,'A');
#9103=DATUM_FEATURE('','',$SHAPE,.T.);
#9104=DATUM_REFERENCE_COMPARTMENT('','',$SHAPE,.F.,#9102,$);
#9105=DATUM_SYSTEM('','',$SHAPE,.F.,(#9104));
#9106=SHAPE_ASPECT_RELATIONSHIP('','',#9103,#9102);
#9107=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#9103,$,$TOP);)"));
  const Tags tags = TagsOf(part);
  ASSERT_THAT(Summaries(tags),
              ElementsAre("datum A", AllOf(HasSubstr("position 0.02 in"),
                                           HasSubstr("maximum material"), HasSubstr("to A"))));
  EXPECT_EQ(tags[0].targets(0).name(), part.Face({1, 1, 10}).name());
  EXPECT_EQ(tags[1].targets(0).name(), part.Face({23, 15, 5}).name());
  EXPECT_FALSE(tags[1].placement().needs_review());
  EXPECT_EQ(ReportOf(part).omitted_count(), 0);
}

TEST(Pmi, ListsWhatItDoesNotUnderstand) {
  const BuiltPart part = Imported(Annotated(Flatness(0.05) + R"(
#9200=CYLINDRICITY_TOLERANCE('','',$,#9012);
#9201=THREAD_RUNOUT('','',$SHAPE,.T.);)"));
  EXPECT_THAT(Summaries(TagsOf(part)), ElementsAre("flatness 0.05 mm"));
  std::vector<std::string> omitted;
  for (const auto& omission : ReportOf(part).omissions()) {
    omitted.push_back(absl::StrCat(omission.type(), " ", omission.records(0)));
  }
  EXPECT_THAT(omitted, UnorderedElementsAre("CYLINDRICITY_TOLERANCE 9200", "THREAD_RUNOUT 9201"));
  EXPECT_EQ(ReportOf(part).omitted_count(), 2);
}

TEST(Pmi, AToleranceOnConstructionGeometryNeedsReview) {
  const BuiltPart part = Imported(Annotated(R"(
#9100=FLATNESS_TOLERANCE('','',#9002,#9101);
#9101=SHAPE_ASPECT('','',$SHAPE,.F.);
#9102=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#9101,$,#9103);
#9103=CARTESIAN_POINT('',(0.,0.,0.));)"));
  EXPECT_TRUE(TagsOf(part).at(0).placement().needs_review());
  EXPECT_THAT(ReportOf(part).omissions(0).reason(), HasSubstr("construction geometry"));
}

TEST(Pmi, ALoadThatMakesNoSenseIsLeftOut) {
  const BuiltPart part = Imported(Annotated(R"(
#9100=PROPERTY_DEFINITION('toponym tag','',#9010);
#9101=PROPERTY_DEFINITION_REPRESENTATION(#9100,#9102);
#9102=REPRESENTATION('',(#9104,#9103),$);
#9103=DESCRIPTIVE_REPRESENTATION_ITEM('1','{"boundaryCondition": ');
#9104=DESCRIPTIVE_REPRESENTATION_ITEM('2','{"type": "FORCE", "vector": [1]}}');)"));
  EXPECT_THAT(TagsOf(part), IsEmpty());
  EXPECT_THAT(ReportOf(part).omissions(0).reason(), HasSubstr("3 components"));
}

TEST(Pmi, CanBeIgnored) {
  EXPECT_THAT(TagsOf(Imported(Annotated(Flatness(0.05)), R"("ignorePmi": true)")), IsEmpty());
}

TEST(Pmi, ATagNeedsReviewOnlyIfTheNextFileHasOtherPmi) {
  const BuiltPart first = Imported(Annotated(Flatness(0.05)));
  const auto review = [&](const std::string& records) {
    Tags tags = TagsOf(first);
    modeling::PlaceTags(Replaced(first, Annotated(records, 25)).catalog(), tags);
    return tags.at(0).placement().reason();
  };
  EXPECT_EQ(review(Flatness(0.05)), "");
  EXPECT_EQ(review(""), "");
  EXPECT_THAT(review(Flatness(0.02)), HasSubstr("does not have it"));
}

}  // namespace
}  // namespace toponym::test
