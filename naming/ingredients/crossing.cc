#include "naming/ingredients/crossing.h"

#include <array>

#include "naming/ingredients/traits.h"
#include "naming/orientation.h"

namespace toponym::naming {
namespace {

constexpr int kSides = 3;

// At the vertex, the direction of the edge that one feature made between two of its sides. Unlike
// the cross product of their normals, it does not turn round when a corner of a sketch is bent in.
std::optional<Vec3> ProtoEdge(const Inquiry& vertex, int first, int second) {
  if (vertex.CarrierOf(first)->rank != vertex.CarrierOf(second)->rank) return std::nullopt;
  for (EntityId id : vertex.entity().edges) {
    const Entity& edge = vertex.complex[id];
    const Use* use = edge.UseBy(vertex.UseOf(first)->face);
    if (use == nullptr || edge.UseBy(vertex.UseOf(second)->face) == nullptr) continue;
    const bool starts_here = edge.ends->front() == vertex.candidate.entity;
    return Sense(vertex.complex, *use, vertex.shortlist.sides[first].front(),
                 vertex.shortlist.sides[second].front()) *
           (starts_here ? edge.samples.front() : edge.samples.back()).tangent;
  }
  return std::nullopt;
}

// None where the edge only touches the third face.
std::optional<std::string> HandOf(const Inquiry& vertex) {
  std::array<Vec3, kSides> normals;
  for (int side = 0; side < kSides; ++side) {
    const Carrier* carrier = vertex.CarrierOf(side);
    if (carrier == nullptr) return std::nullopt;
    normals[side] = (carrier->subtracted == carrier->mirrored ? 1 : -1) * vertex.NormalOf(side);
  }
  for (int side = 0; side < kSides; ++side) {
    if (const auto along = ProtoEdge(vertex, (side + 1) % kSides, (side + 2) % kSides))
      return SignOf(Dot(*along, normals[side]));
  }
  return SignOf(Dot(Cross(normals[0], normals[1]), normals[2]));
}

// The faces of one feature cannot change places, and nor can a blend and what it joins.
bool IsCrossing(const Inquiry& vertex) {
  bool is_curved = false, is_collision = false;
  for (int side = 0; side < kSides; ++side) {
    const Carrier& carrier = *vertex.CarrierOf(side);
    if (!carrier.replaces.empty()) return false;
    is_curved |= carrier.surface != Geometry::kPlane;
    is_collision |= carrier.rank != vertex.CarrierOf(0)->rank;
  }
  return is_curved && is_collision;
}

}  // namespace

void Crossing::Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                        Name& name) const {
  if (name.kind != Kind::kVertex || name.sides.size() != kSides) return;
  const Inquiry vertex{complex, shortlist, shortlist.Of(entity)};
  const std::optional<std::string> hand = HandOf(vertex);
  if (hand && IsCrossing(vertex)) name.clauses.push_back({"hand", *hand});
}

absl::Status Crossing::Judge(const Complex& complex, const Name& name,
                             std::span<const Clause> clauses, Shortlist& shortlist) const {
  const Clause& clause = clauses.back();
  if (name.kind != Kind::kVertex || name.sides.size() != kSides || clauses.size() != 1 ||
      clause.size() != 2 || (clause[1] != "+" && clause[1] != "-")) {
    return Garbled(clause);
  }
  shortlist.Drop(
      [&](const Candidate& vertex) {
        return HandOf({complex, shortlist, vertex}).value_or(clause[1]) != clause[1];
      },
      "its faces now meet only where they cross the other way");
  return absl::OkStatus();
}

std::string Crossing::Explain(const Name&, const Clause& clause) const {
  return std::string("the normals of its faces are ") + (clause[1] == "+" ? "right" : "left") +
         "-handed";
}

}  // namespace toponym::naming
