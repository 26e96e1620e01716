// The ingredients that tie an entity to those that it touches or encloses.
//
// The order of the edges round a vertex, or of the faces round an edge, is not listed as in the
// paper. It follows from the senses of the incidences and a vertex's handedness, which are shorter.
#include <array>

#include "naming/generic/ingredient.h"
#include "naming/generic/outline.h"
#include "naming/generic/syntax.h"

namespace toponym::naming::generic {
namespace {

// By the lower entity's dimension, for a negative and a positive sense.
using Keywords = std::array<std::array<const char*, 2>, 3>;
constexpr Keywords kOfBoundary = {
    {{"starts-at", "ends-at"}, {"right-of", "left-of"}, {"above", "below"}}};
constexpr Keywords kOfUse = {
    {{"starts", "ends"}, {"has-right", "has-left"}, {"has-above", "has-below"}}};

Facts Oriented(const std::vector<Incidence>& incidences, const std::array<const char*, 2>& words) {
  Facts facts;
  for (const auto [other, sense] : incidences) {
    if (sense != 0) facts.push_back({words[sense > 0 ? 1 : 0], other});
  }
  return facts;
}

}  // namespace

Facts Adjacency(const Complex& complex, int entity) {
  Facts facts;
  for (const auto* incidences : {&complex[entity].boundary, &complex.Uses(entity)}) {
    for (const Incidence& incidence : *incidences) facts.push_back({"by", incidence.entity});
  }
  return facts;
}

Facts OrderedAdjacency(const Complex& complex, int entity) {
  const Entity& own = complex[entity];
  if (own.dimension == 0) {
    if (own.handedness == 0) return {};
    return {{.words = Signed(own.handedness, ""), .always = true}};
  }
  Facts facts = Oriented(own.boundary, kOfBoundary[own.dimension - 1]);
  facts.push_back({.words = Outline(complex, entity), .always = true});
  return facts;
}

Facts OrderedUse(const Complex& complex, int entity) {
  const std::vector<Incidence>& uses = complex.Uses(entity);
  return uses.empty() ? Facts{} : Oriented(uses, kOfUse[complex[entity].dimension]);
}

Facts Containment(const Complex& complex, int entity) {
  const Nesting& nesting = complex.nesting();
  Facts facts;
  if (complex[entity].unbounded) facts.push_back({"unbounded"});
  for (const int hollow : nesting.inside[entity]) {
    for (const int wall : nesting.hollows[hollow].walls) facts.push_back({"inside", wall});
  }
  for (const int hollow : nesting.around[entity]) {
    for (const int held : nesting.hollows[hollow].contents) facts.push_back({"around", held});
  }
  return facts;
}

}  // namespace toponym::naming::generic
