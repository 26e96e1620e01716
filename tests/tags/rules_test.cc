// What holds of tags on any part: units, limits and conflicts.
#include <string>
#include <tuple>

#include <gtest/gtest.h>

#include "modeling/tags/conflict.h"
#include "modeling/tags/limits.h"
#include "modeling/tags/units.h"
#include "tests/support/built_part.h"

namespace toponym::modeling {
namespace {

Limits LimitsOfFit(double nominal, const std::string& fit, const std::string& unit = "mm") {
  v1::Dimension dimension;
  dimension.set_nominal(nominal);
  dimension.set_fit(fit);
  dimension.set_unit(unit);
  return LimitsOf(dimension);
}

TEST(TagLimits, FitsAreThoseOfIso286) {
  // The deviations are in micrometres.
  for (const auto& [size, fit, lower, upper] :
       {std::tuple(3, "H7", 0, 10), std::tuple(10, "H7", 0, 15), std::tuple(11, "H7", 0, 18),
        std::tuple(25, "g6", -20, -7), std::tuple(25, "F8", 20, 53), std::tuple(40, "k6", 2, 18),
        std::tuple(40, "p6", 26, 42), std::tuple(40, "K7", -18, 7), std::tuple(40, "N7", -33, -8),
        std::tuple(40, "P7", -42, -17), std::tuple(8, "P9", -51, -15), std::tuple(50, "js6", -8, 8),
        std::tuple(100, "d9", -207, -120), std::tuple(100, "h13", -540, 0),
        std::tuple(300, "M6", -41, -9)}) {
    const Limits limits = LimitsOfFit(size, fit);
    EXPECT_NEAR(limits.lower.value_or(0), size + 1e-3 * lower, 1e-9) << size << fit;
    EXPECT_NEAR(limits.upper.value_or(0), size + 1e-3 * upper, 1e-9) << size << fit;
  }
  EXPECT_NEAR(LimitsOfFit(1, "H7", "in").upper.value_or(0), 1 + 0.021 / 25.4, 1e-9);
}

TEST(TagLimits, AFitBeyondTheTablesHasNone) {
  for (const auto& [size, fit] :
       {std::tuple(40, "s6"), std::tuple(600, "H7"), std::tuple(9, "H4")}) {
    EXPECT_TRUE(IsToleranceClass(fit));
    EXPECT_FALSE(LimitsOfFit(size, fit).upper.has_value()) << size << fit;
  }
  for (const char* text : {"", "H", "7", "I7", "H19", "H7/g6"})
    EXPECT_FALSE(IsToleranceClass(text)) << text;
}

TEST(TagUnits, ConvertBothWays) {
  for (const auto& [value, unit, quantity, base] :
       {std::tuple(32.0, "µin", Quantity::kLength, 0.0008128),
        std::tuple(1.0, "rad", Quantity::kAngle, 57.2957795),
        std::tuple(10.0, "lbf", Quantity::kForce, 44.4822162),
        std::tuple(1.0, "ksi", Quantity::kPressure, 6.8947573),
        std::tuple(212.0, "°F", Quantity::kTemperature, 100.0),
        std::tuple(0.0, "K", Quantity::kTemperature, -273.15),
        std::tuple(2.0, "W/cm^2", Quantity::kHeatFlux, 20'000.0)}) {
    EXPECT_NEAR(ToBase(value, unit, quantity), base, 1e-7) << unit;
    EXPECT_NEAR(FromBase(base, unit, quantity), value, 1e-7) << unit;
  }
  // Millipascals are not megapascals.
  EXPECT_FALSE(SpellUnit("mPa", Quantity::kPressure, "unit").ok());
}

bool Conflict(const std::string& kind, const std::string& first, const std::string& second) {
  v1::Tag a, b;
  test::ParseJson("{\"" + kind + "\": {" + first + "}}", a);
  test::ParseJson("{\"" + kind + "\": {" + second + "}}", b);
  EXPECT_EQ(AreInConflict(a, b), AreInConflict(b, a));
  return AreInConflict(a, b);
}

TEST(TagConflicts, Tolerances) {
  const auto with = [](const std::string& other) {
    return Conflict("geometricTolerance", R"("type": "POSITION", "value": 0.254)", other);
  };
  EXPECT_TRUE(with(R"("type": "POSITION", "value": 0.2)"));
  EXPECT_TRUE(with(R"("type": "POSITION", "value": 0.254, "modifiers": ["LEAST_MATERIAL"])"));
  EXPECT_FALSE(with(R"("type": "POSITION", "value": 0.01, "unit": "in")"));
  EXPECT_FALSE(with(R"("type": "POSITION", "value": 0.2, "datums": [{"label": "A"}])"));
  EXPECT_FALSE(with(R"("type": "POSITION", "value": 0.2, "refines": "upper")"));
  EXPECT_FALSE(with(R"("type": "FLATNESS", "value": 0.2)"));
}

TEST(TagConflicts, BoundaryConditions) {
  const std::string kind = "boundaryCondition", force = R"("type": "FORCE")";
  const std::string warm = R"("type": "TEMPERATURE", "value": 100)";
  const std::string pressure = R"("type": "PRESSURE", "value": 1)";
  EXPECT_TRUE(Conflict(kind, R"("type": "FIXED")", force));
  EXPECT_TRUE(Conflict(kind, pressure, pressure));
  EXPECT_TRUE(Conflict(kind, warm, R"("type": "HEAT_FLUX", "value": 100)"));
  EXPECT_TRUE(Conflict(kind, warm, warm + R"(, "unit": "K")"));
  EXPECT_FALSE(Conflict(kind, warm, R"("type": "TEMPERATURE", "value": 212, "unit": "degF")"));
  EXPECT_FALSE(Conflict(kind, force, force));
  EXPECT_FALSE(Conflict(kind, warm, pressure));
}

TEST(TagConflicts, OtherKinds) {
  const std::string bore = R"("type": "DIAMETER", "nominal": 10, )";
  EXPECT_TRUE(Conflict("dimension", bore + R"("fit": "H7")", bore + R"("fit": "H8")"));
  EXPECT_FALSE(
      Conflict("dimension", bore + R"("fit": "H7")", bore + R"("plus": 0.015, "minus": 0)"));
  EXPECT_TRUE(Conflict("datum", R"("label": "A")", R"("label": "B")"));
  EXPECT_TRUE(Conflict("attributes", R"("paint": "red")", R"("paint": "blue")"));
  EXPECT_FALSE(Conflict("attributes", R"("paint": "red")", R"("primer": "grey")"));
}

}  // namespace
}  // namespace toponym::modeling
