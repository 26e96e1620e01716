#include "naming/dialects/matching.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "naming/dialects/dialect.h"
#include "naming/dialects/selection.h"
#include "naming/ranges.h"

namespace toponym::naming::dialects {
namespace {

using Entities = std::vector<EntityId>;
using Ranges = std::vector<Range>;
using Axes = std::vector<int>;
using Status = Resolution::Status;

constexpr double kSlack = 1e-6;
constexpr double kFar = std::numeric_limits<double>::infinity();
constexpr Range kNothing = {{kFar, kFar, kFar}, {-kFar, -kFar, -kFar}};

void Add(const Range& more, Range& range) {
  for (int axis = 0; axis < 3; ++axis) {
    range.low[axis] = std::min(range.low[axis], more.low[axis]);
    range.high[axis] = std::max(range.high[axis], more.high[axis]);
  }
}

Range RangeOf(const Complex& complex, const Entity& entity) {
  const auto at = [](Vec3 p) { return Range{{p.x, p.y, p.z}, {p.x, p.y, p.z}}; };
  Range range = at(entity.point);
  for (const Sample& sample : entity.samples) Add(at(sample.point), range);
  if (entity.kind == Kind::kFace) {
    for (const EntityId edge : entity.edges) Add(RangeOf(complex, complex[edge]), range);
  } else if (entity.kind == Kind::kSolid) {
    for (const Use& use : entity.uses) Add(RangeOf(complex, complex[use.face]), range);
  }
  return range;
}

// In fractions of the range that they take up together.
Ranges Normalised(Ranges ranges) {
  Range whole = kNothing;
  for (const Range& range : ranges) Add(range, whole);
  for (int axis = 0; axis < 3; ++axis) {
    const double size = whole.high[axis] - whole.low[axis];
    for (Range& range : ranges) {
      for (double* end : {&range.low[axis], &range.high[axis]}) {
        *end = size > kSlack ? (*end - whole.low[axis]) / size : 0;
      }
    }
  }
  return ranges;
}

Ranges RangesIn(const Complex& complex) {
  Ranges ranges;
  for (const Entity& entity : complex.entities()) ranges.push_back(RangeOf(complex, entity));
  return Normalised(std::move(ranges));
}

Ranges Select(const Ranges& all, const Entities& entities) {
  Ranges ranges;
  for (const EntityId id : entities) ranges.push_back(all[Index(id)]);
  return ranges;
}

// The basic names of a face or a solid, or of each face of an edge or a vertex.
std::vector<std::vector<BasicName>> SidesOf(const BasicNames& names, EntityId id) {
  const Entity& entity = names.complex()[id];
  if (entity.kind >= Kind::kFace) return {names.Of(id)};
  std::vector<std::vector<BasicName>> sides;
  sides.reserve(entity.uses.size());
  for (const Use& use : entity.uses) sides.push_back(names.Of(use.face));
  return sides;
}

// The entities of `there` that have the basic names which `id` has in `here`.
Entities Kin(const BasicNames& here, EntityId id, const BasicNames& there) {
  const std::vector<std::vector<BasicName>> sides = SidesOf(here, id);
  Entities kin;
  for (const BasicName& name : sides.back()) {
    for (const EntityId other : there.On(name, here.complex()[id].kind)) {
      const auto share_one = [](const auto& a, const auto& b) { return Intersect(a, b); };
      if (PairOff(sides, SidesOf(there, other), share_one)) kin.push_back(other);
    }
  }
  SortUnique(kin);
  return kin;
}

double Gap(const Range& a, const Range& b, int axis) {
  return std::abs(a.low[axis] - b.low[axis]) + std::abs(a.high[axis] - b.high[axis]);
}

// Only the axes along which rivals differ can tell them apart. Along the others they may all have
// moved together.
void AddTellingAxes(const Ranges& rivals, Axes& axes) {
  for (int axis = 0; axis < 3; ++axis) {
    const auto differs = [&](const Range& one) { return Gap(one, rivals[0], axis) > kSlack; };
    if (std::ranges::any_of(rivals, differs)) AddOnce(axes, axis);
  }
}

bool IsMostlyIn(const Range& a, const Range& b, const Axes& axes) {
  return std::ranges::all_of(axes, [&](int axis) {
    const double shared = std::min(a.high[axis], b.high[axis]) - std::max(a.low[axis], b.low[axis]);
    return shared + kSlack > (a.high[axis] - a.low[axis]) / 2;
  });
}

bool Overlap(const Range& a, const Range& b, const Axes& axes) {
  return IsMostlyIn(a, b, axes) || IsMostlyIn(b, a, axes);
}

Resolution NoKin() { return {Status::kDeleted, {}, "no entity has its basic names"}; }

Resolution Unplaced(Entities candidates) {
  return {Status::kAmbiguous, std::move(candidates), "their ranges do not tell which it became"};
}

// Several are its pieces only if each lies where it lay.
Resolution Heirs(const Range& old_range, Entities overlapping, const Ranges& ranges,
                 const Axes& axes) {
  const auto is_piece = [&](EntityId id) { return IsMostlyIn(ranges[Index(id)], old_range, axes); };
  if (overlapping.size() == 1 || (!axes.empty() && std::ranges::all_of(overlapping, is_piece))) {
    return AllOf(std::move(overlapping));
  }
  return Unplaced(std::move(overlapping));
}

// Pairs as many old ranges with new ones, the nearest first, and gives the partners of `wanted`:
// more than one where there is a tie.
std::vector<size_t> Partners(const Ranges& olds, const Ranges& news, size_t wanted) {
  std::vector<std::tuple<double, size_t, size_t>> pairs;
  for (size_t i = 0; i < olds.size(); ++i) {
    for (size_t j = 0; j < news.size(); ++j) {
      double gap = 0;
      for (int axis = 0; axis < 3; ++axis) gap += Gap(olds[i], news[j], axis);
      pairs.emplace_back(gap, i, j);
    }
  }
  std::ranges::sort(pairs);
  // The gap at which each was paired. A pair no worse than that could as well have been chosen.
  std::vector<double> old_taken(olds.size(), kFar), new_taken(news.size(), kFar);
  std::vector<size_t> partners;
  for (const auto& [gap, i, j] : pairs) {
    if (gap > std::min(old_taken[i], new_taken[j]) + kSlack) continue;
    if (i == wanted) partners.push_back(j);
    if (old_taken[i] == kFar && new_taken[j] == kFar) old_taken[i] = new_taken[j] = gap;
  }
  return partners;
}

}  // namespace

Matcher::Matcher(const Part& old_part, const Part& new_part)
    : old_(old_part),
      new_(new_part),
      old_ranges_(RangesIn(old_part.complex())),
      new_ranges_(RangesIn(new_part.complex())) {}

Resolution Matcher::Local(EntityId old_entity) const {
  Entities candidates = Kin(old_, old_entity, new_);
  if (candidates.empty()) return NoKin();
  Axes axes;
  AddTellingAxes(Select(new_ranges_, candidates), axes);
  const Range& range = old_ranges_[Index(old_entity)];
  const auto overlaps = [&](EntityId id) { return Overlap(range, new_ranges_[Index(id)], axes); };
  if (!Narrow(candidates, overlaps)) return Unplaced(std::move(candidates));
  return Heirs(range, std::move(candidates), new_ranges_, axes);
}

Resolution Matcher::Global(EntityId old_entity) const {
  const Entities olds = Kin(old_, old_entity, old_);
  Entities news = Kin(old_, old_entity, new_);
  if (news.empty()) return NoKin();
  const Ranges old_ranges = Select(old_ranges_, olds), new_ranges = Select(new_ranges_, news);
  if (olds.size() == news.size()) {
    const size_t place = std::ranges::find(olds, old_entity) - olds.begin();
    Entities partners;
    for (const size_t j : Partners(Normalised(old_ranges), Normalised(new_ranges), place)) {
      partners.push_back(news[j]);
    }
    return OneOf(std::move(partners));
  }

  Axes axes;
  AddTellingAxes(old_ranges, axes);
  AddTellingAxes(new_ranges, axes);
  const auto claims_on = [&](EntityId id) {
    return std::ranges::count_if(
        old_ranges, [&](const Range& one) { return Overlap(one, new_ranges_[Index(id)], axes); });
  };
  const Range& range = old_ranges_[Index(old_entity)];
  if (!Narrow(news, [&](EntityId id) { return Overlap(range, new_ranges_[Index(id)], axes); })) {
    std::erase_if(news, [&](EntityId id) { return claims_on(id) > 0; });
    if (!news.empty()) return Unplaced(std::move(news));
    return {Status::kDeleted, {}, "all that have its basic names came from other entities"};
  }
  if (news.size() == 1 && claims_on(news.front()) > 1) return MergedInto(news.front());
  return Heirs(range, std::move(news), new_ranges_, axes);
}

}  // namespace toponym::naming::dialects
