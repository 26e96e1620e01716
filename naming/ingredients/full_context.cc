#include "naming/ingredients/full_context.h"

#include <absl/strings/str_cat.h>

#include "naming/spectrum.h"

namespace toponym::naming {

Traits FullContext::TraitsOf(const Inquiry& inquiry) const {
  const int depth = DepthAsked(inquiry.asked).value_or(depth_);
  const Spectrum spectrum = SpectrumOf(inquiry.complex, inquiry.candidate.entity, depth);
  Traits traits;
  std::string text;
  auto next = spectrum.begin();
  for (int distance = 1; distance <= depth; ++distance) {
    for (; next != spectrum.end() && next->first.distance == distance; ++next) {
      absl::StrAppend(&text, distance, " ", next->first.label, " ", next->second, ",");
    }
    traits[{absl::StrCat(distance)}] = Digest(text);
  }
  return traits;
}

std::string FullContext::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("what lies up to ", clause[1], " steps from it has the digest ", clause[2]);
}

}  // namespace toponym::naming
