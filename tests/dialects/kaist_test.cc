// Figures and headings are those of Ikjune Kim's slides "Topology-based naming".
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <gmock/gmock.h>

#include "naming/dialects/kaist_name.h"
#include "naming/dialects/kaist_part21.h"
#include "naming/dialects/kaist_xml.h"
#include "tests/dialects/sample.h"

namespace toponym::dialects_test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

constexpr Matching kLocal = v1::TranslateRequest::LOCAL, kGlobal = v1::TranslateRequest::GLOBAL;
constexpr char kTop[] = "block,0,-2,0,0,0,Extrude_Feature";

Sample Slotted(double x) { return {Block(), Slot("slot", Circle(x, 20, 8))}; }

TEST(Kaist, BasicNamesOfAnExtrusionAndARevolution) {
  const Sample block = {Block()};
  EXPECT_EQ(block.Write(KAIST, block.Face(5, 5, 0)), "block,0,-1,0,0,0,Extrude_Feature:0,0:0;0");
  EXPECT_EQ(block.Write(KAIST, block.Face(5, 5, 20)), "block,0,-2,0,0,0,Extrude_Feature:0,0:0;0");
  EXPECT_EQ(block.Write(KAIST, block.Face(5, 0, 5)),
            "block,block_sketch,south,0,0,0,Extrude_Feature:0,0:0;0");
  const Sample shaft = {
      test::Revolve("shaft", kXZ, Rectangle(0, 0, 10, 20), R"("axis": {"curve": "west"})")};
  EXPECT_EQ(shaft.Write(KAIST, shaft.Face(0, 10, 5)),
            "shaft,shaft_sketch,east,shaft_sketch,west,0,Revolve_Feature:0,0:0;0");
}

TEST(Kaist, AChamferIsNamedByTheFacesThatItJoins) {
  const Sample part = {Block(), test::Chamfer("bevel", 2, {test::At(30, 0, 20)})};
  EXPECT_EQ(part.Write(KAIST, part.Face(30, 1, 19)),
            "bevel,block,-2,block,south,0,Chamfer_Feature:0,0:0;0");
}

TEST(Kaist, OsiCountsSplitFacesFromTheGreatestCoordinates) {
  const Sample part = {Turned("shaft1", Rectangle(0, 0, 10, 30)),
                       Turned("groove", Rectangle(8, 10, 12, 20), R"("operation": "CUT")")};
  const std::string basic = "shaft1,shaft1_sketch,east,0,0,0,Revolve_Feature";
  EXPECT_EQ(part.Write(KAIST, part.Face(0, 10, 25)), basic + ":1,2:0;0");
  EXPECT_EQ(part.Write(KAIST, part.Face(0, 10, 5)), basic + ":2,2:0;0");
  EXPECT_EQ(part.Read(KAIST, basic + ":2, 2:0; 0"), Found(part.Face(0, 10, 5)));
}

TEST(Kaist, ASecondaryNameListsTheMergedFacesAndFindsThemWhenTheyPart) {
  const auto with_wings = [](double height) {
    return Sample{Block(), Pad("wing", kXY, Rectangle(70, 10, 80, 30), 20),
                  Pad("bridge", Offset("XY", 5), Rectangle(60, 15, 70, 25), height)};
  };
  const Sample merged = with_wings(15), apart = with_wings(10);
  const int top = merged.Face(5, 5, 20), bridge = apart.Face(65, 20, 15);
  const std::string name = merged.Write(KAIST, top);
  EXPECT_EQ(name, std::string(kTop) +
                      ":0,0:2;wing,0,-2,0,0,0,Extrude_Feature;bridge,0,-2,0,0,0,Extrude_Feature");
  EXPECT_EQ(apart.Read(KAIST, name),
            (Answer{Status::SPLIT, {apart.Face(5, 5, 20), apart.Face(75, 20, 20), bridge}}));
  EXPECT_EQ(merged.Read(KAIST, apart.Write(KAIST, bridge)), (Answer{Status::MERGED, {top}}));
}

