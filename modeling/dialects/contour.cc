#include "modeling/dialects/contour.h"

#include <algorithm>
#include <array>
#include <list>
#include <utility>

namespace toponym::modeling {
namespace {

using naming::Vec3;

constexpr double kSamePoint = 1e-5;

// Its points are in the sketch's coordinates.
struct Segment {
  std::string id;
  Vec3 from, to;
};

Vec3 Evaluate(const Scalars& scalars, const Parameters& parameters) {
  std::array<double, 3> values = {};
  for (int i = 0; i < std::min(scalars.size(), 3); ++i) {
    values[i] = parameters.Evaluate(scalars[i]).value_or(0);
  }
  return {values[0], values[1], values[2]};
}

Segment SegmentOf(const v1::Curve& curve, const Parameters& parameters) {
  const auto between = [&](const Scalars& from, const Scalars& to) {
    return Segment{curve.id(), Evaluate(from, parameters), Evaluate(to, parameters)};
  };
  if (curve.has_line()) return between(curve.line().from(), curve.line().to());
  if (curve.has_arc()) return between(curve.arc().from(), curve.arc().to());
  return between(curve.circle().center(), curve.circle().center());
}

// The sweep gives the sketch's plane, but not which way it faces. That is left to chance only where
// the sketch is on a face of which nothing remains.
Vec3 NormalOf(const v1::Plane& plane, const naming::Sweep& sweep, const Parameters& parameters,
              const Catalog& catalog) {
  if (plane.named() == v1::Plane::XY) return {0, 0, 1};
  if (plane.named() == v1::Plane::XZ) return {0, -1, 0};
  if (plane.named() == v1::Plane::YZ) return {1, 0, 0};
  if (!plane.normal().empty()) return Unit(Evaluate(plane.normal(), parameters));
  const v1::Resolution face = catalog.Resolve(plane.face().name());
  if (face.entities().empty() || face.entities(0).direction_size() != 3) {
    return Cross(sweep.start, sweep.direction);
  }
  const auto& normal = face.entities(0).direction();
  return {normal[0], normal[1], normal[2]};
}

// In the sketch's coordinates, the direction from the axis towards the profile.
Vec3 Outward(const v1::Plane& plane, Vec3 normal, Vec3 start, const Parameters& parameters) {
  Vec3 x = Reject(plane.x().empty() ? Vec3{1, 0, 0} : Evaluate(plane.x(), parameters), normal);
  if (Norm(x) < 1e-7) x = {0, 1, 0};
  return {Dot(start, Unit(x)), Dot(start, Cross(normal, Unit(x))), 0};
}

std::vector<Segment> TakeLoop(std::list<Segment>& rest) {
  std::vector<Segment> loop;
  for (auto next = rest.begin(); next != rest.end();) {
    if (!loop.empty() && Distance(next->from, loop.back().to) > kSamePoint) {
      std::swap(next->from, next->to);
    }
    loop.push_back(*next);
    rest.erase(next);
    const Vec3 end = loop.back().to;
    if (Distance(end, loop.front().from) <= kSamePoint) break;
    next = std::ranges::find_if(rest, [&](const Segment& one) {
      return std::min(Distance(one.from, end), Distance(one.to, end)) <= kSamePoint;
    });
  }
  return loop;
}

}  // namespace

std::vector<std::string> RevolvedContour(const v1::Sketch& sketch, const std::string& axis,
                                         const naming::Sweep& sweep, const Parameters& parameters,
                                         const Catalog& catalog) {
  std::list<Segment> rest;
  for (const v1::Curve& curve : sketch.curves()) {
    if (!curve.construction()) rest.push_back(SegmentOf(curve, parameters));
  }
  // The axis may be no part of the profile, so a loop takes it only if nothing else goes on.
  std::stable_partition(rest.begin(), rest.end(),
                        [&](const Segment& one) { return one.id != axis; });
  const Vec3 normal = NormalOf(sketch.plane(), sweep, parameters, catalog);
  const Vec3 outward = Outward(sketch.plane(), normal, sweep.start, parameters);
  const auto is_nearer = [&](const Segment& a, const Segment& b) {
    return Dot(a.from - b.from, outward) < -kSamePoint;
  };
  std::vector<std::string> ids;
  while (!rest.empty()) {
    std::vector<Segment> loop = TakeLoop(rest);
    std::rotate(loop.begin(), std::ranges::min_element(loop, is_nearer), loop.end());
    for (const Segment& segment : loop) ids.push_back(segment.id);
  }
  return ids;
}

}  // namespace toponym::modeling
