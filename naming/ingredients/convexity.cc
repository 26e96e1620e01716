#include "naming/ingredients/convexity.h"

#include <algorithm>
#include <cmath>

#include "naming/orientation.h"

namespace toponym::naming {
namespace {

constexpr double kSmooth = 1e-3;

const char* Bend(const Entity& edge) {
  if (edge.uses.size() != 2) return "smooth";
  const size_t middle = edge.samples.size() / 2;
  const double rise = Dot(Inward(edge, edge.uses[0], middle), edge.uses[1].normals[middle]);
  if (std::abs(rise) < kSmooth) return "smooth";
  return rise < 0 ? "convex" : "concave";
}

}  // namespace

void Convexity::Describe(const Complex& complex, EntityId entity, const Shortlist&,
                         Name& name) const {
  const auto is_merged = [](const Side& side) { return side.size() > 1; };
  if (name.kind == Kind::kEdge && std::ranges::any_of(name.sides, is_merged)) {
    name.clauses.push_back({Bend(complex[entity])});
  }
}

absl::Status Convexity::Judge(const Complex& complex, const Name& name,
                              std::span<const Clause> clauses, Shortlist& shortlist) const {
  const Clause& clause = clauses.back();
  if (name.kind != Kind::kEdge || clauses.size() != 1 || clause.size() != 1) return Garbled(clause);
  const auto differs = [&](const Candidate& edge) {
    return clause[0] != Bend(complex[edge.entity]);
  };
  if (!std::ranges::all_of(shortlist.candidates, differs)) {
    std::erase_if(shortlist.candidates, differs);
  }
  return absl::OkStatus();
}

std::string Convexity::Explain(const Name&, const Clause& clause) const {
  if (clause[0] == "smooth") return "its faces meet smoothly";
  return clause[0] == "convex" ? "it is a ridge" : "it is a valley";
}

}  // namespace toponym::naming
