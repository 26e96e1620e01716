#include "naming/ingredients/arbitrary.h"

#include <algorithm>

#include <absl/strings/str_cat.h>

namespace toponym::naming {

Traits Arbitrary::TraitsOf(const Inquiry& inquiry) const {
  const std::vector<Candidate>& all = inquiry.shortlist.candidates;
  const auto is_before = [&](const Candidate& one) {
    return one.entity < inquiry.candidate.entity;
  };
  return {{Clause{absl::StrCat(all.size())}, WriteOrdinal(std::ranges::count_if(all, is_before))}};
}

std::string Arbitrary::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("it was chosen arbitrarily as number ", clause[2], " of ", clause[1],
                      " that are alike");
}

}  // namespace toponym::naming
