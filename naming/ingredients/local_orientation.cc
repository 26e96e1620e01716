#include "naming/ingredients/local_orientation.h"

#include <absl/strings/str_cat.h>

#include "naming/borders.h"

namespace toponym::naming {

Traits LocalOrientation::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  const std::vector<Border> ends = BordersOf(inquiry.complex, inquiry.shortlist, inquiry.candidate);
  for (const Border& from : ends) {
    for (const Border& to : ends) {
      if (from.neighbour.mark != Mark::kAtStart || to.neighbour.mark != Mark::kAtEnd) continue;
      traits[{inquiry.complex[from.neighbour.carrier].key,
              inquiry.complex[to.neighbour.carrier].key}] = "yes";
    }
  }
  return traits;
}

std::string LocalOrientation::Explain(const Name& name, const Clause& clause) const {
  return absl::StrCat("the border of ", SideText(name, "1"),
                      clause[3] == "yes" ? " runs" : " does not run", " along it from ", clause[1],
                      " to ", clause[2]);
}

}  // namespace toponym::naming
