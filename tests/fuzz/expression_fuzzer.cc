// Parses any bytes as an expression, and evaluates it.
#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "modeling/expression.h"
#include "naming/ranges.h"
#include "tests/fuzz/checks.h"

namespace toponym::fuzz {
namespace {

using modeling::Expression;

// Values at which functions and operators break down.
double ValueOf(const std::string& variable) {
  constexpr std::array kValues = {0.0, 1.0, -1.0, 0.5, 90.0, 1e308, -1e308, 5e-324};
  return kValues[static_cast<unsigned char>(variable.back()) % kValues.size()];
}

void RequireError(const absl::Status& status, absl::StatusCode code, std::string_view text) {
  Require(status.code() == code, "the error has the code that the header gives");
  RequireReadable(std::string{status.message()}, text);
}

void Check(std::string_view text) {
  const absl::StatusOr<Expression> expression = Expression::Parse(text);
  if (!expression.ok()) {
    return RequireError(expression.status(), absl::StatusCode::kInvalidArgument, text);
  }
  const std::vector<std::string> variables = expression->Variables();
  const absl::StatusOr<double> value = expression->Evaluate([&](const std::string& variable) {
    Require(naming::Contains(variables, variable), "only the listed variables are looked up");
    Require(Expression::IsVariable(variable), "a parameter can have the variable's name");
    return ValueOf(variable);
  });
  if (!value.ok()) return RequireError(value.status(), absl::StatusCode::kFailedPrecondition, text);
  Require(std::isfinite(*value), "a result is finite");
}

}  // namespace
}  // namespace toponym::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  toponym::fuzz::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
