#include "naming/ingredients/crossing.h"

#include <array>

#include "naming/ingredients/traits.h"

namespace toponym::naming {
namespace {

constexpr int kSides = 3;

// None where two of the faces touch.
std::optional<std::string> HandOf(const Inquiry& vertex) {
  std::array<Vec3, kSides> normals;
  for (int side = 0; side < kSides; ++side) {
    const Carrier* carrier = vertex.CarrierOf(side);
    if (carrier == nullptr) return std::nullopt;
    normals[side] = (carrier->subtracted == carrier->mirrored ? 1 : -1) * vertex.NormalOf(side);
  }
  return SignOf(Dot(Cross(normals[0], normals[1]), normals[2]));
}

// Within one feature, and at a blend, an edit can bend the corner through a straight angle.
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
