#include "naming/generic/compression.h"

#include <algorithm>
#include <cstdint>
#include <iterator>

namespace toponym::naming::generic {
namespace {

std::int64_t CountRuledOut(const Term& term, const std::vector<int>& rivals) {
  const std::vector<int>& holders = term.trait->holders;
  const std::vector<int>& few = holders.size() < rivals.size() ? holders : rivals;
  const std::vector<int>& many = &few == &holders ? rivals : holders;
  const std::int64_t held = std::ranges::count_if(
      few, [&](int entity) { return std::ranges::binary_search(many, entity); });
  return term.negated ? held : std::ssize(rivals) - held;
}

// What is absent is weaker evidence than what is there, and reads worse.
std::int64_t Cost(const Term& term) {
  return (std::ssize(term.trait->text) + 8) * (term.negated ? 4 : 1);
}

}  // namespace

void RuleOut(const Term& term, std::vector<int>& rivals) {
  std::vector<int> left;
  if (term.negated) {
    std::ranges::set_difference(rivals, term.trait->holders, std::back_inserter(left));
  } else {
    std::ranges::set_intersection(rivals, term.trait->holders, std::back_inserter(left));
  }
  rivals = std::move(left);
}

void Choose(const std::vector<Term>& terms, std::vector<int>& rivals, std::vector<Term>& chosen) {
  while (!rivals.empty()) {
    const Term* best = nullptr;
    std::int64_t best_gain = 0;
    for (const Term& term : terms) {
      const std::int64_t gain = CountRuledOut(term, rivals);
      if (gain == 0) continue;
      const std::int64_t lead = best == nullptr ? 1 : gain * Cost(*best) - best_gain * Cost(term);
      if (lead < 0 || (lead == 0 && term.Text() >= best->Text())) continue;
      best = &term;
      best_gain = gain;
    }
    if (best == nullptr) return;
    chosen.push_back(*best);
    RuleOut(*best, rivals);
  }
}

}  // namespace toponym::naming::generic
