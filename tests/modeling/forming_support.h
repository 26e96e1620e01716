// What the tests of sweeps, lofts, shells, drafts and chamfers share.
#ifndef TOPONYM_TESTS_MODELING_FORMING_SUPPORT_H_
#define TOPONYM_TESTS_MODELING_FORMING_SUPPORT_H_

#include <cmath>
#include <fstream>
#include <initializer_list>
#include <iterator>
#include <numbers>
#include <set>
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include "tests/support/built_part.h"

namespace toponym::test::forming {

using std::numbers::pi;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline std::string Feature(const std::string& id, const char* kind, const std::string& fields) {
  return absl::StrCat(R"({"id": ")", id, R"(", ")", kind, R"(": {)", fields, "}}");
}

inline std::string Sketch(const std::string& id, const std::string& plane,
                          const std::string& curves) {
  return Feature(id, "sketch",
                 absl::StrCat(R"("plane": )", plane, R"(, "curves": [)", curves.substr(1), "]"));
}

inline BuiltPart Example(const std::string& feature) {
  std::ifstream file("examples/features/" + feature + ".json");
  return BuiltPart(std::string(std::istreambuf_iterator<char>(file), {}));
}

// The messages of the features that are not simply built.
inline std::string Complaints(const BuiltPart& part) {
  std::string messages;
  for (const v1::FeatureResult& result : part.revision().features()) messages += result.message();
  return messages;
}

inline std::string Complaints(const std::vector<std::string>& features) {
  return Complaints(BuiltPart(Document("", features)));
}

// To g++, one feature in braces could as well be a part's document.
inline std::string Complaints(std::initializer_list<std::string> features) {
  return Complaints(std::vector(features));
}

inline std::set<std::string> NamesOf(const BuiltPart& part) {
  const std::vector<std::string> names = part.Names();
  return {names.begin(), names.end()};
}

// The kinds of surface that its faces are.
inline std::set<std::string> Surfaces(const BuiltPart& part) {
  std::set<std::string> kinds;
  for (const v1::Entity& entity : part.Entities()) {
    if (entity.kind() == v1::Entity::FACE)
      kinds.insert(v1::Entity::Geometry_Name(entity.geometry()));
  }
  return kinds;
}

// Every feature is built, the volume is this, and every name leads back to its entity.
inline testing::AssertionResult Builds(const BuiltPart& part, double volume) {
  if (!Complaints(part).empty()) return testing::AssertionFailure() << Complaints(part);
  if (std::abs(part.revision().volume() - volume) > 2e-6 * volume) {
    return testing::AssertionFailure()
           << "its volume is " << part.revision().volume() << ", not " << volume;
  }
  const std::vector<std::string> astray = part.Astray();
  if (!astray.empty()) return testing::AssertionFailure() << astray.front() << " goes astray";
  return testing::AssertionSuccess();
}

}  // namespace toponym::test::forming

#endif  // TOPONYM_TESTS_MODELING_FORMING_SUPPORT_H_
