#include "naming/generic/resolution.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>

#include "naming/generic/ingredient.h"
#include "naming/generic/outline.h"
#include "naming/generic/syntax.h"
#include "naming/name.h"

namespace toponym::naming::generic {
namespace {

using Clause = Pattern::Clause;
using Status = Answer::Status;

struct Fit {
  // Those that fit all clauses, or else all before the broken one.
  std::vector<int> entities;
  const Clause* broken = nullptr;

  bool Holds() const { return broken == nullptr && !entities.empty(); }
};

template <typename Test>
bool AnyClause(const Pattern& pattern, const Test& test) {
  return std::ranges::any_of(pattern.clauses, [&](const Clause& clause) {
    return test(clause) || (!clause.other.empty() && AnyClause(clause.other.front(), test));
  });
}

Fit Match(const Complex& complex, const Pattern& pattern, bool essential);

// The candidates that the clause leaves.
std::vector<int> Filter(const Complex& complex, const Clause& clause, std::span<const int> kin,
                        const std::vector<int>& candidates) {
  Fit others;
  for (const Pattern& other : clause.other) {
    others = Match(complex, other, other.essential);
    if (!others.Holds()) return {};
  }
  const Ingredient& ingredient = *IngredientOfClause(clause.words);
  const auto is_true_of = [&](int entity) {
    return std::ranges::any_of(ingredient.About(complex, entity), [&](const Fact& fact) {
      if (fact.words != clause.words) return false;
      return fact.other ? std::ranges::binary_search(others.entities, *fact.other)
                        : clause.other.empty();
    });
  };
  // A denial stood for a contrast with some of the kin. Once that is gone it proves nothing.
  if (clause.negated && std::ranges::none_of(kin, is_true_of)) return {};
  std::vector<int> left;
  std::ranges::copy_if(candidates, std::back_inserter(left),
                       [&](int entity) { return is_true_of(entity) != clause.negated; });
  return left;
}

Fit Match(const Complex& complex, const Pattern& pattern, bool essential) {
  const std::span<const int> kin =
      complex.Kin(FormatStem(essential, pattern.dimension, pattern.carriers));
  Fit fit{{kin.begin(), kin.end()}};
  if (kin.empty()) return fit;
  for (const Clause& clause : pattern.clauses) {
    std::vector<int> left = Filter(complex, clause, kin, fit.entities);
    if (left.empty()) return {std::move(fit.entities), &clause};
    fit.entities = std::move(left);
  }
  return fit;
}

// Removes the mark of a symmetric class, and gives its size; 1 if there is none.
int TakeAlike(Pattern& pattern) {
  if (pattern.clauses.empty()) return 1;
  const Clause& last = pattern.clauses.back();
  absl::string_view words = last.words;
  int count = 0;
  if (last.negated || !last.other.empty() || !absl::ConsumePrefix(&words, kAlike) ||
      !absl::SimpleAtoi(words, &count) || count < 2) {
    return 1;
  }
  pattern.clauses.pop_back();
  return count;
}

// The start of the text, cut where no character is.
std::string Brief(const std::string& text) {
  size_t length = std::min<size_t>(text.size(), 80);
  while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xC0) == 0x80) --length;
  return absl::StrCat("\"", text.substr(0, length), length < text.size() ? "...\"" : "\"");
}

// Nothing if the complex has all the carriers of the stem.
std::optional<Answer> MissingCarrier(const Complex& complex, const Pattern& pattern,
                                     const Absent& absent) {
  if (pattern.carriers == "*") return std::nullopt;
  std::optional<Answer> missing;
  const std::vector<std::string> words = absl::StrSplit(pattern.carriers, '|');
  for (const std::string& word : words) {
    const auto is_meant = [&](const auto& entry) { return Word(entry.first) == word; };
    const bool is_digest = word.starts_with('#') && words.size() > 1 && &word == &words.back();
    if (is_digest || std::ranges::any_of(complex.carriers(), is_meant)) continue;
    const auto known = std::ranges::find_if(absent, is_meant);
    if (known == absent.end())
      return {{Status::kUnknown, {}, "there is no carrier " + Brief(word)}};
    missing = {Status::kDeleted, {}, absl::StrCat(Quote(known->first), " ", known->second)};
  }
  return missing;
}

Answer Unfit(const Complex& complex, const Pattern& pattern, Fit fit) {
  if (Fit recast = Match(complex, pattern, !pattern.essential); recast.Holds()) {
    return {Status::kAmbiguous, std::move(recast.entities),
            pattern.essential ? "what fits it is no longer essential"
                              : "what fits it has become essential"};
  }
  const std::string none = absl::StrCat(
      pattern.essential ? "no essential " : "no inessential ", KindWord(pattern.dimension),
      pattern.carriers == "*" ? "" : " on " + Brief(pattern.carriers));
  if (fit.broken == nullptr) return {Status::kDeleted, {}, absl::StrCat("there is ", none)};

  const Clause& clause = *fit.broken;
  const std::string text =
      absl::StrCat(clause.negated ? "not " : "", clause.words, clause.other.empty() ? "" : " ...");
  const std::string reason = absl::StrCat(none, " fits ", Brief(text), " any longer");
  std::erase_if(fit.entities, [&](int entity) {
    if (clause.negated) return false;
    if (clause.words == "+" || clause.words == "-") return complex[entity].handedness != 0;
    return pattern.dimension > 0 && IsOutline(clause.words) &&
           !CouldBecome(clause.words, Outline(complex, entity));
  });
  if (fit.entities.empty()) return {Status::kDeleted, {}, reason};
  return {Status::kAmbiguous, std::move(fit.entities), reason + "; these come nearest"};
}

Answer Fitting(const Pattern& pattern, std::vector<int> entities, int alike) {
  const int count = static_cast<int>(entities.size());
  Answer answer{Status::kAmbiguous, std::move(entities), "", count == alike};
  const auto is_arbitrary = [](const Clause& clause) {
    return IngredientOfClause(clause.words) == &ArbitraryIngredient();
  };
  if (alike > 1) {
    answer.reason = absl::StrCat("it names ", alike, " entities that no ingredient tells apart",
                                 answer.intact ? "" : absl::StrCat(", and now fits ", count));
  } else if (count > 1) {
    answer.reason = absl::StrCat("it now fits ", count, " entities");
  } else {
    answer.status = Status::kFound;
    answer.reason = AnyClause(pattern, is_arbitrary)
                        ? "it fits one entity, by an arbitrary choice that an edit can change"
                        : "it fits one entity";
  }
  return answer;
}

}  // namespace

Answer AnswerWith(std::string_view name, std::vector<int> entities) {
  const int count = static_cast<int>(entities.size());
  return Fitting(ParsePattern(name).value_or(Pattern{}), std::move(entities), count);
}

Answer Resolve(const Complex& complex, std::string_view name, const Absent& absent) {
  absl::StatusOr<Pattern> pattern = ParsePattern(name);
  if (!pattern.ok()) {
    return {.reason =
                absl::StrCat("it is no name in an arrangement: ", pattern.status().message())};
  }
  const int alike = TakeAlike(*pattern);
  if (AnyClause(*pattern, [](const Clause& one) { return !IngredientOfClause(one.words); })) {
    return {.reason = "it has a clause that no ingredient writes"};
  }
  Fit fit = Match(complex, *pattern, pattern->essential);
  if (fit.Holds()) return Fitting(*pattern, std::move(fit.entities), alike);
  if (std::optional<Answer> missing = MissingCarrier(complex, *pattern, absent)) return *missing;
  return Unfit(complex, *pattern, std::move(fit));
}

}  // namespace toponym::naming::generic
