// The ingredients of Rappoport's section 4.1. Each states facts about an entity. Naming picks those
// that tell it from its kin, and resolving looks for the entities of which they are true.
#ifndef TOPONYM_NAMING_GENERIC_INGREDIENT_H_
#define TOPONYM_NAMING_GENERIC_INGREDIENT_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "naming/generic/complex.h"

namespace toponym::naming::generic {

struct Fact {
  // The first is one of the ingredient's keywords.
  std::string words;
  // The entity whose name follows the words, in a name-dependent ingredient.
  std::optional<int> other;
  // It is stated even where the name is unique without it, so that the name cannot pass to another
  // entity in an edit.
  bool always = false;
};

using Facts = std::vector<Fact>;

struct Ingredient {
  std::string name;
  std::vector<std::string> keywords;
  Facts (*state)(const Complex& complex, int entity);

  // Those that the entity's name may use.
  Facts About(const Complex& complex, int entity) const;
};

// In the standard order, after dimension and carrier identities, which are every name's stem.
std::span<const Ingredient> StandardIngredients();

// Numbers an entity's kin in the order of their ids. It is in no order unless asked for.
const Ingredient& ArbitraryIngredient();

// Null if there is none.
const Ingredient* FindIngredient(const std::string& name);
const Ingredient* IngredientOfClause(const std::string& words);

// In independent.cc.
Facts Attributes(const Complex& complex, int entity);
Facts Tangency(const Complex& complex, int entity);
Facts CarrierSigns(const Complex& complex, int entity);
Facts LocalNaming(const Complex& complex, int entity);

// In incidence.cc.
Facts Adjacency(const Complex& complex, int entity);
Facts OrderedAdjacency(const Complex& complex, int entity);
Facts OrderedUse(const Complex& complex, int entity);
Facts Containment(const Complex& complex, int entity);

// In ordering.cc.
Facts LocalOrdering(const Complex& complex, int entity);
Facts Arbitrary(const Complex& complex, int entity);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_INGREDIENT_H_
