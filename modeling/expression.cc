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
constexpr double kRadian = 180 / std::numbers::pi;

struct Unit {
  std::string_view name;
  double factor;
};

constexpr auto kUnits = std::to_array<Unit>({{"mm", 1},
                                             {"cm", 10},
                                             {"m", 1000},
                                             {"um", 1e-3},
                                             {"µm", 1e-3},
                                             {"in", 25.4},
                                             {"ft", 304.8},
                                             {"thou", 0.0254},
                                             {"mil", 0.0254},
                                             {"deg", 1},
                                             {"°", 1},
                                             {"rad", kRadian}});

bool StartsWord(char c) { return absl::ascii_isalpha(c) || c == '_' || !absl::ascii_isascii(c); }
bool IsInWord(char c) { return StartsWord(c) || absl::ascii_isdigit(c); }

// Exact at right angles, so that a turned sketch meets the faces that it should.
double Sine(double degrees) {
  const double turn = std::remainder(degrees, 360);
  return std::abs(turn) == 180 ? 0 : std::sin(turn / 180 * std::numbers::pi);
}

using Values = std::span<const double>;
using Result = absl::StatusOr<double>;

Result Unless(bool is_wrong, const char* fault, double value) {
  if (is_wrong) return absl::FailedPreconditionError(fault);
  return value;
}

Result Divide(double a, double b, const char* fault = "division by zero") {
  if (b == 0) return absl::FailedPreconditionError(fault);
  return a / b;
}

Result Remainder(Values x) { return Unless(x[1] == 0, "division by zero", std::fmod(x[0], x[1])); }
Result Power(Values x) { return std::pow(x[0], x[1]); }

Result Hypotenuse(Values x) {
  double length = 0;
  for (const double side : x) length = std::hypot(length, side);
  return length;
}

constexpr int kTwoOrMore = 0;
constexpr const char* kNoAngle = "no angle has such a sine or cosine";
constexpr const char* kNoLogarithm = "the logarithm of a number that is not positive";

struct Function {
  std::string_view name;
  int arguments;
  Result (*apply)(Values x);
};

constexpr auto kFunctions = std::to_array<Function>({
    {"+", 2, [](Values x) -> Result { return x[0] + x[1]; }},
    {"-", 2, [](Values x) -> Result { return x.size() == 1 ? -x[0] : x[0] - x[1]; }},
    {"*", 2, [](Values x) -> Result { return x[0] * x[1]; }},
    {"/", 2, [](Values x) { return Divide(x[0], x[1]); }},
    {"%", 2, Remainder},
    {"^", 2, Power},
    {"<", 2, [](Values x) -> Result { return x[0] < x[1] ? 1 : 0; }},
    {">", 2, [](Values x) -> Result { return x[0] > x[1] ? 1 : 0; }},
    {"<=", 2, [](Values x) -> Result { return x[0] <= x[1] ? 1 : 0; }},
    {">=", 2, [](Values x) -> Result { return x[0] >= x[1] ? 1 : 0; }},
    {"==", 2, [](Values x) -> Result { return x[0] == x[1] ? 1 : 0; }},
    {"!=", 2, [](Values x) -> Result { return x[0] != x[1] ? 1 : 0; }},
    {"sqrt", 1,
     [](Values x) {
       return Unless(x[0] < 0, "the square root of a negative number", std::sqrt(x[0]));
     }},
    {"sin", 1, [](Values x) -> Result { return Sine(x[0]); }},
    {"cos", 1, [](Values x) -> Result { return Sine(x[0] + 90); }},
    {"tan", 1,
     [](Values x) { return Divide(Sine(x[0]), Sine(x[0] + 90), "the tangent of a right angle"); }},
    {"asin", 1,
     [](Values x) { return Unless(std::abs(x[0]) > 1, kNoAngle, kRadian * std::asin(x[0])); }},
    {"acos", 1,
     [](Values x) { return Unless(std::abs(x[0]) > 1, kNoAngle, kRadian * std::acos(x[0])); }},
    {"atan", 1, [](Values x) -> Result { return kRadian * std::atan(x[0]); }},
    {"atan2", 2, [](Values x) -> Result { return kRadian * std::atan2(x[0], x[1]); }},
    {"abs", 1, [](Values x) -> Result { return std::abs(x[0]); }},
    {"min", kTwoOrMore, [](Values x) -> Result { return std::ranges::min(x); }},
    {"max", kTwoOrMore, [](Values x) -> Result { return std::ranges::max(x); }},
    {"hypot", kTwoOrMore, Hypotenuse},
    {"floor", 1, [](Values x) -> Result { return std::floor(x[0]); }},
    {"ceil", 1, [](Values x) -> Result { return std::ceil(x[0]); }},
    {"round", 1, [](Values x) -> Result { return std::round(x[0]); }},
    {"trunc", 1, [](Values x) -> Result { return std::trunc(x[0]); }},
    {"mod", 2, Remainder},
    {"pow", 2, Power},
    {"exp", 1, [](Values x) -> Result { return std::exp(x[0]); }},
    {"log", 1, [](Values x) { return Unless(x[0] <= 0, kNoLogarithm, std::log(x[0])); }},
    {"log10", 1, [](Values x) { return Unless(x[0] <= 0, kNoLogarithm, std::log10(x[0])); }},
});

