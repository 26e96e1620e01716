#include "naming/generic/ingredient.h"

#include <algorithm>

#include "naming/ranges.h"

namespace toponym::naming::generic {
namespace {

const std::vector<Ingredient>& All() {
  static const std::vector<Ingredient> kAll = {
      {"attributes", {"is"}, Attributes},
      {"tangency", {"tangent"}, Tangency},
      {"carrier_signs", {"side"}, CarrierSigns},
      {"local_naming", {"on"}, LocalNaming},
      {"ordered_adjacency",
       {"+", "-", "whole", "from", "to", "sides", "starts-at", "ends-at", "right-of", "left-of",
        "above", "below"},
       OrderedAdjacency},
      {"local_ordering", {"nth", "after"}, LocalOrdering},
      {"ordered_use",
       {"starts", "ends", "has-right", "has-left", "has-above", "has-below"},
       OrderedUse},
      {"adjacency", {"by"}, Adjacency},
      {"containment", {"unbounded", "inside", "around"}, Containment},
      {"arbitrary", {"arbitrary"}, Arbitrary}};
  return kAll;
}

template <typename Test>
const Ingredient* FindIf(const Test& test) {
  const auto found = std::ranges::find_if(All(), test);
  return found == All().end() ? nullptr : &*found;
}

}  // namespace

Facts Ingredient::About(const Complex& complex, int entity) const {
  Facts facts = state(complex, entity);
  std::erase_if(
      facts, [&](const Fact& fact) { return fact.other && !complex.MayCite(entity, *fact.other); });
  return facts;
}

std::span<const Ingredient> StandardIngredients() { return {All().data(), All().size() - 1}; }

const Ingredient& ArbitraryIngredient() { return All().back(); }

const Ingredient* FindIngredient(const std::string& name) {
  return FindIf([&](const Ingredient& one) { return one.name == name; });
}

const Ingredient* IngredientOfClause(const std::string& words) {
  const std::string keyword = words.substr(0, words.find(' '));
  return FindIf([&](const Ingredient& one) { return Contains(one.keywords, keyword); });
}

}  // namespace toponym::naming::generic
