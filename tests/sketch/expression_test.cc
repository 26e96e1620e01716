#include "modeling/expression.h"

#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

namespace toponym::modeling {
namespace {

using testing::HasSubstr;

// Every parameter is 4.
absl::StatusOr<double> Evaluate(const std::string& text) {
  const absl::StatusOr<Expression> expression = Expression::Parse(text);
  if (!expression.ok()) return expression.status();
  return expression->Evaluate([](const std::string&) { return 4.0; });
}

void ExpectValues(const std::vector<std::pair<std::string, double>>& cases) {
  for (const auto& [text, value] : cases)
    EXPECT_NEAR(Evaluate(text).value_or(-999), value, 1e-12) << text;
}

std::string Fault(const std::string& text) {
  return std::string{Evaluate(text).status().message()};
}

TEST(Expression, ConvertsUnits) {
  ExpectValues({{"0.25 in", 6.35},
                {"2cm + 1 mm", 21},
                {"30 deg", 30},
                {"-30°", -30},
                {"(pi/2) rad", 90},
                {"m * 1 m", 4000},
                {"3/8 in", 9.525},
                {"1 + 1/2 in", 13.7},
                {"1 in / 2", 12.7},
                {"1 ft / 6 in", 2},
                {"w / 2 / 1 cm", 0.2},
                {"1e3um", 1}});
  EXPECT_THAT(Fault("3 yd"), HasSubstr("an operator or a unit at character 3"));
}

TEST(Expression, HasFunctionsInDegrees) {
  ExpectValues({{"asin(0.5) + acos(0.5)", 90},
                {"atan(1)", 45},
                {"atan2(1, -1)", 135},
                {"hypot(3, w, 12)", 13},
                {"floor(-1.5)", -2},
                {"ceil(1.2)", 2},
                {"round(2.5)", 3},
                {"trunc(-1.5)", -1},
                {"mod(7, w) + 9 % w", 4},
                {"log(exp(2))", 2},
                {"log10(pow(10, w))", 4}});
  EXPECT_THAT(Fault("asin(2)"), HasSubstr("no angle"));
  EXPECT_THAT(Fault("log(0)"), HasSubstr("not positive"));
  EXPECT_THAT(Fault("atan2(1)"), HasSubstr("two arguments"));
}

TEST(Expression, WorksOutOnlyTheChosenValue) {
  ExpectValues({{"w != 4 ? 1/(w - 4) : 7", 7},
                {"w >= 4 ? 1 : 1/0", 1},
                {"w < 2 ? 1 : w <= 4 ? 2 : 3", 2},
                {"1 + (w == 4 ? w > 9 ? 1 : 2 : 3)", 3}});
  EXPECT_THAT(Fault("w ? 1"), HasSubstr("expected \":\""));
  std::string deep;
  for (int i = 0; i < 500; ++i) deep += "1 ? 1 : ";
  EXPECT_THAT(Fault(deep + "1"), HasSubstr("nested too deeply"));
}

}  // namespace
}  // namespace toponym::modeling
