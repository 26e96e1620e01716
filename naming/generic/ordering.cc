// The ingredients that count an entity's kin. Each gives their number too, so that a name is not
// handed down the row when one comes or goes.
#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/generic/ingredient.h"
#include "naming/generic/syntax.h"

namespace toponym::naming::generic {
namespace {

// On a closed carrier the facts grow with the square of this.
constexpr size_t kLongestRow = 256;

// Empty unless the spans of all follow one another on the carrier.
std::vector<int> Row(const Complex& complex, std::span<const int> kin, const std::string& carrier) {
  std::vector<std::pair<std::array<double, 2>, int>> spans;
  for (const int entity : kin) {
    const std::vector<Place>& places = complex[entity].places;
    const auto place = std::ranges::find(places, carrier, &Place::carrier);
    if (place == places.end() || !place->span) return {};
    spans.emplace_back(*place->span, entity);
  }
  std::ranges::sort(spans);
  std::vector<int> row;
  for (size_t i = 0; i < spans.size(); ++i) {
    const std::array<double, 2>& span = spans[i].first;
    if (i > 0 && (span.front() < spans[i - 1].first.back() || span == spans[i - 1].first))
      return {};
    row.push_back(spans[i].second);
  }
  return row;
}

}  // namespace

Facts LocalOrdering(const Complex& complex, int entity) {
  const std::span<const int> kin = complex.Kin(complex.Stem(entity));
  if (kin.size() > kLongestRow) return {};
  Facts facts;
  for (const Place& place : complex[entity].places) {
    const std::vector<int> row = Row(complex, kin, place.carrier);
    const size_t count = row.size(), own = std::ranges::find(row, entity) - row.begin();
    const auto words = [&](const char* keyword, size_t number) {
      return absl::StrCat(keyword, " ", Word(place.carrier), " ", number, "/", count);
    };
    if (complex.carriers().at(place.carrier).closed) {
      for (size_t steps = 1; steps < count; ++steps) {
        facts.push_back({words("after", steps), row[(own + count - steps) % count]});
      }
    } else if (!row.empty()) {
      facts.push_back({words("nth", own + 1)});
    }
  }
  return facts;
}

Facts Arbitrary(const Complex& complex, int entity) {
  const std::span<const int> kin = complex.Kin(complex.Stem(entity));
  const auto before = std::ranges::lower_bound(kin, entity) - kin.begin();
  return {{absl::StrCat("arbitrary ", before + 1, "/", kin.size())}};
}

}  // namespace toponym::naming::generic