TEST(Kaist, TheSlidesOwnNamesPassThroughEverySyntax) {
  namespace forms = naming::dialects;
  for (const char* text :
       {"rib1,sketch4,17,sketch6,9,0,Sweep_Feature:0,0:1;shaft2,sketch7,20,0,0,0,Revolve_Feature",
        "shaft1,sketch1,21,0,0,0,Revolve_Feature:1,2:0;0"}) {
    absl::StatusOr<forms::KaistName> name = forms::kKaistText.parse(text);
    for (const forms::KaistSyntax& syntax : {forms::kKaistXml, forms::kKaistPart21}) {
      ASSERT_TRUE(name.ok()) << name.status();
      name = syntax.parse(syntax.format(*name));
    }
    ASSERT_TRUE(name.ok()) << name.status();
    EXPECT_EQ(forms::kKaistText.format(*name), text);
  }
}

TEST(Kaist, TheLBlocksEdgeIsReadFromItsFiles) {
  const Sample sharp(test::BuiltPart(
      absl::StrReplaceAll(ReadFile("examples/l_block.json"),
                          {{R"("id": "blend1",)", R"("id": "blend1", "suppressed": true,)"}})));
  const Sample rounded(test::BuiltPart(ReadFile("examples/l_block.json")));
  const int edge = sharp.Edge(6, 6, 4);
  for (const auto& [form, path] : {std::pair(KAIST_XML, "examples/l_block_edge.xml"),
                                   std::pair(KAIST_PART21, "examples/l_block_edge.p21")}) {
    EXPECT_EQ(sharp.Write(form, edge), ReadFile(path));
    EXPECT_EQ(sharp.Read(form, ReadFile(path)), Found(edge));
    EXPECT_EQ(rounded.Read(form, ReadFile(path)), Deleted());
  }
}

TEST(Kaist, APart21FileMayComeFromAnotherWriter) {
  const Sample part = {Block()};
  const std::string file =
      R"(ISO-10303-21; HEADER; FILE_DESCRIPTION(('it''s; odd /*'),'2;1'); ENDSEC;
    DATA; /* a comment; with 'a quote */
    #1080 = DIRECTION('EXTRUSION DIRECTION', (0., 0., 1.));
    #10 = FACE_NAME(#30, #20, #40);
    #20 = OBJECT_SPACE_INFORMATION(0, 0);
    #30 = BASIC_NAME('block', '0', '-2', '0', '0', '0',
                     .EXTRUDE.);
    #40 = SECONDARY_NAME(0, ());
    ENDSEC; END-ISO-10303-21;)";
  EXPECT_EQ(part.Read(KAIST_PART21, file), Found(part.Face(5, 5, 20)));
  for (const auto& [old_text, new_text, cause] :
       {std::tuple("#20, #40", "#10, #40", "leads to no object_space_information"),
        std::tuple("#40 =", "#20 =", "the same number"), std::tuple("(0, ())", "(1, ())", "SN"),
        std::tuple("'-2'", "-2", "name_id2"), std::tuple(".EXTRUDE.", ".LOFT.", "option"),
        std::tuple("#20 =", "#11 = FACE_NAME(#30, #20, #40); #20 =", "2 names")}) {
    const std::string damaged = absl::StrReplaceAll(file, {{old_text, new_text}});
    const v1::Resolution resolution = part.Translate(damaged, KAIST_PART21, KAIST).resolution();
    EXPECT_EQ(resolution.status(), Status::UNKNOWN);
    EXPECT_THAT(resolution.message(), HasSubstr(cause));
  }
}

TEST(Kaist, Figure1AnOrderInSpaceSilentlyChanges) {
  // Two pieces of the top lie side by side, and their centroids swap places along x.
  const auto slanted = [](double left, double right) {
    const std::string strip = Line("a", -5, left, 65, right) + Line("b", 65, right, 65, right + 4) +
                              Line("c", 65, right + 4, -5, left + 4) +
                              Line("d", -5, left + 4, -5, left);
    return Sample{Block(), Pocket("slot", Offset("XY", 15), strip, 10)};
  };
  const Sample before = slanted(16, 20), after = slanted(20, 16);
  EXPECT_EQ(after.Read(KAIST, before.Write(KAIST, before.Face(30, 5, 20))),
            Found(after.Face(30, 35, 20)));
  EXPECT_EQ(before.Match(before.Face(30, 5, 20), after, kLocal), Found(after.Face(30, 5, 20)));
}

