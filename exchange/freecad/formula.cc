#include "exchange/freecad/formula.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include <absl/strings/ascii.h>

#include "exchange/freecad/scalars.h"
#include "modeling/errors.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using modeling::Failure;

constexpr size_t kLongestFormula = 4096;

constexpr auto kUnits = std::to_array<std::pair<std::string_view, double>>({
    {"nm", 1e-6},
    {"um", 1e-3},
    {"µm", 1e-3},
    {"mm", 1},
    {"cm", 10},
    {"dm", 100},
    {"m", 1e3},
    {"km", 1e6},
    {"mil", 0.0254},
    {"thou", 0.0254},
    {"in", 25.4},
    {"\"", 25.4},
    {"ft", 304.8},
    {"'", 304.8},
    {"yd", 914.4},
    {"deg", 1},
    {"°", 1},
    {"gon", 0.9},
    {"rad", 180 / std::numbers::pi},
});

bool IsLetter(char byte) {
  return absl::ascii_isalpha(byte) || byte == '_' || byte == '$' || !absl::ascii_isascii(byte);
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  absl::StatusOr<PropertyPath> Path() {
    PropertyPath path{.is_own = Take("."), .starts_with_label = rest_.starts_with("<<")};
    do {
      const std::string word = rest_.starts_with("<<") ? Label() : Word();
      if (word.empty()) return Failure("a name is missing in it");
      path.words.push_back(word);
      if (Take("#")) return Failure("it reads another file");
      const size_t close = rest_.find(']');
      if (rest_.starts_with('[') && close != std::string_view::npos) {
        path.words.push_back(TakeFirst(close + 1));
      }
    } while (Take("."));
    return path;
  }

  absl::StatusOr<std::string> Formula(const PathNamer& namer) {
    std::string text;
    while (!rest_.empty()) {
      ASSIGN_OR_RETURN(const std::string token, Token(namer, text));
      text += token;
    }
    return text;
  }

 private:
  bool Take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  std::string TakeFirst(size_t count) {
    std::string taken(rest_.substr(0, count));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void SkipSpaces() { TakeFirst(rest_.find_first_not_of(' ')); }

  // Without the signs that make a cell's address absolute.
  std::string Word() {
    const auto goes_on = [](char byte) { return IsLetter(byte) || absl::ascii_isdigit(byte); };
    std::string word = TakeFirst(std::ranges::find_if_not(rest_, goes_on) - rest_.begin());
    std::erase(word, '$');
    return word;
  }

  std::string Label() {
    Take("<<");
    std::string label;
    while (!rest_.empty() && !Take(">>")) {
      Take("\\");
      label += TakeFirst(1);
    }
    return label;
  }

  std::optional<double> Literal() {
    if (rest_.empty() || (!absl::ascii_isdigit(rest_[0]) && rest_[0] != '.')) return std::nullopt;
    double number = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
    if (error != std::errc{}) return std::nullopt;
    TakeFirst(end - rest_.data());
    return number;
  }

  // The factor of a unit, with its power. Takes nothing unless one is next.
  std::optional<double> Unit() {
    Scanner ahead = *this;
    ahead.SkipSpaces();
    const bool is_mark = ahead.rest_.starts_with('"') || ahead.rest_.starts_with('\'');
    const std::string word = is_mark ? ahead.TakeFirst(1) : ahead.Word();
    const auto* unit = std::ranges::find(kUnits, word, &decltype(kUnits)::value_type::first);
    if (unit == kUnits.end() || ahead.Take(".")) return std::nullopt;
    *this = ahead;
    ahead.SkipSpaces();
    if (!ahead.Take("^")) return unit->second;
    ahead.SkipSpaces();
    const std::optional<double> power = ahead.Literal();
    if (power) *this = ahead;
    return std::pow(unit->second, power.value_or(1));
  }

  absl::StatusOr<std::string> Name(const PathNamer& namer) {
    ASSIGN_OR_RETURN(const PropertyPath path, Path());
    if (path.is_own || path.starts_with_label || path.words.size() > 1) return namer(path);
    const std::string& word = path.words.front();
    // These two only hide a dependency from FreeCAD's own scheduler.
    if (rest_.starts_with('(')) return word == "href" || word == "hiddenref" ? "" : word;
    if (word == "pi") return word;
    if (word == "e") return "exp(1)";
    return namer(path);
  }

  absl::StatusOr<std::string> Token(const PathNamer& namer, std::string_view before) {
    if (const std::optional<double> number = Literal()) return Spell(*number * Unit().value_or(1));
    if (const std::optional<double> factor = Unit()) {
      const bool follows_value =
          !before.empty() && (before.back() == ')' || absl::ascii_isalnum(before.back()));
      return (follows_value ? " * " : "") + Spell(*factor);
    }
    if (IsLetter(rest_[0]) || rest_[0] == '.' || rest_.starts_with("<<")) return Name(namer);
    return Take(";") ? "," : TakeFirst(1);
  }

  std::string_view rest_;
};

}  // namespace

absl::StatusOr<PropertyPath> ParsePath(std::string_view text) { return Scanner(text).Path(); }

absl::StatusOr<std::string> TranslateFormula(std::string_view formula, const PathNamer& namer) {
  if (formula.size() > kLongestFormula) return Failure("it is over ", kLongestFormula, " bytes");
  return Scanner(formula).Formula(namer);
}

}  // namespace toponym::freecad