// Null if there is none.
template <typename Row, size_t kCount>
const Row* Find(const std::array<Row, kCount>& table, std::string_view name) {
  const auto row = std::ranges::find(table, name, &Row::name);
  return row == table.end() ? nullptr : &*row;
}

absl::Status NoFunction(const std::string& name) {
  std::string known;
  for (const Function& function : kFunctions) {
    if (StartsWord(function.name.front()))
      known.append(known.empty() ? "" : ", ").append(function.name);
  }
  return absl::InvalidArgumentError(
      absl::StrCat("there is no function \"", name, "\"; there are ", known));
}

}  // namespace

//   choice  = sum [comparison sum] ["?" choice ":" choice]
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/" | "%") signed}
//   signed  = {"+" | "-"} atom ["^" signed]
//   atom    = number [["/" number] unit] | "(" choice ")" [unit]
//           | word ["(" choice {"," choice} ")"]
class Expression::Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  absl::StatusOr<Expression> Parse() {
    RETURN_IF_ERROR(Choice());
    if (Peek() != '\0' || at_ < text_.size()) return Expected("an operator");
    return std::move(result_);
  }

 private:
  absl::Status Choice() {
    RETURN_IF_ERROR(Comparison());
    if (!Take('?')) return absl::OkStatus();
    // Only the chosen value is worked out, so that a condition can guard a division.
    ++depth_;
    const size_t to_second = Jump(Step::Kind::kJumpIfZero);
    RETURN_IF_ERROR(Choice());
    if (!Take(':')) return Expected("\":\"");
    const size_t to_end = Jump(Step::Kind::kJump);
    result_.steps_[to_second].target = result_.steps_.size();
    RETURN_IF_ERROR(Choice());
    result_.steps_[to_end].target = result_.steps_.size();
    --depth_;
    return absl::OkStatus();
  }

  absl::Status Comparison() {
    RETURN_IF_ERROR(Sum());
    Peek();
    for (const std::string_view sign : {"<=", ">=", "==", "!=", "<", ">"}) {
      if (!text_.substr(at_).starts_with(sign)) continue;
      at_ += sign.size();
      RETURN_IF_ERROR(Sum());
      Call(std::string(sign), 2);
      break;
    }
    return absl::OkStatus();
  }

  absl::Status Sum() { return Chain("+-", &Parser::Product); }
  absl::Status Product() { return Chain("*/%", &Parser::Signed); }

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
    if (StartsWord(Peek())) return Word();
    if (Take('(')) {
      RETURN_IF_ERROR(Choice());
      if (!Take(')')) return Expected("\")\"");
    } else {
      const size_t last = text_.substr(0, at_).find_last_not_of(" \t\n\r+-");
      const bool is_bound =
          last != std::string_view::npos && (text_[last] == '/' || text_[last] == '^');
      RETURN_IF_ERROR(Number());
      if (!is_bound) Fraction();
    }
    if (!StartsWord(Peek())) return absl::OkStatus();
    const Unit* unit = Find(kUnits, NextWord());
    if (unit == nullptr) return Expected("an operator or a unit");
    at_ += unit->name.size();
    result_.steps_.push_back({Step::Kind::kNumber, unit->factor});
    Call("*", 2);
    return absl::OkStatus();
  }

  absl::Status Number() {
    Peek();
    double number = 0;
    const auto [end, error] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), number);
    if (error == std::errc::result_out_of_range) return Expected("a number within range");
    if (error != std::errc()) return Expected("a number, a parameter or \"(\"");
    at_ = end - text_.data();
    result_.steps_.push_back({Step::Kind::kNumber, number});
    return absl::OkStatus();
  }

  // "3/8 in" is a fraction of an inch, not 3 over 8 inches.
  void Fraction() {
    const size_t start = at_, steps = result_.steps_.size();
    if (Take('/') && absl::ascii_isdigit(Peek()) && Number().ok() && StartsWord(Peek())) {
      Call("/", 2);
      return;
    }
    at_ = start;
    result_.steps_.resize(steps);
  }

  std::string_view NextWord() const {
    size_t end = at_;
    while (end < text_.size() && IsInWord(text_[end])) ++end;
    return text_.substr(at_, end - at_);
  }

  absl::Status Word() {
    std::string word(NextWord());
    at_ += word.size();
    if (Take('(')) return Arguments(word);
    result_.steps_.push_back(word == "pi" ? Step{Step::Kind::kNumber, std::numbers::pi}
                                          : Step{Step::Kind::kVariable, 0, std::move(word)});
    return absl::OkStatus();
  }

  absl::Status Arguments(const std::string& name) {
    const Function* function = Find(kFunctions, name);
    if (function == nullptr) return NoFunction(name);
    int count = 0;
    do {
      RETURN_IF_ERROR(Choice());
      ++count;
    } while (Take(','));
    if (!Take(')')) return Expected("\")\"");
    if (function->arguments == kTwoOrMore ? count < 2 : count != function->arguments) {
      constexpr std::array kCounts = {"two or more arguments", "one argument", "two arguments"};
      return absl::InvalidArgumentError(
          absl::StrCat(name, " takes ", kCounts[function->arguments]));
    }
    Call(name, count);
    return absl::OkStatus();
  }

  size_t Jump(Step::Kind kind) {
    result_.steps_.push_back({kind});
    return result_.steps_.size() - 1;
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
  for (size_t next = 0; next < steps_.size();) {
    const Step& step = steps_[next++];
    if (step.kind == Step::Kind::kJump) {
      next = step.target;
      continue;
    }
    if (step.kind == Step::Kind::kJumpIfZero) {
      if (stack.back() == 0) next = step.target;
      stack.pop_back();
      continue;
    }
    double value = step.number;
    if (step.kind == Step::Kind::kVariable) {
      ASSIGN_OR_RETURN(value, lookup(step.name));
    } else if (step.kind == Step::Kind::kFunction) {
      ASSIGN_OR_RETURN(value,
                       Find(kFunctions, step.name)->apply(std::span(stack).last(step.arguments)));
      stack.resize(stack.size() - step.arguments);
    }
    if (!std::isfinite(value)) return absl::FailedPreconditionError("no finite result");
    stack.push_back(value);
  }
  return stack.back();
}

}  // namespace toponym::modeling
