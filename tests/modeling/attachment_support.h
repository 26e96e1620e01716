// The notation and the checks that the tests of limits and datums share.
#ifndef TOPONYM_TESTS_MODELING_ATTACHMENT_SUPPORT_H_
#define TOPONYM_TESTS_MODELING_ATTACHMENT_SUPPORT_H_

#include <numbers>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "tests/support/built_part.h"

namespace toponym::test {

inline constexpr double kPi = std::numbers::pi;

inline constexpr char kNext[] = R"({"next": true})";
inline constexpr char kAll[] = R"({"all": true})";

inline std::string Field(const std::string& name, const std::string& json) {
  return "\"" + name + "\": " + json;
}

// An object with one field, and any `more`.
inline std::string Object(const std::string& name, const std::string& json,
                          const std::string& more = "") {
  return "{" + Field(name, json) + (more.empty() ? "" : ", ") + more + "}";
}

inline std::string FaceAt(const Scalar& x, const Scalar& y, const Scalar& z) {
  return OnFace(At(x, y, z));
}

inline std::string To(const std::string& limit) { return Field("to", limit); }

inline std::string FromTo(const std::string& from, const std::string& to) {
  return Field("from", from) + ", " + To(to);
}

inline std::string FeatureOf(const std::string& id, const std::string& kind,
                             const std::string& json) {
  return Object("id", "\"" + id + "\"", Field(kind, json));
}

// Every feature is OK, and every name leads back to its entity.
inline void ExpectSound(const BuiltPart& part, double volume) {
  for (const v1::FeatureResult& feature : part.revision().features()) {
    EXPECT_EQ(feature.status(), v1::FeatureResult::OK) << feature.id() << ": " << feature.message();
  }
  EXPECT_NEAR(part.revision().volume(), volume, 1e-6 * volume);
  EXPECT_THAT(part.Astray(), testing::IsEmpty());
}

// Why the last feature has failed. Empty if it has not.
inline std::string LastFailure(const BuiltPart& part) {
  const v1::FeatureResult& last = *part.revision().features().rbegin();
  return last.status() == v1::FeatureResult::FAILED ? last.message() : "";
}

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_MODELING_ATTACHMENT_SUPPORT_H_
