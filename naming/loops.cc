#include "naming/loops.h"

#include <algorithm>
#include <map>
#include <set>

#include "naming/ranges.h"

namespace toponym::naming {

std::vector<EntityId> Ring(const Complex& complex, EntityId vertex) {
  std::map<EntityId, EntityId> next;
  for (EntityId id : complex[vertex].edges) {
    const Entity& edge = complex[id];
    if (edge.uses.size() != 2 || edge.ends->front() == edge.ends->back()) return {};
    const bool first_is_left = edge.uses[0].forward == (edge.ends->front() == vertex);
    const EntityId left = edge.uses[first_is_left ? 0 : 1].face;
    const EntityId right = edge.uses[first_is_left ? 1 : 0].face;
    if (!next.emplace(right, left).second) return {};
  }
  std::vector<EntityId> ring = {next.begin()->first};
  while (next.contains(ring.back()) && !Contains(ring, next[ring.back()])) {
    ring.push_back(next[ring.back()]);
  }
  return ring.size() == next.size() ? ring : std::vector<EntityId>{};
}

std::vector<std::vector<EntityId>> LoopsOf(const Complex& complex, EntityId face) {
  std::vector<std::vector<EntityId>> loops;
  std::set<EntityId> left(complex[face].edges.begin(), complex[face].edges.end());
  while (!left.empty()) {
    std::vector<EntityId>& loop = loops.emplace_back(1, left.extract(left.begin()).value());
    for (size_t next = 0; next < loop.size(); ++next) {
      if (!complex[loop[next]].ends) continue;
      for (EntityId end : *complex[loop[next]].ends) {
        for (EntityId edge : complex[end].edges) {
          if (left.erase(edge) > 0) loop.push_back(edge);
        }
      }
    }
  }
  return loops;
}

std::optional<EntityId> EdgeAfter(const Complex& complex, EntityId face, EntityId place,
                                  bool backwards) {
  const auto end_of = [&](const Entity& edge, bool last) {
    return (*edge.ends)[(edge.UseBy(face)->forward != backwards) == last ? 1 : 0];
  };
  if (complex[place].kind == Kind::kEdge) {
    if (!complex[place].ends) return std::nullopt;
    place = end_of(complex[place], true);
  }
  std::vector<EntityId> leaving = complex[place].edges;
  std::erase_if(leaving, [&](EntityId id) {
    return !complex[id].UseBy(face) || end_of(complex[id], false) != place;
  });
  return leaving.size() == 1 ? std::optional(leaving.front()) : std::nullopt;
}

}  // namespace toponym::naming
