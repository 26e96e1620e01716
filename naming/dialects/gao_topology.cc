#include "naming/dialects/gao_topology.h"

#include <algorithm>
#include <optional>

#include "naming/dialects/selection.h"
#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming::dialects {
namespace {

constexpr double kSamePlace = 1e-5;

// Null if no face of the entity has this carrier there.
const Use* UseOn(const Entity& entity, CarrierId carrier) {
  const auto use = std::ranges::find_if(
      entity.uses, [&](const Use& one) { return Contains(one.carriers, carrier); });
  return use == entity.uses.end() ? nullptr : &*use;
}

CarrierId EndFace(const Complex& complex, const Entity& edge, EntityId vertex) {
  std::optional<CarrierId> earliest;
  for (const Use& use : complex[vertex].uses) {
    if (edge.UseBy(use.face) != nullptr) continue;
    const CarrierId carrier = use.carriers.front();
    if (!earliest || complex.Earlier(carrier, *earliest)) earliest = carrier;
  }
  return earliest ? *earliest : AdjacentFaces(complex, edge).back();
}

int SideOfEdge(const Complex& complex, const Entity& edge, CarrierId earlier, CarrierId later) {
  for (const CarrierId swept : {later, earlier}) {
    const Use* use = UseOn(edge, swept);
    if (use == nullptr) return 0;
    const Sweep& sweep = complex[swept].sweep;
    const int along = Along(edge, use->forward ? 1 : -1, sweep).Constant();
    const int side = along != 0 ? along : Onward(edge, *use, sweep).Constant();
    if (side != 0) return side;
  }
  return 0;
}

// Precondition: both are between the same faces, and on the same side of the reference line.
bool AreOnOneCurve(const Entity& a, const Entity& b) {
  if (a.geometry != b.geometry || !a.ends || !b.ends) return false;
  if (a.geometry == Geometry::kLine) {
    return std::ranges::all_of(b.samples, [&](const Sample& sample) {
      return Norm(Reject(sample.point - a.point, a.samples.front().tangent)) < kSamePlace;
    });
  }
  if (a.geometry != Geometry::kCircle) return true;
  const Vec3 centre = CentreOfCircle(a);
  return Distance(centre, CentreOfCircle(b)) < kSamePlace &&
         std::abs(Distance(centre, a.point) - Distance(centre, b.point)) < kSamePlace;
}

// A line ran between its outermost ends. Any other curve ran between the ends that no later feature
// made, if there are two, and was closed otherwise.
Faces EndsBeforeSplit(const Complex& complex, const std::vector<EntityId>& pieces, int rank) {
  const Entity& first = complex[pieces.front()];
  if (pieces.size() == 1) return EndFaces(complex, first);
  std::vector<std::pair<double, CarrierId>> ends;
  for (const EntityId id : pieces) {
    const Entity& piece = complex[id];
    if (!piece.ends) continue;
    for (const EntityId vertex : *piece.ends) {
      ends.emplace_back(Dot(complex[vertex].point, first.samples.front().tangent),
                        EndFace(complex, piece, vertex));
    }
  }
  if (first.geometry != Geometry::kLine) {
    std::erase_if(ends, [&](const auto& end) { return complex[end.second].rank > rank; });
    if (ends.size() != 2) return {};
  }
  const auto [low, high] = std::ranges::minmax(ends);
  return {std::min(low.second, high.second), std::max(low.second, high.second)};
}

}  // namespace

Faces AdjacentFaces(const Complex& complex, const Entity& entity) {
  Faces faces;
  for (const Use& use : entity.uses) faces.push_back(use.carriers.front());
  std::ranges::sort(faces, [&](CarrierId a, CarrierId b) { return complex.Earlier(a, b); });
  return faces;
}

Faces EndFaces(const Complex& complex, const Entity& edge) {
  if (!edge.ends) return {};
  Faces ends;
  for (const EntityId vertex : *edge.ends) ends.push_back(EndFace(complex, edge, vertex));
  std::ranges::sort(ends);
  return ends;
}

std::vector<EntityId> Between(const Complex& complex, const Faces& faces, Kind kind) {
  std::vector<EntityId> found;
  for (const EntityId id : complex.On(faces.back(), kind)) {
    const auto lies_on = [](const Use& use, CarrierId face) {
      return Contains(use.carriers, face);
    };
    if (PairOff(complex[id].uses, faces, lies_on)) found.push_back(id);
  }
  return found;
}

std::vector<FatherEdge> FathersBetween(const Complex& complex, const Faces& faces) {
  std::vector<FatherEdge> fathers;
  for (const EntityId id : Between(complex, faces, Kind::kEdge)) {
    const int side = SideOfEdge(complex, complex[id], faces.front(), faces.back());
    auto father = std::ranges::find_if(fathers, [&](const FatherEdge& one) {
      return one.side == side && AreOnOneCurve(complex[one.pieces.front()], complex[id]);
    });
    if (father == fathers.end()) father = fathers.insert(father, {.side = side});
    father->pieces.push_back(id);
  }
  for (FatherEdge& father : fathers) {
    father.ends = EndsBeforeSplit(complex, father.pieces, complex[faces.back()].rank);
  }
  return fathers;
}

std::array<int, 2> SidesOfVertex(const Complex& complex, EntityId vertex, const Faces& faces) {
  // The reference line is that of one of its edges: of the latest face, and if possible one that
  // runs with that face's sweep.
  for (const bool aligned_only : {true, false}) {
    for (auto later = faces.rbegin(); later != faces.rend(); ++later) {
      for (auto earlier = faces.begin(); earlier != later.base() - 1; ++earlier) {
        for (const EntityId id : complex[vertex].edges) {
          const Entity& edge = complex[id];
          const Use* use = UseOn(edge, *later);
          if (use == nullptr || UseOn(edge, *earlier) == nullptr || !edge.ends) continue;
          if (aligned_only && !IsAligned(edge, complex[*later].sweep)) continue;
          const int side = SideOfEdge(complex, edge, *earlier, *later);
          const int arrives = use->forward == (edge.ends->back() == vertex) ? 1 : -1;
          if (side != 0) return {side, side * arrives};
        }
      }
    }
  }
  return {0, 0};
}

}  // namespace toponym::naming::dialects
