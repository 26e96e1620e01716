#include "proto/json/suggest.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

namespace toponym::json {
namespace {

// Levenshtein's distance, blind to case.
size_t EditDistance(const std::string& a, const std::string& b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const bool same = absl::ascii_tolower(letter) == absl::ascii_tolower(b[j - 1]);
      const size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace

std::string Suggest(const std::string& word, const std::vector<std::string>& choices) {
  if (choices.empty()) return "Nothing belongs here.";
  const auto distance = [&](const std::string& choice) { return EditDistance(word, choice); };
  const std::string& nearest = *std::ranges::min_element(choices, {}, distance);
  if (distance(nearest) <= (nearest.size() + 1) / 3 && nearest.size() > 2) {
    return absl::StrCat("Did you mean \"", nearest, "\"?");
  }
  return absl::StrCat("Choose from: ", absl::StrJoin(choices, ", "), ".");
}

}  // namespace toponym::json
