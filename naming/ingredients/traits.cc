#include "naming/ingredients/traits.h"

#include <algorithm>
#include <cmath>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {

const Carrier* Inquiry::CarrierOf(int side) const {
  if (UseOf(side) == nullptr || shortlist.sides[side].empty()) return nullptr;
  return &complex[shortlist.sides[side].front()];
}

Vec3 Inquiry::NormalOf(int side) const {
  return UseOf(side) == nullptr ? Vec3{} : NormalAt(complex, candidate.entity, UseOf(side)->face);
}

std::optional<std::string> TraitIngredient::Answer(const Traits& traits,
                                                   const Clause& question) const {
  const auto found = traits.find(question);
  return found == traits.end() ? form_.otherwise : found->second;
}

// What the entity has is better evidence than what it lacks.
std::optional<Clause> TraitIngredient::Difference(const Traits& mine, const Traits& theirs) const {
  for (const Traits* asked : {&mine, &theirs}) {
    for (const auto& [question, unused] : *asked) {
      const std::optional<std::string> my = Answer(mine, question),
                                       their = Answer(theirs, question);
      if (!my || !their || my == their || my == kLacking) continue;
      Clause clause = {form_.keyword};
      clause.insert(clause.end(), question.begin(), question.end());
      clause.push_back(*my);
      return clause;
    }
  }
  return std::nullopt;
}

void TraitIngredient::Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                               Name& name) const {
  if (shortlist.candidates.size() == 1) return;
  const Traits mine = TraitsOf({complex, shortlist, shortlist.Of(entity)});
  std::vector<Traits> rivals;
  std::vector<Clause> differences;
  for (const Candidate& rival : shortlist.candidates) {
    if (rival.entity == entity) continue;
    Traits theirs = TraitsOf({complex, shortlist, rival});
    if (std::optional<Clause> clause = Difference(mine, theirs)) {
      differences.push_back(*std::move(clause));
      rivals.push_back(std::move(theirs));
    }
  }
  // In an order of their own, since that of the rivals follows their coordinates.
  SortUnique(differences);
  for (Clause& clause : differences) {
    const auto is_ruled_out = [&](const Traits& theirs) {
      const std::optional<std::string> their =
          Answer(theirs, {clause.begin() + 1, clause.end() - 1});
      return their && their != clause.back();
    };
    if (std::erase_if(rivals, is_ruled_out) > 0) name.clauses.push_back(std::move(clause));
  }
}

absl::Status TraitIngredient::Judge(const Complex& complex, const Name& name,
                                    std::span<const Clause> clauses, Shortlist& shortlist) const {
  for (const Clause& clause : clauses) {
    if (clause.size() != form_.words + 1) return Garbled(clause);
  }
  std::vector<Candidate> kept;
  bool unanswered = false;
  for (const Candidate& candidate : shortlist.candidates) {
    const Traits traits = TraitsOf({complex, shortlist, candidate, clauses});
    bool differs = false, silent = false;
    for (const Clause& clause : clauses) {
      const auto answer = Answer(traits, {clause.begin() + 1, clause.end() - 1});
      differs |= answer && answer != clause.back();
      silent |= !answer;
    }
    if (!differs) kept.push_back(candidate);
    unanswered |= silent && !differs;
  }
  if (shortlist.candidates.empty()) return absl::OkStatus();
  const std::string was =
      absl::StrCat("it was told from others because ", Explain(name, clauses[0]));
  shortlist.are_rivals = true;
  if (unanswered) shortlist.doubt = was + ", and that cannot be told now";
  if (kept.empty())
    (form_.is_intrinsic ? shortlist.loss : shortlist.doubt) = was + ", as none is now";
  if (!kept.empty() || form_.is_intrinsic) shortlist.candidates = std::move(kept);
  return absl::OkStatus();
}

std::optional<std::string> SignOf(double cosine) {
  if (std::abs(cosine) <= kRightAngle) return std::nullopt;
  return cosine > 0 ? "+" : "-";
}

}  // namespace toponym::naming
