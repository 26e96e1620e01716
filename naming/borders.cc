#include "naming/borders.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

using Carriers = std::vector<CarrierId>;

// Adds `carrier`, or for a blend the carriers beyond it that are not `own`.
void AddSeenThrough(const Complex& complex, CarrierId carrier, const Carriers& own, Carriers& out) {
  bool seen_through = false;
  for (const std::string& key : complex[carrier].replaces) {
    const std::span<const CarrierId> parent = complex.Find(key);
    if (parent.empty() || Contains(own, parent.front())) continue;
    if (complex[parent.front()].rank >= complex[carrier].rank) continue;
    AddSeenThrough(complex, parent.front(), own, out);
    seen_through = true;
  }
  if (!seen_through) AddOnce(out, carrier);
}

// The carriers at an edge or a vertex, other than those of `own_faces`.
Carriers Others(const Complex& complex, const Entity& place, std::span<const EntityId> own_faces) {
  Carriers own, others;
  for (EntityId face : own_faces) {
    own.insert(own.end(), complex[face].carriers.begin(), complex[face].carriers.end());
  }
  for (const Use& use : place.uses) {
    if (Contains(own_faces, use.face)) continue;
    for (CarrierId carrier : use.carriers) AddSeenThrough(complex, carrier, own, others);
  }
  return others;
}

std::vector<Mark> MarksOf(const Complex& complex, const Entity& edge, const Use& use, CarrierId own,
                          CarrierId other) {
  std::vector<Mark> marks = {Mark::kNone};
  const auto add = [&](Signs signs, Mark if_positive) {
    if (const int sign = signs.Constant())
      marks.push_back(sign > 0 ? if_positive : Opposite(if_positive));
  };
  const int sense = Sense(complex, use, own, other);
  const Sweep& theirs = complex[other].sweep;
  const Sweep& ours = complex[own].sweep;
  add(Outward(edge, use, complex[own], theirs), Mark::kOut);
  if (IsAligned(edge, theirs)) add(Along(edge, sense, theirs), Mark::kWith);
  add(Onward(edge, use, ours), Mark::kBehind);
  if (IsAligned(edge, ours)) add(Along(edge, sense, ours), Mark::kUp);
  return marks;
}

std::vector<Border> FaceBorders(const Complex& complex, EntityId face, CarrierId own) {
  std::vector<Border> borders;
  for (EntityId id : complex[face].edges) {
    const Entity& edge = complex[id];
    const Use& use = *edge.UseBy(face);
    std::vector<Post> posts;
    for (size_t i = 0; i < edge.samples.size(); ++i) {
      posts.push_back({edge.samples[i].point, Inward(edge, use, i)});
    }
    for (CarrierId other : Across(complex, edge, face)) {
      for (Mark mark : MarksOf(complex, edge, use, own, other)) {
        borders.push_back({{other, mark}, posts});
      }
    }
  }
  return borders;
}

std::vector<Border> EdgeBorders(const Complex& complex, const Shortlist& shortlist,
                                const Candidate& candidate) {
  const Entity& edge = complex[candidate.entity];
  if (!edge.ends || candidate.uses[0] == nullptr || shortlist.sides[1].empty()) return {};
  const int sense =
      Sense(complex, *candidate.uses[0], shortlist.sides[0].front(), shortlist.sides[1].front());
  std::vector<EntityId> faces;
  for (const Use& use : edge.uses) faces.push_back(use.face);

  // A swept neighbour can end a curved edge in four places, of which two are starts.
  const auto curved = std::ranges::find_if(candidate.uses, [&](const Use* use) {
    return use != nullptr && complex[use->face].geometry != Geometry::kPlane;
  });
  std::vector<Border> borders;
  for (const bool is_first : {true, false}) {
    const size_t at = is_first ? 0 : edge.samples.size() - 1;
    const Post post{edge.samples[at].point, (is_first ? 1 : -1) * edge.samples[at].tangent};
    const bool is_start = is_first == (sense > 0);
    for (CarrierId other : Others(complex, complex[(*edge.ends)[is_first ? 0 : 1]], faces)) {
      borders.push_back({{other, is_start ? Mark::kAtStart : Mark::kAtEnd}, {post}});
      if (curved == candidate.uses.end()) continue;
      const double outward = Dot(complex[other].sweep.At(post.point), (*curved)->normals[at]);
      if (std::abs(outward) <= kRightAngle) continue;
      const Mark inward = is_start ? Mark::kFromIn : Mark::kToIn;
      borders.push_back({{other, outward < 0 ? inward : Opposite(inward)}, {post}});
    }
  }
  return borders;
}

std::vector<Border> SolidBorders(const Complex& complex, const Entity& solid) {
  std::vector<Border> borders;
  for (const Use& use : solid.uses) {
    const Entity& face = complex[use.face];
    for (CarrierId carrier : face.carriers) {
      borders.push_back({{carrier}, {{face.point, -face.direction}}});
    }
  }
  return borders;
}

Post NearestBetween(const Post& a, const Post& b, Vec3 point) {
  const Vec3 span = b.point - a.point;
  const double length2 = Dot(span, span);
  const double t = length2 > 0 ? std::clamp(Dot(point - a.point, span) / length2, 0.0, 1.0) : 0;
  return {a.point + t * span, (1 - t) * a.inward + t * b.inward};
}

}  // namespace

Mark Opposite(Mark mark) {
  const int value = static_cast<int>(mark);
  return value == 0 ? mark : static_cast<Mark>(value % 2 == 1 ? value + 1 : value - 1);
}

std::vector<Border> BordersOf(const Complex& complex, const Shortlist& shortlist,
                              const Candidate& candidate) {
  switch (shortlist.kind) {
    case Kind::kSolid:
      return SolidBorders(complex, complex[candidate.entity]);
    case Kind::kFace:
      return FaceBorders(complex, candidate.entity, shortlist.sides.front().front());
    case Kind::kEdge:
      return EdgeBorders(complex, shortlist, candidate);
    default:
      return {};
  }
}

Carriers Across(const Complex& complex, const Entity& edge, EntityId face) {
  return Others(complex, edge, {&face, 1});
}

std::vector<Vec3> PointsOf(const Complex& complex, const Entity& entity) {
  std::vector<Vec3> points = {entity.point};
  const auto add = [&](const Entity& edge) {
    for (const Sample& sample : edge.samples) points.push_back(sample.point);
  };
  const auto add_border = [&](const Entity& face) {
    for (EntityId edge : face.edges) add(complex[edge]);
  };
  if (entity.kind == Kind::kEdge) add(entity);
  if (entity.kind == Kind::kFace) add_border(entity);
  if (entity.kind != Kind::kSolid) return points;
  for (const Use& use : entity.uses) add_border(complex[use.face]);
  return points;
}

bool IsWalledIn(Vec3 point, std::span<const Border> borders) {
  // Where two walls are equally near, as round a corner, their directions are averaged.
  constexpr double kTie = 1e-7;
  double nearest = std::numeric_limits<double>::infinity();
  double inwardness = 0;
  for (const Border& border : borders) {
    for (size_t i = 0; i < border.posts.size(); ++i) {
      const Post post = NearestBetween(border.posts[i > 0 ? i - 1 : 0], border.posts[i], point);
      const double distance = Distance(point, post.point);
      if (distance < nearest - kTie) inwardness = 0;
      if (distance < nearest + kTie) inwardness += Dot(point - post.point, post.inward);
      nearest = std::min(nearest, distance);
    }
  }
  return inwardness > 0;
}

}  // namespace toponym::naming
