#include "naming/ingredients/ordered_adjacency.h"

#include <algorithm>
#include <map>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/borders.h"
#include "naming/loops.h"
#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

void StartAtLeast(std::vector<int>& cycle) {
  std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());
}

// The sides of the name in the order in which they stand round a candidate, the least first.
std::vector<int> SidesAround(const Complex& complex, const Shortlist& shortlist,
                             const Candidate& vertex) {
  std::vector<int> order;
  for (EntityId face : Ring(complex, vertex.entity)) {
    const auto side = std::ranges::find(vertex.uses, complex[vertex.entity].UseBy(face));
    if (side != vertex.uses.end()) order.push_back(static_cast<int>(side - vertex.uses.begin()));
  }
  std::vector<CarrierId> carriers;
  for (const std::vector<CarrierId>& side : shortlist.sides) {
    if (!side.empty()) carriers.push_back(side.front());
  }
  if (Handedness(complex, carriers) < 0) std::ranges::reverse(order);
  StartAtLeast(order);
  return order;
}

void DescribeVertex(const Complex& complex, EntityId vertex, const Shortlist& shortlist,
                    Name& name) {
  const auto is_flat = [&](const auto& side) {
    return complex[side.front()].surface == Geometry::kPlane;
  };
  if (shortlist.candidates.size() == 1 && std::ranges::all_of(shortlist.sides, is_flat)) return;
  const std::vector<int> order = SidesAround(complex, shortlist, shortlist.Of(vertex));
  if (order.size() < 3) return;
  Clause& clause = name.clauses.emplace_back(Clause{"around"});
  for (int side : order) clause.push_back(WriteOrdinal(side));
}

absl::Status JudgeVertex(const Complex& complex, const Clause& clause, Shortlist& shortlist) {
  std::vector<int> named;
  for (size_t i = 1; i < clause.size(); ++i) {
    const std::optional<int> side = ReadOrdinal(clause[i], shortlist.sides.size());
    if (!side || Contains(named, *side)) return Garbled(clause);
    named.push_back(*side);
  }
  if (named.size() != shortlist.sides.size()) return Garbled(clause);
  shortlist.Drop(
      [&](const Candidate& vertex) {
        const std::vector<int> order = SidesAround(complex, shortlist, vertex);
        std::vector<int> expected = named;
        std::erase_if(expected, [&](int side) { return !Contains(order, side); });
        StartAtLeast(expected);
        return order != expected;
      },
      "its faces now meet only in its mirror image");
  return absl::OkStatus();
}

// Two neighbours that follow each other on a face's border.
using Corner = std::pair<std::string, std::string>;

std::vector<Corner> CornersOf(const Complex& complex, EntityId face, bool mirrored) {
  std::multimap<EntityId, const Entity*> arriving, leaving;
  for (EntityId id : complex[face].edges) {
    const Entity& edge = complex[id];
    if (!edge.ends) continue;
    const bool forward = edge.UseBy(face)->forward != mirrored;
    leaving.emplace((*edge.ends)[forward ? 0 : 1], &edge);
    arriving.emplace((*edge.ends)[forward ? 1 : 0], &edge);
  }
  std::vector<Corner> corners;
  for (const auto& [vertex, before] : arriving) {
    if (leaving.count(vertex) != 1) continue;
    for (CarrierId from : Across(complex, *before, face)) {
      for (CarrierId to : Across(complex, *leaving.find(vertex)->second, face)) {
        corners.emplace_back(complex[from].key, complex[to].key);
      }
    }
  }
  SortUnique(corners);
  return corners;
}

std::vector<Corner> CornersOf(const Complex& complex, const Shortlist& shortlist, EntityId face) {
  return CornersOf(complex, face, complex[shortlist.sides.front().front()].mirrored);
}

void DescribeFace(const Complex& complex, EntityId face, const Shortlist& shortlist, Name& name) {
  if (shortlist.candidates.size() == 1) return;
  const std::vector<Corner> mine = CornersOf(complex, shortlist, face);
  std::vector<Corner> chosen;
  for (const Candidate& rival : shortlist.candidates) {
    const std::vector<Corner> theirs = CornersOf(complex, shortlist, rival.entity);
    const auto lacking =
        std::ranges::find_if(mine, [&](const Corner& c) { return !Contains(theirs, c); });
    if (lacking != mine.end()) chosen.push_back(*lacking);
  }
  SortUnique(chosen);
  for (const auto& [from, to] : chosen) name.clauses.push_back({"corner", from, to});
}

absl::Status JudgeFace(const Complex& complex, const Clause& clause, Shortlist& shortlist) {
  if (clause.size() != 3) return Garbled(clause);
  // What made the corner is gone, and one piece is left to heal.
  const bool is_gone = complex.Find(clause[1]).empty() || complex.Find(clause[2]).empty();
  if (is_gone && shortlist.candidates.size() == 1) return absl::OkStatus();
  const Corner corner{clause[1], clause[2]}, reversed{clause[2], clause[1]};
  const auto has = [&](const Candidate& face, const Corner& wanted) {
    return Contains(CornersOf(complex, shortlist, face.entity), wanted);
  };
  const bool stands = std::ranges::any_of(shortlist.candidates,
                                          [&](const Candidate& face) { return has(face, corner); });
  const std::string lost = absl::StrCat("no piece now turns from ", clause[1], " to ", clause[2]);
  shortlist.Drop(
      [&](const Candidate& face) { return stands ? !has(face, corner) : has(face, reversed); },
      lost);
  if (!stands) shortlist.doubt = lost;
  return absl::OkStatus();
}

}  // namespace

void OrderedAdjacency::Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                                Name& name) const {
  if (name.kind == Kind::kVertex) DescribeVertex(complex, entity, shortlist, name);
  if (name.kind == Kind::kFace) DescribeFace(complex, entity, shortlist, name);
}

absl::Status OrderedAdjacency::Judge(const Complex& complex, const Name& name,
                                     std::span<const Clause> clauses, Shortlist& shortlist) const {
  absl::Status status;
  for (const Clause& clause : clauses) {
    if (name.kind != (clause[0] == "around" ? Kind::kVertex : Kind::kFace)) return Garbled(clause);
    status.Update(name.kind == Kind::kVertex ? JudgeVertex(complex, clause, shortlist)
                                             : JudgeFace(complex, clause, shortlist));
  }
  return status;
}

std::string OrderedAdjacency::Explain(const Name& name, const Clause& clause) const {
  if (clause[0] == "corner")
    return absl::StrCat("on its border, ", clause[2], " follows ", clause[1]);
  const auto write = [&](std::string* out, const std::string& side) {
    *out += SideText(name, side);
  };
  return "counter-clockwise round it stand " +
         absl::StrJoin(clause.begin() + 1, clause.end(), ", ", write);
}

}  // namespace toponym::naming
