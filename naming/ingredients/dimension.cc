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

std::string Dimension::Explain(const Name& name, const Clause&) const {
  return std::string(name.kind == Kind::kEdge ? "it is an " : "it is a ") + Format(name.kind);
}

}  // namespace toponym::naming
