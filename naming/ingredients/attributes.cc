#include "naming/ingredients/attributes.h"

#include <algorithm>

#include <absl/strings/str_cat.h>

namespace toponym::naming {

Traits Attributes::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const std::vector<Guidance::Attribute>& attributes = inquiry.complex.guidance().attributes;
  for (const auto& [entity, name, value] : attributes) {
    if (entity == inquiry.candidate.entity) traits[{EscapeId(name)}] = EscapeId(value);
  }
  // A rival lacks an attribute only while another candidate has it.
  for (const auto& [entity, name, value] : attributes) {
    const std::vector<Candidate>& all = inquiry.shortlist.candidates;
    if (std::ranges::find(all, entity, &Candidate::entity) == all.end()) continue;
    traits.emplace(Clause{EscapeId(name)}, kLacking);
  }
  return traits;
}

std::string Attributes::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("its attribute ", clause[1], " is ", clause[2]);
}

}  // namespace toponym::naming
