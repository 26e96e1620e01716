#include "modeling/tags/limits.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>

#include "modeling/tags/units.h"

namespace toponym::modeling {
namespace {

// The tables of ISO 286-1, in micrometres, for the sizes up to and with each of `kSizes`.
using BySize = std::array<int, 13>;
constexpr BySize kSizes = {3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500};
constexpr int kFirstGrade = 4;
constexpr auto kGrades = std::to_array<BySize>({
    {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20},
    {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27},
    {6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40},
    {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63},
    {14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97},
    {25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155},
    {40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250},
    {60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400},
});

// Of shafts: the upper deviation up to h, and the lower one from k.
const std::map<std::string, BySize>& FundamentalDeviations() {
  static const std::map<std::string, BySize> deviations = {
      {"d", {-20, -30, -40, -50, -65, -80, -100, -120, -145, -170, -190, -210, -230}},
      {"e", {-14, -20, -25, -32, -40, -50, -60, -72, -85, -100, -110, -125, -135}},
      {"f", {-6, -10, -13, -16, -20, -25, -30, -36, -43, -50, -56, -62, -68}},
      {"g", {-2, -4, -5, -6, -7, -9, -10, -12, -14, -15, -17, -18, -20}},
      {"h", {}},
      {"k", {0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5}},
      {"m", {2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23}},
      {"n", {4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40}},
      {"p", {6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68}}};
  return deviations;
}

struct ToleranceClass {
  // In lower case.
  std::string letters;
  bool is_hole = false;
  int grade = 0;
};

std::optional<ToleranceClass> Parse(const std::string& fit) {
  constexpr char kLetters[] = " a b c cd d e ef f fg g h j js k m n p r s t u v x y z za zb zc ";
  constexpr int kLastGrade = 18;
  const size_t digits = std::min(fit.find_first_of("0123456789"), fit.size());
  ToleranceClass parsed{absl::AsciiStrToLower(fit.substr(0, digits)), absl::ascii_isupper(fit[0])};
  if (absl::StrContains(parsed.letters, ' ') ||
      !absl::StrContains(kLetters, " " + parsed.letters + " ") ||
      !absl::SimpleAtoi(fit.substr(digits), &parsed.grade) || parsed.grade > kLastGrade) {
    return std::nullopt;
  }
  return parsed;
}

// It grows tenfold with every fifth grade.
double Width(int grade, size_t size) {
  const size_t row = grade - kFirstGrade;
  return row < kGrades.size() ? kGrades[row][size] : 10 * Width(grade - 5, size);
}

// Of a hole from K on. In the fine grades it is raised, so that P7 on h6 fits as H7 on p6 does.
std::optional<double> UpperDeviation(const ToleranceClass& hole, double of_shaft, size_t size) {
  if (hole.letters == "p" && hole.grade > 7) return -of_shaft;
  if (hole.grade > 8) return std::nullopt;
  if (size == 0) return -of_shaft;
  if (hole.letters == "m" && hole.grade == 6 && kSizes[size] == 315) return -9;  // By exception.
  return Width(hole.grade, size) - Width(hole.grade - 1, size) - of_shaft;
}

// The lower and the upper one, in micrometres.
std::optional<std::pair<double, double>> Deviations(const ToleranceClass& fit, double millimetres) {
  const size_t size = std::ranges::lower_bound(kSizes, millimetres) - kSizes.begin();
  if (size == kSizes.size() || fit.grade <= kFirstGrade || fit.grade > 16) return std::nullopt;
  const double width = Width(fit.grade, size);
  if (fit.letters == "js") return std::pair(-width / 2, width / 2);
  const auto row = FundamentalDeviations().find(fit.letters);
  if (row == FundamentalDeviations().end()) return std::nullopt;
  const double fundamental = row->second[size];
  if (fit.letters <= "h") {
    return fit.is_hole ? std::pair(-fundamental, width - fundamental)
                       : std::pair(fundamental - width, fundamental);
  }
  if (!fit.is_hole) {
    const double lower = fit.letters == "k" && fit.grade > 7 ? 0 : fundamental;
    return std::pair(lower, lower + width);
  }
  const std::optional<double> upper = UpperDeviation(fit, fundamental, size);
  if (!upper) return std::nullopt;
  return std::pair(*upper - width, *upper);
}

}  // namespace

Limits LimitsOf(const v1::Dimension& dimension) {
  const double nominal = dimension.nominal();
  if (dimension.has_plus() || dimension.has_minus()) {
    return {nominal - dimension.minus(), nominal + dimension.plus()};
  }
  Limits limits;
  if (dimension.has_lower()) limits.lower = dimension.lower();
  if (dimension.has_upper()) limits.upper = dimension.upper();
  const std::optional<ToleranceClass> fit = Parse(dimension.fit());
  if (limits.lower || limits.upper || !fit) return limits;
  const auto deviations = Deviations(*fit, ToBase(nominal, dimension.unit(), Quantity::kLength));
  if (!deviations) return limits;
  const double micrometre = FromBase(1e-3, dimension.unit(), Quantity::kLength);
  return {nominal + deviations->first * micrometre, nominal + deviations->second * micrometre};
}

bool IsToleranceClass(const std::string& fit) { return Parse(fit).has_value(); }

}  // namespace toponym::modeling
