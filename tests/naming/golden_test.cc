// Names and documents that users may have stored. Each line of a .names file is a centroid and the
// name that version 1 gave to the entity there.
#include <fstream>
#include <sstream>

#include <gtest/gtest.h>

#include "tests/support/built_part.h"

namespace toponym::test {
namespace {

std::string Read(const std::string& file) {
  std::ostringstream text;
  text << std::ifstream("tests/naming/golden/" + file).rdbuf();
  return text.str();
}

class Golden : public testing::TestWithParam<std::string> {};

TEST_P(Golden, NamesAreGivenAndResolvedAsTheyWere) {
  const BuiltPart part(Read(GetParam() + ".json"), {{"rod.step", Read("rod.step")}});
  std::istringstream lines(Read(GetParam() + ".names"));
  int count = 0;
  naming::Vec3 centroid;
  for (std::string name;
       std::getline(lines >> centroid.x >> centroid.y >> centroid.z >> std::ws, name); ++count) {
    const v1::Resolution resolution = part.Resolve(name);
    ASSERT_EQ(resolution.status(), v1::Resolution::FOUND) << name;
    const v1::Entity& entity = resolution.entities(0);
    EXPECT_EQ(entity.name(), name);
    EXPECT_LT(Distance({entity.centroid(0), entity.centroid(1), entity.centroid(2)}, centroid),
              2e-3)
        << name;
  }
  EXPECT_EQ(count, part.catalog().size());
}

INSTANTIATE_TEST_SUITE_P(, Golden,
                         testing::Values("blends", "chamfer", "circular_pattern", "disc", "draft",
                                         "flush", "helix", "hole", "imported", "linear_pattern",
                                         "loft", "mirror", "primitive", "rectangular_pattern",
                                         "revolve", "shell", "slots", "sweep"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace toponym::test
