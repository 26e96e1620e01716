#include "kernel_adapter/internal/pairing.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <span>
#include <utility>

#include <gp_Quaternion.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

// Pairings that are this near in cost are equally good, and the first is taken.
constexpr double kTie = 1e-9;

// Shows points from a ring's centre, at one size and turned into the plane of another ring.
class View {
 public:
  View(const Ring& ring, Vec3 normal) : turn_(ToVector(ring.normal), ToVector(normal)) {
    const auto [centre, length] = Weigh(ring.strands);
    centre_ = centre;
    radius_ = length / (2 * std::numbers::pi);
  }

  Vec3 operator()(Vec3 point) const {
    return (1 / radius_) * ToVec3(turn_ * ToVector(point - centre_));
  }

  std::vector<Vec3> Corners(const Ring& ring) const {
    std::vector<Vec3> corners;
    for (const Strand& strand : ring.strands) corners.push_back((*this)(strand.trace.At(0)));
    return corners;
  }

 private:
  gp_Quaternion turn_;
  Vec3 centre_;
  double radius_;
};

// Where the strands of `guide` from `first` on start, as shares of the length of `count` of them.
// The last is 1.
std::vector<double> Shares(const Strands& guide, size_t first, size_t count) {
  std::vector<double> shares = {0};
  for (size_t i = 0; i < count; ++i) {
    shares.push_back(shares.back() + Weigh({&guide[(first + i) % guide.size()], 1}).second);
  }
  const double length = shares.back();
  for (double& share : shares) share /= length;
  return shares;
}

// A curve with no corner of its own is cut where the guide's corners point.
Strands CutRound(const Ring& guide, const Ring& ring) {
  const View view(ring, guide.normal);
  const Strand& round = ring.strands.front();
  std::vector<double> stops;
  for (const Vec3 corner : View(guide, guide.normal).Corners(guide)) {
    std::vector<double> beside = round.trace.Crossings(
        [&](Vec3 point) { return Dot(Cross(corner, view(point)), guide.normal); });
    beside.push_back(0);  // A crossing just there can go unseen.
    const double stop = std::ranges::max(
        beside, {}, [&](double at) { return Dot(Unit(view(round.trace.At(at))), corner); });
    stops.push_back(stops.empty() || stop > stops.front() ? stop : stop + 1);
  }
  const double start = stops.front();
  stops.push_back(start + 1);
  const auto falls_back = [](double stop, double next) { return next < stop + 1e-3; };
  if (std::ranges::adjacent_find(stops, falls_back) != stops.end()) {
    stops = Shares(guide.strands, 0, guide.strands.size());
    for (double& stop : stops) stop += start;
  }
  Strands strands;
  for (size_t i = 1; i < stops.size(); ++i) {
    strands.push_back({round.id, round.trace.Between(stops[i - 1], stops[i])});
  }
  return strands;
}

// Which of a guide's corners each of a ring's is joined to. They rise, and may pass their number.
struct Assignment {
  std::vector<size_t> corners;
  double cost = std::numeric_limits<double>::infinity();
};

// The cheapest one that joins the first of `own` to the guide's corner `start`.
Assignment CheapestFrom(size_t start, std::span<const Vec3> guide, std::span<const Vec3> own) {
  const auto cost = [&](size_t corner, size_t target) {
    const Vec3 gap = own[corner] - guide[target % guide.size()];
    return Dot(gap, gap);
  };
  // By the number of the guide's corners that have been passed over.
  std::vector<Assignment> best(guide.size() - own.size() + 1);
  best.front() = {{start}, cost(0, start)};
  for (size_t corner = 1; corner < own.size(); ++corner) {
    for (size_t passed = 1; passed < best.size(); ++passed) {
      if (best[passed - 1].cost <= best[passed].cost + kTie) best[passed] = best[passed - 1];
    }
    for (size_t passed = 0; passed < best.size(); ++passed) {
      best[passed].corners.push_back(start + corner + passed);
      best[passed].cost += cost(corner, start + corner + passed);
    }
  }
  return std::ranges::min(best, {}, &Assignment::cost);
}

