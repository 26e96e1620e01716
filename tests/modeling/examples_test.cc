// The examples of limits and datums, and that no kind of feature is without one. Each of the others
// is checked beside the tests of its feature.

#include <cmath>
#include <filesystem>
#include <set>

#include "tests/modeling/forming_support.h"

namespace toponym::test::forming {
namespace {

namespace fs = std::filesystem;

std::string TextOf(const fs::path& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST(Examples, OfLimits) {
  // Two decks and two posts. The shaft goes through the floor, and 3 into the roof.
  const BuiltPart part = Example("limits");
  EXPECT_TRUE(Builds(part, 12000 + 2 * 9 * pi * 20 - 80 * (5 + 3)));
  EXPECT_TRUE(Builds(part.With("gap", 7), 12000 + 2 * 9 * pi * 7 - 80 * (5 + 3)));
}

TEST(Examples, OfDatums) {
  const BuiltPart part = Example("datums");
  EXPECT_TRUE(Builds(part, 48000 - 9 * pi * 20 / std::cos(pi / 6) + 200));
  EXPECT_TRUE(part.With("w", 80).Contains({78, 32, 22}));
}

TEST(Examples, OfAnImport) {
  const BuiltPart part(TextOf("examples/features/import_step.json"),
                       {{"pin.step", TextOf("examples/features/pin.step")}});
  EXPECT_TRUE(Builds(part, 25 * pi * 20 - pi * (5 - 1.0 / 3)));
}

TEST(Examples, ShowEveryKindOfFeature) {
  std::set<int> shown;
  for (const auto& entry : fs::directory_iterator("examples/features")) {
    const fs::path& file = entry.path();
    if (file.extension() != ".json") continue;
    v1::Document document;
    ParseJson(TextOf(file), document);
    for (const v1::Feature& feature : document.features()) shown.insert(feature.kind_case());
  }
  const google::protobuf::OneofDescriptor& kinds = *v1::Feature::descriptor()->oneof_decl(0);
  for (int i = 0; i < kinds.field_count(); ++i) {
    EXPECT_TRUE(shown.contains(kinds.field(i)->number())) << kinds.field(i)->name();
  }
}

}  // namespace
}  // namespace toponym::test::forming
