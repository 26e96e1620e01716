#include "naming/ingredients/end_faces.h"

#include <absl/strings/str_cat.h>

#include "naming/borders.h"

namespace toponym::naming {

Traits EndFaces::TraitsOf(const Inquiry& inquiry) const {
  Traits traits;
  if (inquiry.entity().kind != Kind::kEdge) return traits;
  for (const Border& end : BordersOf(inquiry.complex, inquiry.shortlist, inquiry.candidate)) {
    traits[{inquiry.complex[end.neighbour.carrier].key}] = "yes";
  }
  return traits;
}

std::string EndFaces::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("it ", clause[2] == "yes" ? "ends" : "does not end", " at ", clause[1]);
}

}  // namespace toponym::naming
