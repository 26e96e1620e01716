// The text of names, what each ingredient adds, and what becomes of names in edits.
#include <random>
#include <sstream>

#include <gmock/gmock.h>

#include "tests/arrangement/support.h"

namespace toponym::arrangement_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Each paragraph of the file is a document on one line, and then the names of its entities in
// order. Clients have stored such names: add paragraphs, and change none.
TEST(Golden, NamesAreGivenAndResolvedAsEver) {
  std::istringstream lines(ReadFile("tests/arrangement/golden_names.txt"));
  int documents = 0;
  for (std::string json; std::getline(lines, json); ++documents) {
    const Model model(Parse(json));
    int id = 0;
    for (std::string name; std::getline(lines, name) && !name.empty();) {
      ASSERT_LE(++id, model.catalog().size()) << json;
      EXPECT_EQ(model.catalog().Entity(id).name(), name);
      const v1::Resolution by_clauses = model.Resolve(name);
      EXPECT_EQ(Outcome(by_clauses), Outcome(model.catalog().Resolve(name)));
      EXPECT_EQ(by_clauses.message(), model.catalog().Resolve(name).message());
    }
    EXPECT_EQ(id, model.catalog().size()) << json;
  }
  EXPECT_GE(documents, 10);
}

TEST(Names, ACrossingDoesNotPassToTheOtherOne) {
  const Model model(Arrangement(2, R"(
    {'id': 'c', 'circle': {'center': ['t', 0], 'radius': 3}},
    {'id': 's', 'segment': {'from': [0, 0], 'to': [10, 0]}})"));
  const std::string exit = model.NameAt(kVertex, {3, 0});
  EXPECT_LT(Distance(model.With({{"t", 5}}).Resolve(exit).entities(0), {8, 0}), 1e-6);
  const v1::Resolution lost = model.With({{"t", 10}}).Resolve(exit);
  EXPECT_EQ(Outcome(lost), "DELETED");
  EXPECT_EQ(lost.message(), "no essential vertex on \"c|s\" fits \"-\" any longer");
}

TEST(Names, AFreeEndDoesNotPassToTheOtherOne) {
  const Model model(Arrangement(2, R"({'id': 'p', 'point': {'at': ['t', 0]}},
                                      {'id': 's', 'segment': {'from': [0, 0], 'to': [10, 0]}})"));
  EXPECT_EQ(Outcome(model.With({{"t", 10}}).Resolve(model.NameAt(kVertex, {10, 0}))),
            "AMBIGUOUS vertex:s{on s/start}");
}

TEST(Names, APieceOrAMergerIsOfferedButNotFound) {
  const Model cut(Example("lens")), uncut = cut.With({{"y", 4.5}});
  const std::string whole = uncut.NameAt(kFace, {3, 0});
  const std::string top = cut.NameAt(kFace, {3, 2}), bottom = cut.NameAt(kFace, {3, 0});
  EXPECT_EQ(Outcome(cut.Resolve(whole)), "AMBIGUOUS " + bottom + " " + top);
  EXPECT_EQ(Outcome(uncut.Resolve(top)), "AMBIGUOUS " + whole);
  EXPECT_EQ(Outcome(cut.With({{"d", 11}}).Resolve(top)), "DELETED");
}

TEST(Names, ATriangleThatTurnsInsideOutIsNotFound) {
  const Model model(Arrangement(2, R"(
    {'id': 'a', 'line': {'origin': [0, 0], 'direction': [1, 0]}},
    {'id': 'b', 'line': {'origin': [0, 0], 'direction': [0, -1]}},
    {'id': 'c', 'line': {'origin': ['4 - t', 0], 'direction': [-1, 1]}})"));
  const Model flipped = model.With({{"t", 8}});
  EXPECT_EQ(Outcome(flipped.Resolve(model.NameAt(kFace, {1, 1}))),
            "AMBIGUOUS face:*{sides -a -c} face:*{sides -b -c} face:*{sides -a -b}");
  EXPECT_EQ(Outcome(flipped.Resolve(model.NameAt(kVertex, {4, 0}))), "FOUND vertex:a|c");
}

TEST(Names, TellARemovedCarrierFromAStranger) {
  const Model lens(Example("lens"));
  v1::Document edited = lens.revision().document();
  edited.mutable_arrangement()->mutable_carriers()->RemoveLast();
  const Model after(Model(edited, lens.revision().document()).revision().document());
  const v1::Resolution removed = after.Resolve(lens.NameAt(kEdge, {3, 1}));
  EXPECT_EQ(Outcome(removed), "DELETED");
  EXPECT_EQ(removed.message(), "\"cut\" was removed");
  EXPECT_EQ(Outcome(after.Resolve("edge:stranger{whole}")), "UNKNOWN");
}

TEST(Names, OfEssentialEntitiesIgnoreInessentialOnes) {
  v1::Document document = Example("lens");
  document.MergeFrom(Parse(
      "{'arrangement': {'carriers': [{'id': 'x', 'circle': {'center': [-5, 1], 'radius': 1}}]}}"));
  const Model lens(Example("lens")), busier(document);
  EXPECT_GT(busier.catalog().size(), lens.catalog().size());
  for (const v1::Entity& entity : lens.Entities()) {
    if (!entity.selection().essential()) continue;
    EXPECT_EQ(Outcome(busier.Resolve(entity.name())), "FOUND " + entity.name());
  }
}

// A plane along a rod meets it in two lines, which a half turn exchanges.
v1::Document Rod(const std::string& directed) {
  return Arrangement(3, R"({'id': 'p', 'plane': {'origin': [0, 0, 't'], 'normal': [0, 0, 1]}},
    {'id': 'c', 'cylinder': {'origin': [0, 0, 0], 'axis': [1, 0, 0], 'radius': 5}, 'directed': )" +
                            directed + "}");
}

TEST(Ingredients, AnAxisOrASeparatorBreaksASymmetry) {
  EXPECT_THAT(Model(Rod("false")).Classes(kEdge), ElementsAre("c|p 2"));
  const Model separated(
      Named(Rod("false"), "'separators': [{'id': 'm', 'plane': {'named': 'XZ'}}]"));
  for (const Model& model : {Model(Rod("true")), separated}) {
    EXPECT_THAT(model.revision().symmetric_classes(), IsEmpty());
    const v1::Resolution moved = model.With({{"t", 3}}).Resolve(model.NameAt(kEdge, {0, 5, 0}));
    ASSERT_EQ(moved.status(), v1::Resolution::FOUND);
    EXPECT_LT(Distance(moved.entities(0), {0, 4, 3}), 1e-6);
  }
  EXPECT_EQ(Model(Rod("false")).Resolve(separated.NameAt(kEdge, {0, 5, 0})).status(),
            v1::Resolution::AMBIGUOUS);
}

TEST(Ingredients, TheDocumentsOrderDecides) {
  const v1::Document chord = Arrangement(2, R"(
    {'id': 'c', 'circle': {'center': [0, 0], 'radius': 3}},
    {'id': 'l', 'line': {'origin': [0, 0], 'direction': [1, 0]}})");
  const auto name = [&](const Strings& order) {
    return Model(Ordered(chord, order)).NameAt(kVertex, {3, 0});
  };
  EXPECT_EQ(name({"adjacency"}), "vertex:c|l{alike 2}");
  EXPECT_EQ(name({"local_ordering", "ordered_adjacency"}), "vertex:c|l{-, nth l 2/2}");
  EXPECT_EQ(name({"ordered_adjacency", "local_ordering"}), "vertex:c|l{-}");
}

TEST(Ingredients, ContainmentTellsTheInnerLoopFromTheOuter) {
  const v1::Document loops =
      Arrangement(2, "", R"('complex': {'carriers': [{'id': 'q'}], 'entities': [
    {'kind': 'FACE', 'role': 'AUXILIARY', 'unbounded': true, 'boundary': [{'entity': 4}]},
    {'kind': 'FACE', 'role': 'AUXILIARY', 'boundary': [{'entity': 4}, {'entity': 5}]},
    {'kind': 'FACE', 'role': 'AUXILIARY', 'boundary': [{'entity': 5}]},
    {'kind': 'EDGE', 'carriers': ['q']}, {'kind': 'EDGE', 'carriers': ['q']}]})");
  EXPECT_THAT(Model(Ordered(loops, {"adjacency"})).Classes(kEdge), ElementsAre("q 2"));
  EXPECT_EQ(Model(loops).catalog().Entity(5).name(), "edge:q{whole, inside edge:q}");
}

TEST(Names, ASymmetricNameIsNotFoundOnASurvivor) {
  const v1::Resolution resolution = Model(Example("lens")).Resolve("vertex:a|b{+, alike 2}");
  EXPECT_EQ(Outcome(resolution), "AMBIGUOUS vertex:a|b{+}");
  EXPECT_THAT(resolution.message(), HasSubstr("now fits 1"));
}

TEST(Names, ThatAreGarbledAreUnknown) {
  std::string deep, wide = "vertex:a|b{+";
  for (int i = 0; i < 2000; ++i) {
    deep += "vertex:a|b{by ";
    wide += ", +";
  }
  const Model lens(Example("lens"));
  for (const std::string& text :
       Strings{"", "vertex", "vertex:", "cell:*", "vertex:a|b{", "vertex:a|b{}", "vertex:a|b{+}}",
               "vertex:a|b{what}", "vertex:a|b{alike 2, +}", "face:block.end", deep, wide + "}",
               "vertex:" + std::string(1 << 20, 'a')}) {
    EXPECT_EQ(Outcome(lens.Resolve(text)), "UNKNOWN") << text.substr(0, 40);
  }
}

TEST(Names, ThatAreDamagedAtRandomGetAReason) {
  const Model model(Example("lens"));
  const std::vector<v1::Entity> entities = model.Entities();
  const std::string bytes = "{}|:, +-#*/ab1";
  std::mt19937 random(1);
  for (int i = 0; i < 5000; ++i) {
    std::string name = entities[random() % entities.size()].name();
    const size_t place = random() % name.size(), cut = random() % 3;
    name.replace(place, cut, 1, bytes[random() % bytes.size()]);
    const v1::Resolution resolution = model.Resolve(name);
    EXPECT_THAT(resolution.message(), testing::Not(IsEmpty())) << name;
    const bool is_lost = resolution.status() == v1::Resolution::DELETED ||
                         resolution.status() == v1::Resolution::UNKNOWN;
    EXPECT_EQ(resolution.entities().empty(), is_lost) << name;
  }
}

}  // namespace
}  // namespace toponym::arrangement_test
