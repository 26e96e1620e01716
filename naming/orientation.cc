#include "naming/orientation.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace toponym::naming {
namespace {

template <typename Vector>
Signs SignsAgainst(const Entity& edge, const Sweep& sweep, Vector vector_at) {
  Signs signs;
  for (size_t i = 0; i < edge.samples.size(); ++i) {
    const double cosine = Dot(vector_at(i), sweep.At(edge.samples[i].point));
    signs.positive |= cosine > kRightAngle;
    signs.negative |= cosine < -kRightAngle;
    // An edge may end on a silhouette or on the axis and still keep to one side of it.
    const bool is_end = i == 0 || i + 1 == edge.samples.size();
    signs.zero |= std::abs(cosine) <= kRightAngle && !is_end;
  }
  return signs;
}

}  // namespace

int Handedness(const Complex& complex, std::span<const CarrierId> carriers) {
  int handedness = 1;
  bool one_cut = true;
  for (CarrierId id : carriers) {
    if (complex[id].mirrored) handedness = -handedness;
    one_cut &= complex[id].subtracted && complex[id].rank == complex[carriers.front()].rank;
  }
  return one_cut ? -handedness : handedness;
}

int Sense(const Complex& complex, const Use& use, CarrierId own, CarrierId other) {
  return (use.forward ? 1 : -1) * Handedness(complex, std::array{own, other});
}

Vec3 Direction(const Complex& complex, const Entity& edge, const Use& use, CarrierId own,
               CarrierId other) {
  const Vec3 as_sampled =
      edge.geometry == Geometry::kLine ? edge.samples.front().tangent : edge.direction;
  return Sense(complex, use, own, other) > 0 ? as_sampled : -as_sampled;
}

Vec3 CentreOfCircle(const Entity& edge) {
  const Sample& middle = edge.samples[edge.samples.size() / 2];
  const Vec3 inward = Cross(edge.direction, middle.tangent);
  const Vec3 chord = edge.samples.front().point - middle.point;
  return middle.point + Dot(chord, chord) / (2 * Dot(chord, inward)) * inward;
}

Vec3 NormalAt(const Complex& complex, EntityId vertex, EntityId face) {
  for (EntityId id : complex[vertex].edges) {
    const Use* use = complex[id].UseBy(face);
    if (use == nullptr) continue;
    return complex[id].ends->front() == vertex ? use->normals.front() : use->normals.back();
  }
  return {};
}

Vec3 Inward(const Entity& edge, const Use& use, size_t sample) {
  const Vec3 left = Cross(use.normals[sample], edge.samples[sample].tangent);
  return use.forward ? left : -left;
}

Signs Along(const Entity& edge, int sense, const Sweep& sweep) {
  return SignsAgainst(edge, sweep, [&](size_t i) { return sense * edge.samples[i].tangent; });
}

Signs Outward(const Entity& edge, const Use& use, const Carrier& pierced, const Sweep& sweep) {
  const double side = pierced.mirrored ? -1 : 1;
  return SignsAgainst(edge, sweep, [&](size_t i) { return side * use.normals[i]; });
}

Signs Onward(const Entity& edge, const Use& use, const Sweep& sweep) {
  return SignsAgainst(edge, sweep, [&](size_t i) { return Inward(edge, use, i); });
}

bool IsSmooth(const Entity& edge) {
  constexpr double kSmooth = 1e-3;
  const auto agree = [](Vec3 a, Vec3 b) { return Distance(a, b) < kSmooth; };
  return edge.uses.size() == 2 &&
         std::ranges::equal(edge.uses[0].normals, edge.uses[1].normals, agree);
}

bool IsAligned(const Entity& edge, const Sweep& sweep) {
  return std::ranges::all_of(edge.samples, [&](const Sample& sample) {
    return std::abs(Dot(sample.tangent, sweep.At(sample.point))) > 1 - kRightAngle;
  });
}

}  // namespace toponym::naming
