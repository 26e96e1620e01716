// The ingredients that need no other entity.
#include <algorithm>

#include <absl/strings/str_cat.h>

#include "naming/generic/ingredient.h"
#include "naming/generic/syntax.h"
#include "naming/ranges.h"

namespace toponym::naming::generic {

Facts Attributes(const Complex& complex, int entity) {
  Facts facts;
  for (const auto& [name, value] : complex[entity].attributes) {
    facts.push_back({absl::StrCat("is ", Word(name), value.empty() ? "" : "=", Word(value))});
  }
  return facts;
}

Facts Tangency(const Complex& complex, int entity) {
  std::vector<std::string> pairs;
  for (const auto& [a, b] : complex[entity].tangencies) {
    pairs.push_back(JoinCarriers({std::min(a, b), std::max(a, b)}));
  }
  if (pairs.empty()) return {};
  SortUnique(pairs);
  const bool needs_pairs = complex[entity].carriers.size() > 2;
  return {{.words = needs_pairs ? "tangent " + Abridge(pairs, " ") : "tangent", .always = true}};
}

Facts CarrierSigns(const Complex& complex, int entity) {
  Facts facts;
  for (const auto& [separator, sign] : complex[entity].sides) {
    if (sign != 0) facts.push_back({"side " + Signed(sign, Word(separator))});
  }
  return facts;
}

Facts LocalNaming(const Complex& complex, int entity) {
  std::vector<std::string> marks;
  for (const Place& place : complex[entity].places) {
    for (const std::string& mark : place.marks) {
      marks.push_back(absl::StrCat(Word(place.carrier), "/", Word(mark)));
    }
  }
  if (marks.empty()) return {};
  SortUnique(marks);
  return {{.words = "on " + Abridge(marks, " "), .always = true}};
}

}  // namespace toponym::naming::generic
