#include "naming/generic/refinement.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <tuple>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/generic/compression.h"
#include "naming/ranges.h"

namespace toponym::naming::generic {
namespace {

// A longer name is not nested in others.
constexpr size_t kLongestCited = 2048;
// After so many arbitrary choices, each of which is propagated, the rest are made at once.
constexpr int kMostSingleChoices = 32;

// Entities, and a name that fits them and no other.
struct Class {
  std::vector<int> members;
  std::vector<Term> terms;
  std::string name;
  int depth = 0, clauses = 0;
};

using Traits = std::vector<std::shared_ptr<const Trait>>;
using Source = std::function<Facts(int entity)>;

std::vector<int> Without(std::span<const int> all, const std::vector<int>& some) {
  std::vector<int> rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

class Refinement {
 public:
  Refinement(const Complex& complex, const Scheme& scheme)
      : complex_(complex), scheme_(scheme), history_(complex.size()) {
    for (const auto& [stem, kin] : complex.kins()) Enter({.members = kin, .name = stem});
  }

  void Run() {
    Settle();
    if (!Contains(scheme_.ingredients, &ArbitraryIngredient())) return;
    for (int i = 0; i < kMostSingleChoices && ChooseArbitrarily(); ++i) Settle();
    Apply(ArbitraryIngredient());
  }

  std::vector<std::string> Names() const {
    std::vector<std::string> names(complex_.size());
    for (const auto& [stem, kin] : complex_.kins()) {
      const std::map<int, Traits> constants =
          TraitsOf(kin, [&](int one) { return Constants(one); });
      for (const int entity : kin) {
        std::vector<int> rivals = Without(kin, ClassOf(entity).members);
        for (const auto& trait : constants.at(entity)) RuleOut({trait}, rivals);
        names[entity] = Name(entity, std::move(rivals));
      }
    }
    return names;
  }

 private:
  const Class& ClassOf(int entity) const { return classes_[history_[entity].back()]; }
  bool IsShared(int entity) const { return ClassOf(entity).members.size() > 1; }

  void Enter(Class added) {
    for (const int entity : added.members) history_[entity].push_back(classes_.size());
    classes_.push_back(std::move(added));
  }

  void Settle() {
    for (bool changed = true; changed;) {
      changed = false;
      for (const Ingredient* ingredient : scheme_.ingredients) {
        while (ingredient != &ArbitraryIngredient() && Apply(*ingredient)) changed = true;
      }
    }
  }

  // Singles out a member of one class: essential before inessential, vertices before edges.
  bool ChooseArbitrarily() {
    const auto rank = [&](int entity) {
      return std::tuple(!complex_[entity].essential, complex_[entity].dimension);
    };
    int chosen = -1;
    for (int i = 0; i < complex_.size(); ++i) {
      if (IsShared(i) && (chosen < 0 || rank(i) < rank(chosen))) chosen = i;
    }
    if (chosen < 0) return false;
    std::vector<int> numbered = ClassOf(chosen).members;
    if (numbered.size() > 2) numbered.resize(1);  // Of two, choosing one is choosing the other.
    return Apply([&](int entity) {
      return Contains(numbered, entity) ? Arbitrary(complex_, entity) : Facts{};
    });
  }

  bool Apply(const Ingredient& ingredient) {
    return Apply([&](int entity) { return ingredient.About(complex_, entity); });
  }

  // All classes are split at once, so that the order of the entities cannot matter.
  bool Apply(const Source& source) {
    std::vector<Class> pieces;
    for (const auto& [stem, kin] : complex_.kins()) {
      if (std::ranges::none_of(kin, [&](int entity) { return IsShared(entity); })) continue;
      const std::map<int, Traits> traits = TraitsOf(kin, source);
      for (const int entity : kin) {
        if (ClassOf(entity).members.front() != entity) continue;
        std::ranges::move(Split(ClassOf(entity), traits), std::back_inserter(pieces));
      }
    }
    for (Class& piece : pieces) Enter(std::move(piece));
    return !pieces.empty();
  }

  // A fact about another entity gives a trait for each name that the other has had, since an early
  // and short one often suffices.
  std::map<int, Traits> TraitsOf(const std::vector<int>& kin, const Source& source) const {
    std::map<std::pair<std::string, const Class*>, std::shared_ptr<Trait>> known;
    std::map<int, Traits> traits;
    for (const int entity : kin) {
      Traits& own = traits[entity];
      const auto add = [&](const std::string& words, const Class* cited) {
        std::shared_ptr<Trait>& trait = known[{words, cited}];
        if (trait == nullptr) {
          trait = std::make_shared<Trait>(
              cited ? Trait{words + " " + cited->name, cited->depth + 1, cited->clauses + 1}
                    : Trait{words});
        }
        if (!trait->holders.empty() && trait->holders.back() == entity) return;
        trait->holders.push_back(entity);
        own.push_back(trait);
      };
      for (const Fact& fact : source(entity)) {
        if (!fact.other) add(fact.words, nullptr);
        for (const Class* cited : Citable(fact.other)) add(fact.words, cited);
      }
      std::ranges::sort(own);
    }
    return traits;
  }

  std::vector<const Class*> Citable(std::optional<int> entity) const {
    std::vector<const Class*> citable;
    if (!entity) return citable;
    for (const size_t index : history_[*entity]) {
      const Class& one = classes_[index];
      if (one.depth < scheme_.depth && one.name.size() <= kLongestCited) citable.push_back(&one);
    }
    return citable;
  }

  // None if the traits do not split it, or only with names that could not be read back.
  std::vector<Class> Split(const Class& whole, const std::map<int, Traits>& traits) const {
    std::map<Traits, std::vector<int>> groups;
    for (const int entity : whole.members) groups[traits.at(entity)].push_back(entity);
    std::vector<Class> pieces;
    if (groups.size() == 1) return pieces;
    for (const auto& [own, members] : groups) {
      const Class& piece = pieces.emplace_back(Describe(members, whole, traits));
      if (piece.name.size() > kMostBytes / 2 || piece.clauses > kMostClauses / 2) return {};
    }
    return pieces;
  }

  // Against all its kin, so that clauses which have become needless are dropped.
  Class Describe(const std::vector<int>& members, const Class& whole,
                 const std::map<int, Traits>& traits) const {
    const std::string& stem = complex_.Stem(members.front());
    const Traits& own = traits.at(members.front());
    std::vector<int> rivals = Without(complex_.Kin(stem), members);
    std::vector<Term> terms = whole.terms;
    for (const auto& trait : own) terms.push_back({trait});
    Class piece{members};
    Choose(terms, rivals, piece.terms);

    Traits lacked;
    for (const int rival : rivals) {
      std::ranges::set_difference(traits.at(rival), own, std::back_inserter(lacked));
    }
    SortUnique(lacked);
    terms.clear();
    for (const auto& trait : lacked) terms.push_back({trait, /*negated=*/true});
    Choose(terms, rivals, piece.terms);

    std::vector<std::string> clauses;
    for (const Term& term : piece.terms) {
      clauses.push_back(term.Text());
      piece.depth = std::max(piece.depth, term.trait->depth);
      piece.clauses += term.trait->clauses;
    }
    piece.name = FormatName(stem, clauses);
    return piece;
  }

  // The facts that are always stated.
  Facts Constants(int entity) const {
    Facts constants;
    for (const Ingredient* ingredient : scheme_.ingredients) {
      for (Fact& fact : ingredient->About(complex_, entity)) {
        if (fact.always) constants.push_back(std::move(fact));
      }
    }
    return constants;
  }

  // `rivals` are the kin that its constants leave. Terms that cite or deny something are kept only
  // where they are needed against those.
  std::string Name(int entity, std::vector<int> rivals) const {
    const Class& own = ClassOf(entity);
    std::vector<std::string> clauses;
    for (const Fact& fact : Constants(entity)) AddOnce(clauses, fact.words);
    std::vector<Term> chosen;
    for (const Term& term : own.terms) {
      if (term.negated || term.trait->depth > 0) continue;
      chosen.push_back(term);
      RuleOut(term, rivals);
    }
    Choose(own.terms, rivals, chosen);
    for (const Term& term : chosen) AddOnce(clauses, term.Text());
    if (IsShared(entity)) clauses.push_back(absl::StrCat(kAlike, " ", own.members.size()));
    return FormatName(complex_.Stem(entity), clauses);
  }

  const Complex& complex_;
  const Scheme& scheme_;
  std::vector<Class> classes_;
  // By entity: the classes in which it has been, the present one last.
  std::vector<std::vector<size_t>> history_;
};

}  // namespace

Scheme StandardScheme() {
  Scheme scheme;
  for (const Ingredient& one : StandardIngredients()) scheme.ingredients.push_back(&one);
  return scheme;
}

std::vector<std::string> NameAll(const Complex& complex, const Scheme& scheme) {
  Refinement refinement(complex, scheme);
  refinement.Run();
  return refinement.Names();
}

}  // namespace toponym::naming::generic
