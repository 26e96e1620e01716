#include "modeling/sketch/regions.h"

#include <algorithm>
#include <array>
#include <map>
#include <numbers>

#include "modeling/errors.h"
#include "modeling/sketch/freeform.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Quote;
using Loop = std::vector<Curve>;

// The one other curve that ends at an end of `curve`.
absl::StatusOr<const Curve*> Sequel(const Curve& curve, Vec2 end, std::span<const Curve> curves) {
  const Curve* sequel = nullptr;
  for (const Curve& other : curves) {
    if (!other.EndsAt(end) || other.id() == curve.id()) continue;
    if (sequel != nullptr) {
      return Failure("it branches: ", Quote(curve.id()), ", ", Quote(sequel->id()), " and ",
                     Quote(other.id()), " all end at ", Format(end));
    }
    sequel = &other;
  }
  if (sequel != nullptr) return sequel;
  return Failure("it is open: no other curve ends where ", Quote(curve.id()), " does, at ",
                 Format(end));
}

absl::StatusOr<std::vector<Loop>> Chain(std::span<const Curve> curves) {
  std::vector<Loop> loops;
  std::vector<bool> taken(curves.size());
  for (const Curve& first : curves) {
    if (taken[&first - curves.data()]) continue;
    Loop& loop = loops.emplace_back(1, first);
    while (!first.is_closed()) {
      const Vec2 end = loop.back().to();
      ASSIGN_OR_RETURN(const Curve* next, Sequel(loop.back(), end, curves));
      if (next == &first) break;
      if (taken[next - curves.data()]) return Failure("it branches at ", Format(end));
      taken[next - curves.data()] = true;
      const bool follows = Distance(next->from(), end) <= Distance(next->to(), end);
      loop.push_back(follows ? *next : next->Reversed());
    }
  }
  return loops;
}

absl::Status CheckApart(const Curve& a, const Curve& b) {
  constexpr double kNearJoint = 10 * kResolution;
  for (const Vec2 point : a.Suspects(b)) {
    if (a.DistanceTo(point) > kResolution || b.DistanceTo(point) > kResolution) continue;
    if (a.EndsAt(point, kNearJoint) && b.EndsAt(point, kNearJoint)) continue;
    return Failure("it crosses or touches itself: ", Quote(a.id()), " meets ", Quote(b.id()),
                   " at ", Format(point));
  }
  return absl::OkStatus();
}

absl::Status CheckSimple(const Curve& curve) {
  if (curve.freeform() == nullptr) return absl::OkStatus();
  const std::optional<Vec2> crossing = curve.freeform()->SelfCrossing();
  if (!crossing) return absl::OkStatus();
  return Failure(Quote(curve.id()), " crosses itself near ", Format(*crossing));
}

absl::Status CheckNoneCross(std::span<const Curve> curves) {
  constexpr std::array<Vec2, 4> kSides = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  std::vector<std::array<double, 4>> boxes(curves.size());
  for (size_t i = 0; i < curves.size(); ++i) {
    RETURN_IF_ERROR(CheckSimple(curves[i]));
    for (size_t side = 0; side < 4; ++side) boxes[i][side] = curves[i].Reach(kSides[side]);
    for (size_t j = 0; j < i; ++j) {
      bool overlap = true;
      for (size_t side = 0; side < 4; ++side) {
        overlap &= boxes[i][side] + boxes[j][(side + 2) % 4] >= -kResolution;
      }
      if (overlap) RETURN_IF_ERROR(CheckApart(curves[j], curves[i]));
    }
  }
  return absl::OkStatus();
}

bool Encloses(const Loop& loop, Vec2 point) {
  double winding = 0;
  for (const Curve& curve : loop) winding += curve.AngleSeenFrom(point);
  return std::abs(winding) > std::numbers::pi;
}

kernel::Loop Segments(Loop loop, bool counter_clockwise) {
  double area = 0;
  for (const Curve& curve : loop) area += curve.AreaShare();
  if ((area > 0) != counter_clockwise) {
    std::reverse(loop.begin() + 1, loop.end());
    for (Curve& curve : loop) curve = curve.Reversed();
  }
  kernel::Loop segments;
  const Curve* previous = &loop.back();
  for (const Curve& curve : loop) {
    segments.push_back(curve.AsSegment());
    // A line or an arc can give way to close a small gap, and other curves cannot.
    if (previous->freeform() != nullptr) segments.back().from = previous->to();
    previous = &curve;
  }
  return segments;
}

std::vector<kernel::Region> Nest(const std::vector<Loop>& loops) {
  std::vector<std::vector<size_t>> around(loops.size());
  for (size_t i = 0; i < loops.size(); ++i) {
    const Vec2 point = loops[i].front().Middle();
    for (size_t j = 0; j < loops.size(); ++j) {
      if (j != i && Encloses(loops[j], point)) around[i].push_back(j);
    }
  }
  const auto depth = [&](size_t loop) { return around[loop].size(); };
  std::map<size_t, kernel::Region> by_outer;
  for (size_t i = 0; i < loops.size(); ++i) {
    if (depth(i) % 2 == 0) by_outer[i].push_back(Segments(loops[i], true));
  }
  for (size_t i = 0; i < loops.size(); ++i) {
    if (depth(i) % 2 == 0) continue;
    by_outer[std::ranges::max(around[i], {}, depth)].push_back(Segments(loops[i], false));
  }
  std::vector<kernel::Region> regions;
  regions.reserve(by_outer.size());
  for (auto& [outer, region] : by_outer) regions.push_back(std::move(region));
  return regions;
}

}  // namespace

absl::StatusOr<std::vector<kernel::Region>> FindRegions(std::vector<Curve> curves) {
  if (curves.empty()) return Failure("it has no curves");
  std::ranges::sort(curves, {}, &Curve::id);
  ASSIGN_OR_RETURN(const std::vector<Loop> loops, Chain(curves));
  RETURN_IF_ERROR(CheckNoneCross(curves));
  return Nest(loops);
}

bool Dangles(const Curve& curve, std::span<const Curve> curves) {
  const auto is_joined = [&](Vec2 end) {
    return std::ranges::any_of(
        curves, [&](const Curve& other) { return other.id() != curve.id() && other.EndsAt(end); });
  };
  return !curve.is_closed() && (!is_joined(curve.from()) || !is_joined(curve.to()));
}

void SetStraysAside(std::vector<Curve>& curves, std::vector<Curve>& strays) {
  const size_t first = strays.size();
  const auto set_aside = [&](const auto& is_suspect) {
    for (auto curve = curves.begin(); curve != curves.end();) {
      if (is_suspect(*curve) && Dangles(*curve, curves)) {
        strays.push_back(*curve);
        curve = curves.erase(curve);
      } else {
        ++curve;
      }
    }
  };
  set_aside([](const Curve&) { return true; });
  for (size_t i = first; i < strays.size(); ++i) {
    const Vec2 from = strays[i].from(), to = strays[i].to();
    set_aside([&](const Curve& curve) { return curve.EndsAt(from) || curve.EndsAt(to); });
  }
}

}  // namespace toponym::modeling
