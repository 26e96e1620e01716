#include "naming/ingredients/reduced_context.h"

#include <absl/strings/str_cat.h>

#include "naming/spectrum.h"

namespace toponym::naming {

Traits ReducedContext::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const int depth = DepthAsked(inquiry.asked).value_or(depth_);
  for (const auto& [kind, count] : SpectrumOf(inquiry.complex, inquiry.candidate.entity, depth)) {
    traits[{absl::StrCat(kind.distance), kind.label}] = absl::StrCat(count);
  }
  return traits;
}

std::string ReducedContext::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("the number of ", clause[2], " at a distance of ", clause[1], " from it is ",
                      clause[3]);
}

}  // namespace toponym::naming
