// Arithmetic over named parameters: "w/2 - r", "10*sin(a)", "n > 2 ? 0.25 in : 5". Lengths are
// millimetres and angles degrees, and a unit converts to those.
#ifndef TOPONYM_MODELING_EXPRESSION_H_
#define TOPONYM_MODELING_EXPRESSION_H_

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace toponym::modeling {

class Expression {
 public:
  using Lookup = std::function<absl::StatusOr<double>(const std::string& variable)>;

  // INVALID_ARGUMENT says where the text goes wrong.
  static absl::StatusOr<Expression> Parse(std::string_view text);

  // Whether an expression can refer to a parameter by this name.
  static bool IsVariable(std::string_view name);

  // In the order of the text, with repeats.
  std::vector<std::string> Variables() const;

  // FAILED_PRECONDITION for a division by zero and the like. A result is always finite.
  absl::StatusOr<double> Evaluate(const Lookup& lookup) const;

 private:
  class Parser;

  struct Step {
    enum class Kind : std::uint8_t { kNumber, kVariable, kFunction, kJump, kJumpIfZero };

    Kind kind;
    double number = 0;
    // Of a variable, a function or an operator.
    std::string name;
    int arguments = 0;
    // Of a jump: the step that comes next.
    size_t target = 0;
  };

  // In postfix order.
  std::vector<Step> steps_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_EXPRESSION_H_
