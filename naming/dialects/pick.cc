#include "naming/dialects/pick.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>

#include "naming/dialects/dialect.h"
#include "naming/dialects/term.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

// By `Kind`.
constexpr std::array<std::string_view, 4> kTypes = {"VERTEX", "EDGE", "FACE", "SOLID"};
constexpr double kFarthest = 1e12;

std::string Rounded(double coordinate) {
  return absl::StrFormat("%.15g", std::round(coordinate * 1e6) / 1e6 + 0.0);  // No "-0".
}

bool ReadCoordinate(const Term& term, double& coordinate) {
  return term.bracket == 0 && absl::SimpleAtod(term.word, &coordinate) &&
         std::abs(coordinate) <= kFarthest;
}

}  // namespace

std::string Format(const Pick& pick) {
  return std::string(kTypes[static_cast<int>(pick.kind)]) +
         List('(', {Rounded(pick.at.x), Rounded(pick.at.y), Rounded(pick.at.z)});
}

absl::StatusOr<Pick> ParsePick(std::string_view text) {
  RETURN_IF_ERROR(CheckLength(text));
  ASSIGN_OR_RETURN(const Term term, ParseTerm(text));
  const auto* type = std::ranges::find(kTypes, absl::AsciiStrToUpper(term.word));
  if (type == kTypes.end()) {
    return absl::InvalidArgumentError("a pick starts with FACE, EDGE, VERTEX or SOLID");
  }
  Pick pick{static_cast<Kind>(type - kTypes.begin())};
  if (term.bracket != '(' || term.items.size() != 3 || !ReadCoordinate(term.items[0], pick.at.x) ||
      !ReadCoordinate(term.items[1], pick.at.y) || !ReadCoordinate(term.items[2], pick.at.z)) {
    return absl::InvalidArgumentError("a pick's point is (x, y, z), each between -1e12 and 1e12");
  }
  return pick;
}

}  // namespace toponym::naming::dialects
