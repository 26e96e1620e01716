#include "naming/ingredients/dimension.h"

namespace toponym::naming {

void Dimension::Describe(const Complex& complex, EntityId entity, const Shortlist&,
                         Name& name) const {
  name.kind = complex[entity].kind;
}

absl::Status Dimension::Judge(const Complex&, const Name& name, std::span<const Clause>,
                              Shortlist& shortlist) const {
  shortlist.kind = name.kind;
  return absl::OkStatus();
}

}  // namespace toponym::naming
