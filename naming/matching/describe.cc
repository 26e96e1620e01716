#include "naming/matching/describe.h"

#include <array>
#include <cmath>
#include <utility>

#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming::matching {
namespace {

// Integrals along a face's outline, about its centroid.
struct Outline {
  double length = 0;
  Matrix moments{};
  // The integral of the normal over the face, by Stokes's theorem.
  Vec3 vector_area;

  void Add(Vec3 at, Vec3 step, int sense) {
    const double weight = Norm(step);
    length += weight;
    moments = {moments[0] + weight * at.x * at, moments[1] + weight * at.y * at,
               moments[2] + weight * at.z * at};
    vector_area = vector_area + 0.5 * sense * Cross(at, step);
  }

  // By Gauss's rule on the cubic through two samples, so that their spacing hardly matters.
  void AddSpan(const Sample& from, const Sample& to, Vec3 centroid, int sense) {
    constexpr std::array<std::pair<double, double>, 3> kNodes = {
        {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};
    const Vec3 chord = to.point - from.point, kink = to.tangent - from.tangent;
    const double speed = Norm(chord) * (1 + Dot(kink, kink) / 16);
    const Vec3 first = speed * from.tangent, last = speed * to.tangent;
    const Vec3 second = 3 * chord - 2 * first - last, third = first + last - 2 * chord;
    for (const auto& [t, weight] : kNodes) {
      Add(from.point - centroid + t * (first + t * (second + t * third)),
          weight * (first + t * (2 * second + 3 * t * third)), sense);
    }
  }
};

Bend BendOf(const Entity& edge, const Use& own, const Use& other) {
  // Exporters approximate tangent faces to about a degree.
  constexpr double kSmooth = 0.02;
  const size_t middle = edge.samples.size() / 2;
  const double rise = Dot(Inward(edge, own, middle), other.normals[middle]);
  if (std::abs(rise) < kSmooth) return Bend::kSmooth;
  return rise < 0 ? Bend::kConvex : Bend::kConcave;
}

}  // namespace

Descriptor Describe(const Complex& complex, EntityId face, Surface surface,
                    const std::function<int(EntityId)>& position) {
  const Entity& entity = complex[face];
  Descriptor descriptor{std::move(surface), entity.measure, entity.centroid};
  Outline outline;
  for (const EntityId id : entity.edges) {
    const Entity& edge = complex[id];
    const Use& own = *edge.UseBy(face);
    for (size_t i = 1; i < edge.samples.size(); ++i) {
      outline.AddSpan(edge.samples[i - 1], edge.samples[i], entity.centroid, own.forward ? 1 : -1);
    }
    for (const Use& other : edge.uses) {
      if (other.face == face) continue;
      AddOnce(descriptor.neighbours, {position(other.face), BendOf(edge, own, other)});
    }
  }
  if (outline.length > 0 && entity.measure > 0) {
    descriptor.spread = outline.moments;
    for (Vec3& row : descriptor.spread) row = (1 / outline.length) * row;
    descriptor.normal = (1 / entity.measure) * outline.vector_area;
  }
  if (entity.geometry == Geometry::kPlane) descriptor.normal = entity.direction;
  return descriptor;
}

}  // namespace toponym::naming::matching
