#include "modeling/imports/descriptions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <initializer_list>
#include <map>

#include "modeling/api_types.h"

namespace toponym::modeling {
namespace {

using naming::Vec3;
using naming::matching::Bend;
using naming::matching::Descriptor;
using naming::matching::Matrix;

// Short enough to read, and the same after noise in the last digits: six decimals, and more for a
// `scale` below one.
double Tidy(double value, double scale = 1) {
  const double shift = std::clamp(-std::floor(std::log10(std::abs(scale))), 0.0, 12.0);
  const double factor = std::pow(10, 6 + shift);
  return std::round(value * factor) / factor + 0.0;
}

void Put(std::initializer_list<double> values, double scale, Coordinates& out) {
  out.Clear();
  for (const double value : values) out.Add(Tidy(value, scale));
}

// A zero vector is left out.
void Put(Vec3 v, Coordinates& out, double scale = 1) {
  Put({v.x, v.y, v.z}, scale, out);
  if (Norm(VectorOf(out)) == 0) out.Clear();
}

void RecordPlace(const Descriptor& stranger, Identity& identity) {
  const Vec3 at = stranger.centroid;
  Put({at.x, at.y, at.z}, 1, *identity.mutable_centroid());
  Put(stranger.normal, *identity.mutable_normal());
  Put(stranger.surface.axis, *identity.mutable_axis());
  Put(stranger.surface.origin, *identity.mutable_origin());
  if (const Matrix& m = stranger.spread; stranger.Reach() > 0) {
    Put({m[0].x, m[1].y, m[2].z, m[0].y, m[0].z, m[1].z}, m[0].x + m[1].y + m[2].z,
        *identity.mutable_spread());
  }
}

Descriptor RecallAlone(const Identity& identity) {
  v1::Entity::Geometry geometry{};
  v1::Entity::Geometry_Parse(identity.geometry(), &geometry);
  Descriptor face{
      .surface = {static_cast<naming::Geometry>(geometry),
                  Unit(VectorOf(identity.axis())),
                  VectorOf(identity.origin()),
                  {identity.sizes().begin(), identity.sizes().end()},
                  identity.hollow()},
      .area = identity.measure(),
      .centroid = VectorOf(identity.centroid()),
      .normal = VectorOf(identity.normal()),
      .labels = {identity.labels().begin(), identity.labels().end()},
      .persistent_ids = {identity.persistent_ids().begin(), identity.persistent_ids().end()},
      .gone = identity.gone()};
  if (const Coordinates& s = identity.spread(); s.size() == 6) {
    face.spread = {{{s[0], s[3], s[4]}, {s[3], s[1], s[5]}, {s[4], s[5], s[2]}}};
  }
  return face;
}

}  // namespace

std::string GeometryOf(const Descriptor& stranger) {
  const naming::Geometry geometry = stranger.surface.geometry;
  return geometry == naming::Geometry::kNone ? kSolidGeometry
                                             : v1::Entity::Geometry_Name(ToApi(geometry));
}

void Record(const Descriptor& stranger, std::span<const Identity> all, Identity& identity) {
  identity.set_geometry(GeometryOf(stranger));
  identity.set_measure(Tidy(stranger.area, stranger.area));
  RecordPlace(stranger, identity);
  identity.clear_sizes();
  for (const double size : stranger.surface.sizes) identity.add_sizes(Tidy(size, size));
  identity.set_hollow(stranger.surface.hollow);
  identity.mutable_labels()->Assign(stranger.labels.begin(), stranger.labels.end());
  identity.mutable_persistent_ids()->Assign(stranger.persistent_ids.begin(),
                                            stranger.persistent_ids.end());
  // In the order of `Bend`.
  const std::array lists = {identity.mutable_convex(), identity.mutable_concave(),
                            identity.mutable_smooth()};
  for (auto* list : lists) list->Clear();
  for (const auto& [face, bend] : stranger.neighbours) {
    *lists[static_cast<size_t>(bend)]->Add() = all[face].id();
  }
  for (auto* list : lists) std::sort(list->begin(), list->end());
}

naming::matching::Descriptors Recall(std::span<const Identity> identities) {
  std::map<std::string, int> positions;
  for (const Identity& identity : identities) positions.emplace(identity.id(), positions.size());
  naming::matching::Descriptors faces;
  for (const Identity& identity : identities) {
    Descriptor& face = faces.emplace_back(RecallAlone(identity));
    for (const auto& [bend, ids] : {std::pair(Bend::kConvex, &identity.convex()),
                                    std::pair(Bend::kConcave, &identity.concave()),
                                    std::pair(Bend::kSmooth, &identity.smooth())}) {
      for (const std::string& id : *ids) {
        if (positions.contains(id)) face.neighbours.push_back({positions[id], bend});
      }
    }
  }
  return faces;
}

void Move(const naming::matching::Motion& motion, Identity& identity) {
  RecordPlace(Moved(RecallAlone(identity), motion), identity);
}

Matrix TurnOf(const Identity& solid) {
  const Vec3 z = Unit(VectorOf(solid.axis())), x = Unit(Reject(VectorOf(solid.x_direction()), z));
  if (Norm(x) == 0 || Norm(z) == 0) return naming::matching::kNoTurn;
  return naming::matching::Transposed({x, Cross(z, x), z});
}

void SetTurn(const Matrix& turn, Identity& solid) {
  // Sketches are placed by these, so they are kept to twelve decimals.
  constexpr double kFine = 1e-6;
  const Matrix images = naming::matching::Transposed(turn);
  Put(images[0], *solid.mutable_x_direction(), kFine);
  Put(images[2], *solid.mutable_axis(), kFine);
}

}  // namespace toponym::modeling
