#include "naming/ingredients/context.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include <absl/strings/substitute.h>

#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// How a mark is written round a neighbour's key, and what it says of the entity.
struct Spelling {
  const char* before;
  const char* after;
  const char* meaning;
};

// In the order of `Mark`.
constexpr std::array<Spelling, 15> kSpellings = {{
    {"by", nullptr, "borders $0"},
    {"from", nullptr, "starts at $0"},
    {"to", nullptr, "ends at $0"},
    {"by", "in", "borders $0 where the sweep of that goes into it"},
    {"by", "out", "borders $0 where the sweep of that comes out of it"},
    {"by", "+", "borders $0, going round with the sweep of that"},
    {"by", "-", "borders $0, going round against the sweep of that"},
    {"by", "behind", "has $0 behind it, along its own sweep"},
    {"by", "ahead", "has $0 ahead of it, along its own sweep"},
    {"by", "up", "borders $0, going round with its own sweep"},
    {"by", "down", "borders $0, going round against its own sweep"},
    {"from", "in", "starts at $0 where the sweep of that goes in"},
    {"from", "out", "starts at $0 where the sweep of that comes out"},
    {"to", "in", "ends at $0 where the sweep of that goes in"},
    {"to", "out", "ends at $0 where the sweep of that comes out"},
}};

const Spelling& SpellingOf(Mark mark) { return kSpellings[static_cast<int>(mark)]; }

bool IsEnd(Mark mark) { return std::string_view(SpellingOf(mark).before) != "by"; }

// "by X", "by X +", "from X", "from X in"; "not X", "not X +", "not from X", "not from X in".
Clause Write(const Witness& witness, bool own) {
  const Spelling& spelling = SpellingOf(witness.mark);
  Clause clause;
  if (!own) clause.emplace_back("not");
  if (own || IsEnd(witness.mark)) clause.emplace_back(spelling.before);
  clause.push_back(witness.key);
  if (spelling.after != nullptr) clause.emplace_back(spelling.after);
  return clause;
}

std::optional<Witness> Read(Kind kind, const Clause& clause) {
  const auto key = std::ranges::find_if(clause, [](auto& word) { return Contains(word, '.'); });
  if (kind == Kind::kVertex || key == clause.end()) return std::nullopt;
  for (size_t mark = 0; mark < kSpellings.size(); ++mark) {
    Witness witness{*key, static_cast<Mark>(mark)};
    if (IsEnd(witness.mark) != (kind == Kind::kEdge)) continue;
    if (Write(witness, clause[0] != "not") == clause) return witness;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Clause> WriteContext(const Context& context) {
  std::vector<Clause> clauses;
  for (const Witness& witness : context.own) clauses.push_back(Write(witness, true));
  for (const Witness& witness : context.foreign) clauses.push_back(Write(witness, false));
  if (context.siblings) clauses.push_back(WriteSiblings(*context.siblings));
  return clauses;
}

absl::StatusOr<Context> ReadContext(Kind kind, std::span<const Clause> clauses) {
  Context context;
  for (const Clause& clause : clauses) {
    if (clause[0] == kAmong && !context.siblings) {
      context.siblings = ReadSiblings(clause);
      if (context.siblings) continue;
    }
    std::optional<Witness> witness = Read(kind, clause);
    if (!witness) return Garbled(clause);
    (clause[0] == "not" ? context.foreign : context.own).push_back(*std::move(witness));
  }
  if (context.own.empty()) return Garbled(clauses.front());
  return context;
}

std::string ExplainWitness(Kind kind, const Clause& clause) {
  if (clause[0] == kAmong) return ExplainSiblings(*ReadSiblings(clause));
  const Witness witness = *Read(kind, clause);
  const std::string meaning = absl::Substitute(SpellingOf(witness.mark).meaning, witness.key);
  return (clause[0] == "not" ? "it is not the piece that " : "it ") + meaning;
}

}  // namespace toponym::naming
