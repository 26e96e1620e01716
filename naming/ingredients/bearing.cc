#include "naming/ingredients/bearing.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "naming/orientation.h"

namespace toponym::naming {
namespace {

constexpr double kClear = 1e-6;

// From a wall's middle towards the piece that it bordered. Zero if the name does not say.
Vec3 TowardsThePiece(const Complex& complex, const Shortlist& shortlist, const Candidate& candidate,
                     CarrierId wall, Mark mark) {
  if (shortlist.sides.front().empty()) return {};
  const Entity& entity = complex[candidate.entity];
  const Carrier& carrier = complex[wall];
  const CarrierId own = shortlist.sides.front().front();
  const bool is_flat = carrier.surface == Geometry::kPlane;
  const bool is_straight = carrier.sweep.motion == Sweep::Motion::kLinear;
  if (entity.geometry == Geometry::kLine && (mark == Mark::kAtStart || mark == Mark::kAtEnd)) {
    if (candidate.uses[0] == nullptr || shortlist.sides[1].empty()) return {};
    const Vec3 along =
        (mark == Mark::kAtStart ? 1 : -1) *
        Direction(complex, entity, *candidate.uses[0], own, shortlist.sides[1].front());
    if (is_flat) return Dot(along, carrier.normal) * carrier.normal;
    return is_straight ? Reject(along, carrier.sweep.direction) : Vec3{};
  }
  if (entity.geometry == Geometry::kPlane && is_straight &&
      (mark == Mark::kWith || mark == Mark::kAgainst)) {
    const int sense = (mark == Mark::kWith ? 1 : -1) * Handedness(complex, std::array{own, wall});
    return sense * Cross(entity.direction, carrier.sweep.direction);
  }
  // What a later feature leaves of a face lies outside it.
  return is_flat && carrier.rank > complex[own].rank ? carrier.normal : Vec3{};
}

}  // namespace

Bearing BearingOf(const Complex& complex, const Shortlist& shortlist, const Candidate& candidate,
                  const Witness& wall, bool is_splitter) {
  const std::span<const CarrierId> found = complex.Find(wall.key);
  if (found.empty()) return Bearing::kOnItsSide;
  const Carrier& carrier = complex[found.front()];
  const std::vector<Vec3> points = PointsOf(complex, complex[candidate.entity]);
  const auto reaches = [&](Vec3 side) {
    return std::ranges::any_of(
        points, [&](Vec3 point) { return Dot(point - carrier.middle, side) > kClear; });
  };
  const Vec3 towards = TowardsThePiece(complex, shortlist, candidate, found.front(), wall.mark);
  if (is_splitter && Norm(towards) > kRightAngle) {
    return reaches(Unit(towards)) ? Bearing::kOnItsSide : Bearing::kElsewhere;
  }
  if (carrier.surface != Geometry::kPlane) return Bearing::kUnknown;
  return reaches(carrier.normal) && reaches(-carrier.normal) ? Bearing::kOnItsSide
                                                             : Bearing::kElsewhere;
}

bool AreBackToBack(const Border& a, const Border& b) {
  const Post &of_a = a.posts[a.posts.size() / 2], &of_b = b.posts[b.posts.size() / 2];
  const Vec3 across = of_b.point - of_a.point;
  return Dot(across, of_a.inward) < -kClear && Dot(across, of_b.inward) > kClear;
}

}  // namespace toponym::naming
