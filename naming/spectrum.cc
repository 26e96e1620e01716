#include "naming/spectrum.h"

#include <algorithm>
#include <set>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/ingredient.h"

namespace toponym::naming {
namespace {

std::string LabelOf(const Complex& complex, const Entity& entity) {
  if (entity.kind >= Kind::kFace) return complex[entity.carriers.front()].key;
  std::vector<std::string> faces;
  for (const Use& use : entity.uses) faces.push_back(LabelOf(complex, complex[use.face]));
  std::ranges::sort(faces);
  return absl::StrCat(Format(entity.kind), "(", absl::StrJoin(faces, "|"), ")");
}

std::vector<EntityId> Star(const Entity& entity) {
  std::vector<EntityId> star = entity.edges;
  if (entity.ends) star.assign(entity.ends->begin(), entity.ends->end());
  if (entity.kind == Kind::kVertex) return star;
  for (const Use& use : entity.uses) star.push_back(use.face);
  return star;
}

}  // namespace

Spectrum SpectrumOf(const Complex& complex, EntityId root, int depth) {
  Spectrum spectrum;
  std::set<EntityId> seen = {root};
  std::vector<EntityId> front = {root};
  for (int distance = 1; distance <= depth; ++distance) {
    for (EntityId from : std::exchange(front, {})) {
      for (EntityId next : Star(complex[from])) {
        if (!seen.insert(next).second) continue;
        front.push_back(next);
        ++spectrum[{distance, LabelOf(complex, complex[next])}];
      }
    }
  }
  return spectrum;
}

std::optional<int> DepthAsked(std::span<const Clause> clauses) {
  if (clauses.empty()) return std::nullopt;
  int depth = 0;
  for (const Clause& clause : clauses) {
    depth = std::max(depth, ReadOrdinal(clause[1], kDeepestContext).value_or(-1) + 1);
  }
  return depth;
}

}  // namespace toponym::naming
