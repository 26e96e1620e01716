#include "tests/fuzz/grooved_bar.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

namespace toponym::fuzz {
namespace {

using naming::CarrierId;
using naming::Entity;
using naming::EntityId;
using naming::Geometry;
using naming::Kind;
using naming::Sample;
using naming::Vec3;

constexpr Vec3 kUp{0, 0, 1};
constexpr double kHeight = 30;

// In the order of `Carriers`.
enum Surface : std::int32_t {
  kSolid,
  kStart,
  kEnd,
  kFront,
  kRight,
  kBack,
  kLeft,
  kFirstGroove,
  kSecondGroove
};

std::vector<naming::Carrier> Carriers() {
  const naming::Sweep sweep{.motion = naming::Sweep::Motion::kLinear, .direction = kUp};
  std::vector<naming::Carrier> carriers = {{.key = "bar.solid"},
                                           {.key = "bar.start", .surface = Geometry::kPlane},
                                           {.key = "bar.end", .surface = Geometry::kPlane}};
  for (const char* curve : {"front", "right", "back", "left"}) {
    carriers.push_back({.key = naming::CarrierKey("bar", "side", curve),
                        .surface = Geometry::kPlane,
                        .sweep = sweep});
  }
  for (const char* curve : {"a", "b"}) {
    carriers.push_back({.key = naming::CarrierKey("groove", "side", curve),
                        .rank = 1,
                        .surface = Geometry::kCylinder,
                        .sweep = sweep,
                        .body = curve,
                        .subtracted = true});
  }
  carriers.push_back({.key = "groove.end", .rank = 1, .surface = Geometry::kPlane});
  return carriers;
}

// The outline, anticlockwise: each corner with the surface that starts there.
constexpr int kSides = 8;
constexpr std::array<std::pair<Vec3, Surface>, kSides> kOutline = {{{{0, 0}, kFront},
                                                                    {{60, 0}, kRight},
                                                                    {{60, 20}, kBack},
                                                                    {{50, 20}, kSecondGroove},
                                                                    {{40, 20}, kBack},
                                                                    {{25, 20}, kFirstGroove},
                                                                    {{10, 20}, kBack},
                                                                    {{0, 20}, kLeft}}};

bool IsRound(int side) { return kOutline[side].second >= kFirstGroove; }

// Entities are the solid, two caps, the walls, the lower and the upper corners, and the edges.
EntityId Cap(int level) { return EntityId{1 + level}; }
EntityId Wall(int side) { return EntityId{3 + side}; }
EntityId Corner(int side, int level) { return EntityId{3 + (1 + level) * kSides + side % kSides}; }

std::vector<Sample> Along(int side, double height) {
  const Vec3 from = kOutline[side].first + height * kUp;
  const Vec3 half = 0.5 * (kOutline[(side + 1) % kSides].first - kOutline[side].first);
  const Vec3 inward = Cross(kUp, half);
  std::vector<Sample> samples;
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    const double cos = std::cos(share * std::numbers::pi), sin = std::sin(share * std::numbers::pi);
    samples.push_back(IsRound(side) ? Sample{from + (1 - cos) * half + sin * inward,
                                             Unit(sin * half + cos * inward)}
                                    : Sample{from + 2 * share * half, Unit(half)});
  }
  return samples;
}

Vec3 Outward(const Sample& on_outline) { return Cross(on_outline.tangent, kUp); }

Entity At(Kind kind, Geometry geometry, Vec3 point) {
  return {.kind = kind, .geometry = geometry, .measure = 1, .centroid = point, .point = point};
}

Entity Face(Geometry geometry, Surface surface, Vec3 point, Vec3 normal) {
  Entity face = At(Kind::kFace, geometry, point);
  face.direction = normal;
  face.carriers = {CarrierId{surface}};
  return face;
}

Entity Rim(int side, int level) {
  const std::vector<Sample> samples = Along(side, level * kHeight);
  Entity edge =
      At(Kind::kEdge, IsRound(side) ? Geometry::kCircle : Geometry::kLine, samples[2].point);
  edge.direction = -kUp;
  edge.samples = samples;
  edge.ends = {Corner(side, level), Corner(side + 1, level)};
  edge.uses = {{Wall(side), {CarrierId{kOutline[side].second}}, level == 0},
               {Cap(level), {CarrierId{kStart + level}}, level == 1}};
  for (const Sample& sample : samples) {
    edge.uses[0].normals.push_back(Outward(sample));
    edge.uses[1].normals.push_back(level == 1 ? kUp : -kUp);
  }
  return edge;
}

Entity Upright(int side) {
  const int previous = (side + kSides - 1) % kSides;
  const Vec3 foot = kOutline[side].first;
  const Vec3 ahead = Outward(Along(side, 0).front()), behind = Outward(Along(previous, 0).back());
  Entity edge = At(Kind::kEdge, Geometry::kLine, foot + kHeight / 2 * kUp);
  edge.samples = {{foot, kUp}, {foot + kHeight * kUp, kUp}};
  edge.ends = {Corner(side, 0), Corner(side, 1)};
  edge.uses = {{Wall(side), {CarrierId{kOutline[side].second}}, false, {ahead, ahead}},
               {Wall(previous), {CarrierId{kOutline[previous].second}}, true, {behind, behind}}};
  return edge;
}

}  // namespace

naming::Complex GroovedBar() {
  std::vector<Entity> entities = {At(Kind::kSolid, Geometry::kNone, {30, 0, 15}),
                                  Face(Geometry::kPlane, kStart, {30, 5, 0}, -kUp),
                                  Face(Geometry::kPlane, kEnd, {30, 5, kHeight}, kUp)};
  for (int side = 0; side < kSides; ++side) {
    const Sample middle = Along(side, kHeight / 2)[2];
    entities.push_back(Face(IsRound(side) ? Geometry::kCylinder : Geometry::kPlane,
                            kOutline[side].second, middle.point, Outward(middle)));
  }
  entities[0].carriers = {CarrierId{kSolid}};
  for (int face = 1; face < std::ssize(entities); ++face) {
    entities[0].uses.push_back({EntityId{face}, entities[face].carriers});
  }
  for (const double height : {0.0, kHeight}) {
    for (const auto& [foot, surface] : kOutline) {
      entities.push_back(At(Kind::kVertex, Geometry::kPoint, foot + height * kUp));
    }
  }
  for (int side = 0; side < kSides; ++side) {
    entities.insert(entities.end(), {Rim(side, 0), Rim(side, 1), Upright(side)});
  }
  return naming::Complex::Create(Carriers(), std::move(entities))
      .value()
      .With({.separators = {{"middle", {30, 0, 0}, {1, 0, 0}}},
             .attributes = {{Wall(2), "finish", "ground"}}});
}

naming::Lineage GroovedBarLineage() {
  using Fate = naming::Lineage::Fate;
  return {.features = {{"bar", Fate::kBuilt},
                       {"groove", Fate::kBuilt},
                       {"a", Fate::kFailed},
                       {"b", Fate::kSuppressed},
                       {"c", Fate::kRemoved},
                       {"d", Fate::kPending}},
          .roles = {"solid", "start", "end", "side", "blend"},
          .consumed = {{{Kind::kFace, {{"groove.end"}}}, "groove"}}};
}

}  // namespace toponym::fuzz