TEST(Kaist, Figure4TwoEdgesBetweenTheSameFacesDifferInTopologyAndInSpace) {
  const Sample part = {Block(), Pocket("trough", Offset("XZ", -10), Circle(30, 20, 8), -20)};
  const int left = part.Edge(22, 20, 20), right = part.Edge(38, 20, 20);
  const std::string faces =
      std::string(kTop) + ":0,0:0;0#trough,trough_sketch,c,0,0,0,Extrude_Feature:0,0:0;0#";
  EXPECT_EQ(part.Write(KAIST, right), faces + "1,2");
  EXPECT_EQ(part.Write(KAIST, left), faces + "2,2");
  EXPECT_EQ(part.Read(KAIST, faces + "0,0"), (Answer{Status::AMBIGUOUS, {left, right}}));
  EXPECT_NE(part.Write(CAPOYLEAS, left), part.Write(CAPOYLEAS, right));
}

TEST(Kaist, Figure5GlobalMatchingSeesWhatLocalMatchingCannot) {
  const Sample before = Slotted(30), moved = Slotted(46), at_the_side = Slotted(6);
  const int left = before.Edge(22, 20, 20), right = before.Edge(38, 20, 20);
  // The left rim is now just where the right one was.
  EXPECT_EQ(before.Match(right, moved, kLocal), Found(moved.Edge(38, 20, 20)));
  EXPECT_EQ(before.Match(right, moved, kGlobal), Found(moved.Edge(54, 20, 20)));
  EXPECT_EQ(before.Match(left, moved, kLocal).status, Status::AMBIGUOUS);
  EXPECT_EQ(before.Match(left, moved, kGlobal), Found(moved.Edge(38, 20, 20)));

  const int left_piece = before.Face(5, 20, 20), only_piece = at_the_side.Face(55, 20, 20);
  const Sample shaved = {Block(), Slot("slot", Rectangle(-5, 15, 30, 25))};
  EXPECT_EQ(before.Match(left_piece, shaved, kLocal), Found(shaved.Face(55, 20, 20)));
  EXPECT_EQ(before.Match(left_piece, shaved, kGlobal), Deleted());
  EXPECT_EQ(before.Match(before.Face(55, 20, 20), at_the_side, kGlobal), Found(only_piece));
}

TEST(Kaist, Figures6To8NeitherTheOrderNorTheDirectionOfCurvesMatters) {
  const std::string redrawn = Line("north", 0, 40, 60, 40) + Line("east", 60, 40, 60, 0) +
                              Line("south", 60, 0, 0, 0) + Line("west", 0, 0, 0, 40);
  const Sample alpha = Slotted(30),
               beta = {Pad("block", kXY, redrawn, 20), Slot("slot", Circle(30, 20, 8))};
  EXPECT_EQ(alpha.Write(KAIST, alpha.Edge(5, 0, 20)), beta.Write(KAIST, beta.Edge(5, 0, 20)));
  // Serial numbers do depend on it, so they have to be translated.
  const std::string front = alpha.Write(GAO, alpha.Face(5, 0, 5));
  EXPECT_EQ(beta.Read(GAO, front), Found(beta.Face(5, 40, 5)));
  EXPECT_EQ(alpha.Translate(front, GAO, GAO, &beta, kLocal).texts(0).text(),
            beta.Write(GAO, beta.Face(5, 0, 5)));
}

TEST(Kaist, Figures9To11RangesMatchFacesAndEdgesThatSplitOrJoin) {
  const Sample two = {Block(), Slot("slot", Circle(20, 20, 4))};
  const Sample three = {Block(), Slot("slot", Circle(21, 20, 4)), Slot("more", Circle(45, 20, 4))};
  const std::set faces = {three.Face(30, 20, 20), three.Face(55, 20, 20)};
  const std::set edges = {three.Edge(30, 0, 20), three.Edge(55, 0, 20)};
  EXPECT_EQ(three.Read(KAIST, two.Write(KAIST, two.Face(5, 20, 20))).status, Status::AMBIGUOUS);
  for (const Matching matching : {kLocal, kGlobal}) {
    EXPECT_EQ(two.Match(two.Face(5, 20, 20), three, matching), Found(three.Face(5, 20, 20)));
    EXPECT_EQ(two.Match(two.Face(55, 20, 20), three, matching), (Answer{Status::SPLIT, faces}));
    EXPECT_EQ(two.Match(two.Edge(55, 0, 20), three, matching), (Answer{Status::SPLIT, edges}));
  }
  EXPECT_EQ(three.Match(*faces.begin(), two, kGlobal),
            (Answer{Status::MERGED, {two.Face(55, 20, 20)}}));
}