// Where the ring's first strand is in the guide, if they have the same ids in the same order.
std::optional<size_t> StartByIds(const Strands& guide, const Strands& own) {
  if (guide.size() != own.size()) return std::nullopt;
  const size_t start = std::ranges::find(guide, own.front().id, &Strand::id) - guide.begin();
  for (size_t i = 0; i < own.size(); ++i) {
    if (guide[(start + i) % guide.size()].id != own[i].id) return std::nullopt;
  }
  return start;
}

Assignment Assign(const Ring& guide, const Ring& ring, bool by_ids) {
  const std::vector<Vec3> targets = View(guide, guide.normal).Corners(guide);
  const std::vector<Vec3> own = View(ring, guide.normal).Corners(ring);
  if (const auto start = by_ids ? StartByIds(guide.strands, ring.strands) : std::nullopt) {
    double alike = 0;
    for (size_t i = 0; i < own.size(); ++i)
      alike += Dot(own[i], targets[(*start + i) % own.size()]);
    // A loft that twists by much more than a right angle chokes.
    if (alike > -0.1 * static_cast<double>(own.size())) return CheapestFrom(*start, targets, own);
  }
  Assignment best;
  for (size_t start = 0; start < targets.size(); ++start) {
    Assignment one = CheapestFrom(start, targets, own);
    if (one.cost < best.cost - kTie) best = std::move(one);
  }
  return best;
}

// The ring, in as many strands as the guide, which has no fewer.
Strands AlignedWith(const Ring& guide, const Ring& ring, bool by_ids) {
  if (ring.strands.size() == 1 && ring.strands.front().trace.curve()->BasisCurve()->IsPeriodic()) {
    return CutRound(guide, ring);
  }
  const size_t count = guide.strands.size();
  std::vector<size_t> corners = Assign(guide, ring, by_ids).corners;
  corners.push_back(corners.front() + count);
  Strands strands = guide.strands;
  for (size_t i = 0; i < ring.strands.size(); ++i) {
    const Strand& whole = ring.strands[i];
    const std::vector<double> stops =
        Shares(guide.strands, corners[i], corners[i + 1] - corners[i]);
    for (size_t j = 1; j < stops.size(); ++j) {
      strands[(corners[i] + j - 1) % count] = {whole.id,
                                               whole.trace.Between(stops[j - 1], stops[j])};
    }
  }
  return strands;
}

void HalveReflex(std::vector<Ring>& rings) {
  for (size_t i = rings.front().strands.size(); i-- > 0;) {
    const auto is_reflex = [&](const Ring& ring) { return ring.strands[i].trace.is_reflex(); };
    if (std::ranges::none_of(rings, is_reflex)) continue;
    for (Ring& ring : rings) {
      const Strand whole = ring.strands[i];
      ring.strands[i].trace = whole.trace.Between(0.5, 1);
      ring.strands.insert(ring.strands.begin() + i, {whole.id, whole.trace.Between(0, 0.5)});
    }
  }
}

// So that ties are broken by the author's ids.
void StartAtLeastId(Strands& strands) {
  std::rotate(strands.begin(), std::ranges::min_element(strands, {}, &Strand::id), strands.end());
}

}  // namespace

void PairStrands(std::vector<Ring>& rings, bool by_ids) {
  for (Ring& ring : rings) StartAtLeastId(ring.strands);
  const auto corners = [](const Ring& ring) { return ring.strands.size(); };
  const size_t richest = std::ranges::max_element(rings, {}, corners) - rings.begin();
  for (size_t i = richest + 1; i < rings.size(); ++i) {
    rings[i].strands = AlignedWith(rings[i - 1], rings[i], by_ids);
  }
  for (size_t i = richest; i > 0; --i) {
    rings[i - 1].strands = AlignedWith(rings[i], rings[i - 1], by_ids);
  }
  HalveReflex(rings);
}

void PairHoles(const std::vector<Ring>& last, std::vector<Ring>& next, bool by_ids) {
  const View of_last(last.front(), last.front().normal), of_next(next.front(), last.front().normal);
  for (size_t i = 1; i < last.size(); ++i) {
    const auto unlikeness = [&](const Ring& hole) {
      return std::pair(
          !by_ids || !StartByIds(last[i].strands, hole.strands),
          Distance(of_last(Weigh(last[i].strands).first), of_next(Weigh(hole.strands).first)));
    };
    std::iter_swap(next.begin() + i,
                   std::ranges::min_element(next.begin() + i, next.end(), {}, unlikeness));
  }
}

}  // namespace toponym::kernel
