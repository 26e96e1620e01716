// Short forms for patterns, and checks that the tests here share.
#ifndef TOPONYM_TESTS_PATTERN_NOTATION_H_
#define TOPONYM_TESTS_PATTERN_NOTATION_H_

#include <numbers>
#include <string>
#include <vector>

#include "tests/support/built_part.h"

namespace toponym::test {

inline constexpr double kPi = std::numbers::pi;

// `seed` is ids with spaces between, or empty for the whole part.
std::string Pattern(const std::string& id, const std::string& kind, const std::string& seed,
                    const std::string& fields);
// Along X.
std::string Row(const std::string& id, const std::string& seed, const Scalar& spacing,
                const Scalar& count);
// About Z.
std::string Ring(const std::string& id, const std::string& seed, const Scalar& count,
                 const std::string& fields = "");
std::string Mirror(const std::string& id, const std::string& seed, const std::string& plane);
std::string Primitive(const std::string& id, const std::string& fields);

// examples/features/NAME.json.
BuiltPart Example(const std::string& name);

// Every feature is OK, the volume is as given, and every name leads back to its entity.
void ExpectSound(const BuiltPart& part, double volume);

// The feature's status and message: "FAILED: its spacing is zero".
std::string Verdict(const BuiltPart& part, const std::string& feature);

v1::Resolution ResolveReference(const BuiltPart& part, const std::string& json);

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_PATTERN_NOTATION_H_
