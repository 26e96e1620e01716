#include "modeling/expression.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <span>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

constexpr int kDeepestNesting = 100;
constexpr std::array<std::string_view, 5> kUnary = {"sqrt", "sin", "cos", "tan", "abs"};
constexpr std::array<std::string_view, 2> kVariadic = {"min", "max"};

bool StartsWord(char c) { return absl::ascii_isalpha(c) || c == '_' || !absl::ascii_isascii(c); }
bool IsInWord(char c) { return StartsWord(c) || absl::ascii_isdigit(c); }

// Exact at right angles, so that a turned sketch meets the faces that it should.
double Sine(double degrees) {
  const double turn = std::remainder(degrees, 360);
  return std::abs(turn) == 180 ? 0 : std::sin(turn / 180 * std::numbers::pi);
}

absl::StatusOr<double> Divide(double a, double b, const char* fault) {
  if (b == 0) return absl::FailedPreconditionError(fault);
  return a / b;
}

absl::StatusOr<double> Apply(std::string_view name, std::span<const double> x) {
  if (name == "+") return x[0] + x[1];
  if (name == "-") return x.size() == 1 ? -x[0] : x[0] - x[1];
  if (name == "*") return x[0] * x[1];
  if (name == "/") return Divide(x[0], x[1], "division by zero");
  if (name == "^") return std::pow(x[0], x[1]);
  if (name == "sin") return Sine(x[0]);
  if (name == "cos") return Sine(x[0] + 90);
  if (name == "tan") return Divide(Sine(x[0]), Sine(x[0] + 90), "the tangent of a right angle");
  if (name == "abs") return std::abs(x[0]);
  if (name == "min") return std::ranges::min(x);
  if (name == "max") return std::ranges::max(x);
  if (x[0] < 0) return absl::FailedPreconditionError("the square root of a negative number");
  return std::sqrt(x[0]);
}

}  // namespace

// sum = product {("+" | "-") product}     signed = {"+" | "-"} atom ["^" signed]
// product = signed {("*" | "/") signed}   atom = number | word ["(" sum {"," sum} ")"] | "(" sum
// ")"
class Expression::Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  absl::StatusOr<Expression> Parse() {
    RETURN_IF_ERROR(Sum());
    if (Peek() != '\0' || at_ < text_.size()) return Expected("an operator");
    return std::move(result_);
  }

 private:
  absl::Status Sum() { return Chain("+-", &Parser::Product); }
  absl::Status Product() { return Chain("*/", &Parser::Signed); }

  absl::Status Chain(std::string_view operators, absl::Status (Parser::*operand)()) {
    RETURN_IF_ERROR((this->*operand)());
    while (naming::Contains(operators, Peek())) {
      const char sign = text_[at_++];
      RETURN_IF_ERROR((this->*operand)());
      Call(std::string(1, sign), 2);
    }
    return absl::OkStatus();
  }

  absl::Status Signed() {
    if (++depth_ > kDeepestNesting) return absl::InvalidArgumentError("it is nested too deeply");
    if (Take('-')) {
      RETURN_IF_ERROR(Signed());
      Call("-", 1);
    } else if (Take('+')) {
      RETURN_IF_ERROR(Signed());
    } else {
      RETURN_IF_ERROR(Atom());
      if (Take('^')) {
        RETURN_IF_ERROR(Signed());
        Call("^", 2);
      }
    }
    --depth_;
    return absl::OkStatus();
  }

  absl::Status Atom() {
    if (Take('(')) {
      RETURN_IF_ERROR(Sum());
      return Take(')') ? absl::OkStatus() : Expected("\")\"");
    }
    if (StartsWord(Peek())) return Word();
    double number = 0;
    const auto [end, error] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), number);
    if (error == std::errc::result_out_of_range) return Expected("a number within range");
    if (error != std::errc()) return Expected("a number, a parameter or \"(\"");
    at_ = end - text_.data();
    result_.steps_.push_back({Step::Kind::kNumber, number});
    return absl::OkStatus();
  }

  absl::Status Word() {
    const size_t start = at_;
    while (at_ < text_.size() && IsInWord(text_[at_])) ++at_;
    std::string word(text_.substr(start, at_ - start));
    if (Take('(')) return Function(word);
    result_.steps_.push_back(word == "pi" ? Step{Step::Kind::kNumber, std::numbers::pi}
                                          : Step{Step::Kind::kVariable, 0, std::move(word)});
    return absl::OkStatus();
  }

  absl::Status Function(const std::string& name) {
    const bool is_unary = naming::Contains(kUnary, name);
    if (!is_unary && !naming::Contains(kVariadic, name)) {
      return absl::InvalidArgumentError(absl::StrCat(
          "there is no function \"", name, "\"; there are sqrt, sin, cos, tan, min, max and abs"));
    }
    int arguments = 0;
    do {
      RETURN_IF_ERROR(Sum());
      ++arguments;
    } while (Take(','));
    if (!Take(')')) return Expected("\")\"");
    if (is_unary != (arguments == 1)) {
      return absl::InvalidArgumentError(
          absl::StrCat(name, " takes ", is_unary ? "one argument" : "two or more arguments"));
    }
    Call(name, arguments);
    return absl::OkStatus();
  }

  void Call(const std::string& name, int arguments) {
    result_.steps_.push_back({Step::Kind::kFunction, 0, name, arguments});
  }

  char Peek() {
    while (at_ < text_.size() && absl::ascii_isspace(text_[at_])) ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool Take(char c) {
    if (Peek() != c) return false;
    ++at_;
    return true;
  }

  absl::Status Expected(const char* what) const {
    if (at_ == text_.size()) {
      return absl::InvalidArgumentError(absl::StrCat("expected ", what, " at the end"));
    }
    const auto starts_character = [](char c) { return (c & 0xC0) != 0x80; };
    return absl::InvalidArgumentError(
        absl::StrCat("expected ", what, " at character ",
                     std::ranges::count_if(text_.substr(0, at_), starts_character) + 1));
  }

  std::string_view text_;
  size_t at_ = 0;
  int depth_ = 0;
  Expression result_;
};

absl::StatusOr<Expression> Expression::Parse(std::string_view text) { return Parser(text).Parse(); }

bool Expression::IsVariable(std::string_view name) {
  return !name.empty() && StartsWord(name.front()) && std::ranges::all_of(name, IsInWord) &&
         name != "pi";
}

std::vector<std::string> Expression::Variables() const {
  std::vector<std::string> variables;
  for (const Step& step : steps_) {
    if (step.kind == Step::Kind::kVariable) variables.push_back(step.name);
  }
  return variables;
}

absl::StatusOr<double> Expression::Evaluate(const Lookup& lookup) const {
  std::vector<double> stack;
  for (const Step& step : steps_) {
    double value = step.number;
    if (step.kind == Step::Kind::kVariable) {
      ASSIGN_OR_RETURN(value, lookup(step.name));
    } else if (step.kind == Step::Kind::kFunction) {
      ASSIGN_OR_RETURN(value, Apply(step.name, std::span(stack).last(step.arguments)));
      stack.resize(stack.size() - step.arguments);
    }
    if (!std::isfinite(value)) return absl::FailedPreconditionError("no finite result");
    stack.push_back(value);
  }
  return stack.back();
}

}  // namespace toponym::modeling
