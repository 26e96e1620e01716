#include "naming/ingredients/containment.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <absl/strings/str_cat.h>

#include "naming/loops.h"

namespace toponym::naming {
namespace {

bool WindsRound(const Complex& complex, EntityId face, const std::vector<EntityId>& loop,
                Vec3 point) {
  double winding = 0;
  for (EntityId id : loop) {
    const std::vector<Sample>& samples = complex[id].samples;
    const Vec3 up = (complex[id].UseBy(face)->forward ? 1 : -1) * complex[face].direction;
    for (size_t i = 1; i < samples.size(); ++i) {
      const Vec3 from = samples[i - 1].point - point, to = samples[i].point - point;
      winding += std::atan2(Dot(Cross(from, to), up), Dot(from, to));
    }
  }
  return std::abs(winding) > std::numbers::pi;
}

// None unless the candidate is a flat face, or a closed edge of one.
std::optional<bool> Surrounds(const Complex& complex, const Candidate& candidate, Vec3 point) {
  const Entity& entity = complex[candidate.entity];
  if (entity.geometry == Geometry::kPlane) {
    return std::ranges::any_of(LoopsOf(complex, candidate.entity), [&](const auto& loop) {
      return WindsRound(complex, candidate.entity, loop, point);
    });
  }
  if (entity.kind != Kind::kEdge || entity.ends) return std::nullopt;
  for (const Use& use : entity.uses) {
    if (complex[use.face].geometry != Geometry::kPlane) continue;
    return WindsRound(complex, use.face, {candidate.entity}, point);
  }
  return std::nullopt;
}

}  // namespace

Traits Containment::TraitsOf(const Inquiry& inquiry) const {
  int depth = 0;
  for (const Candidate& other : inquiry.shortlist.candidates) {
    const std::optional<bool> is_inside = Surrounds(inquiry.complex, other, inquiry.entity().point);
    if (!is_inside) return {};
    if (*is_inside && other.entity != inquiry.candidate.entity) ++depth;
  }
  return {{Clause{}, absl::StrCat(depth)}};
}

std::string Containment::Explain(const Name&, const Clause& clause) const {
  return absl::StrCat("it lies inside ", clause[1], " of the others on its carriers");
}

}  // namespace toponym::naming
