// Two ways of choosing among candidates that several forms use.
#ifndef TOPONYM_NAMING_DIALECTS_SELECTION_H_
#define TOPONYM_NAMING_DIALECTS_SELECTION_H_

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

namespace toponym::naming::dialects {

// If `test` holds for some items, leaves only those and returns true. Otherwise it leaves all.
template <typename Item, typename Test>
bool Narrow(std::vector<Item>& items, Test test) {
  std::vector<Item> passed;
  std::ranges::copy_if(items, std::back_inserter(passed), test);
  if (passed.empty()) return false;
  items = std::move(passed);
  return true;
}

// Whether the lists are of one length, and each item of either `fits` one of the other.
template <typename A, typename B, typename Fits>
bool PairOff(const std::vector<A>& first, const std::vector<B>& second, Fits fits) {
  const auto has_second = [&](const A& a) {
    return std::ranges::any_of(second, [&](const B& b) { return fits(a, b); });
  };
  const auto has_first = [&](const B& b) {
    return std::ranges::any_of(first, [&](const A& a) { return fits(a, b); });
  };
  return first.size() == second.size() && std::ranges::all_of(first, has_second) &&
         std::ranges::all_of(second, has_first);
}

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_SELECTION_H_