TEST(Kaist, Figures12To14CapoyleassNamesMapToBasicNamesAndOsi) {
  const Sample part = Slotted(30);
  const auto in_kaist = [&](int id) {
    return part.Translate(part.Write(CAPOYLEAS, id), CAPOYLEAS, KAIST).texts(0).text();
  };
  EXPECT_THAT(part.Write(CAPOYLEAS, part.Edge(60, 0, 5)), StartsWith("[block.e(v(south, east))"));
  EXPECT_EQ(in_kaist(part.Edge(60, 0, 5)),
            "block,block_sketch,east,0,0,0,Extrude_Feature:0,0:0;0#"
            "block,block_sketch,south,0,0,0,Extrude_Feature:0,0:0;0#0,0");
  EXPECT_THAT(in_kaist(part.Face(55, 20, 20)), EndsWith(":1,2:0;0"));
}

TEST(Kaist, Figures15And16APickMapsToANameAndBack) {
  const Sample part = Slotted(30);
  const std::string name = part.Translate("EDGE(22, 7, 20)", PICK, KAIST).texts(0).text();
  EXPECT_THAT(name, StartsWith(std::string(kTop) + ":2,2:0;0#slot,"));
  EXPECT_EQ(part.Translate(name, KAIST, PICK).texts(0).text(), "EDGE(22, 20, 20)");
}

// The samples' own ids: the front is Sketch.1;6 and the left Sketch.1;4.
Sample CatiaPart(const std::string& last_feature) {
  const std::string features =
      absl::StrJoin({Pad("Pad.1", kXY, Rectangle(0, 0, 60, 40), 20),
                     Pocket("Pocket.1", kXY, Circle(30, 0, 5, "5"), 20), last_feature},
                    ",");
  return {absl::StrReplaceAll(features, {{"Pad.1_sketch", "Sketch.1"},
                                         {"Pocket.1_sketch", "Sketch.2"},
                                         {"Pocket.2_sketch", "Sketch.3"},
                                         {"south", "6"},
                                         {"west", "4"}})};
}

constexpr char kCatiaOptions[] =
    "WithTemporaryBody;WithoutBuildError;WithSelectingFeatureSupport;MFBRepVersion_CXR15)";

TEST(Catia, TheSampleEdgeIsFoundByItsFacesNeighbours) {
  const Sample part = CatiaPart(Pocket("Pocket.2", kXZ, Circle(10, 10, 3, "5"), -10));
  const auto edge = [](const std::string& neighbours) {
    return "REdge:(Edge:(Face:(Brp:(Pad.1;0:(Brp:(Sketch.1;6))));" + neighbours +
           ";Cf11:());Face:(Brp:(Pad.1;2));None:();Cf11:());None:(Limits1:();Limits2:());Cf11:())"
           ";" +
           kCatiaOptions;
  };
  const int left = part.Edge(5, 0, 20), right = part.Edge(55, 0, 20);
  EXPECT_EQ(
      part.Read(
          CATIA,
          edge("AllPartiallySharedIncluded:(Brp:(Pocket.2;0:(Brp:(Sketch.3;5))));Brp:(Pad.1;2);"
               "Brp:(Pad.1;0:(Brp:(Sketch.1;4)));Brp:(Pocket.1;0:(Brp:(Sketch.2;5))))")),
      Found(left));
  EXPECT_EQ(part.Read(CATIA, edge("None:()")), (Answer{Status::AMBIGUOUS, {left, right}}));
  EXPECT_EQ(part.Read(CATIA, edge("AtLeastOneNoSharedIncluded:(Brp:(Pad.1;2))")), Unknown());
}

TEST(Catia, TheSampleFilletIsFoundByTheFacesThatItJoins) {
  const Sample part = CatiaPart(test::Fillet("EdgeFillet.2", 2, {test::At(5, 0, 20)}));
  const std::string face = std::string(
                               "RSur:(Face:(Brp:(EdgeFillet.2_ResultOUT;Brp:(Pad.1;2);"
                               "Brp:(Pad.1;0:(Brp:(Sketch.1;6)))));None:();Cf11:());") +
                           kCatiaOptions;
  EXPECT_EQ(part.Read(CATIA, face), Found(part.Face(5, 0.586, 19.414)));
  EXPECT_EQ(part.Read(CATIA, absl::StrReplaceAll(face, {{"Pad.1;2", "Pad.1;1"}})), Deleted());
}

}  // namespace
}  // namespace toponym::dialects_test
