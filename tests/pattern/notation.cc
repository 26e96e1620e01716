#include "tests/pattern/notation.h"

#include <fstream>
#include <iterator>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/substitute.h>
#include <gmock/gmock.h>

#include "modeling/sets.h"

namespace toponym::test {

using absl::Substitute;

std::string Pattern(const std::string& id, const std::string& kind, const std::string& seed,
                    const std::string& fields) {
  const std::string what = seed.empty() ? R"("wholePart": true)"
                                        : Substitute(R"("features": ["$0"])",
                                                     absl::StrReplaceAll(seed, {{" ", "\", \""}}));
  return Substitute(R"({"id": "$0", "$1": {$2, $3}})", id, kind, what, fields);
}

std::string Row(const std::string& id, const std::string& seed, const Scalar& spacing,
                const Scalar& count) {
  return Pattern(id, "linearPattern", seed,
                 Substitute(R"("direction": [1, 0, 0], "spacing": $0, "count": $1)", spacing.json,
                            count.json));
}

std::string Ring(const std::string& id, const std::string& seed, const Scalar& count,
                 const std::string& fields) {
  return Pattern(
      id, "circularPattern", seed,
      absl::StrCat(kAboutZ, R"(, "count": )", count.json, fields.empty() ? "" : ", ", fields));
}

std::string Mirror(const std::string& id, const std::string& seed, const std::string& plane) {
  return Pattern(id, "mirror", seed, R"("plane": )" + plane);
}

std::string Primitive(const std::string& id, const std::string& fields) {
  return Substitute(R"({"id": "$0", "primitive": {$1}})", id, fields);
}

BuiltPart Example(const std::string& name) {
  std::ifstream file("examples/features/" + name + ".json");
  return BuiltPart(std::string(std::istreambuf_iterator<char>(file), {}));
}

void ExpectSound(const BuiltPart& part, double volume) {
  for (const v1::FeatureResult& result : part.revision().features()) {
    EXPECT_EQ(result.status(), v1::FeatureResult::OK) << result.id() << ": " << result.message();
  }
  EXPECT_NEAR(part.revision().volume(), volume, 1e-6 * volume);
  EXPECT_THAT(part.Astray(), testing::IsEmpty());
}

std::string Verdict(const BuiltPart& part, const std::string& feature) {
  const v1::FeatureResult& result = part.Feature(feature);
  return absl::StrCat(v1::FeatureResult::Status_Name(result.status()), ": ", result.message());
}

v1::Resolution ResolveReference(const BuiltPart& part, const std::string& json) {
  v1::Reference reference;
  ParseJson(json, reference);
  return modeling::ResolveSet(reference, part.catalog(), "references[0]").value();
}

}  // namespace toponym::test
