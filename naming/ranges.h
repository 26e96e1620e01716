// Short forms for the small vectors that stand in for sets here.
#ifndef TOPONYM_NAMING_RANGES_H_
#define TOPONYM_NAMING_RANGES_H_

#include <algorithm>
#include <vector>

namespace toponym::naming {

template <typename Range, typename Value>
bool Contains(const Range& range, const Value& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

template <typename A, typename B>
bool Intersect(const A& a, const B& b) {
  return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
}

template <typename Value>
void AddOnce(std::vector<Value>& values, const Value& value) {
  if (!Contains(values, value)) values.push_back(value);
}

template <typename Value>
void SortUnique(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_RANGES_H_
