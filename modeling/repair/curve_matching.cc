#include "modeling/repair/curve_matching.h"

#include <algorithm>
#include <map>
#include <set>

namespace toponym::modeling {
namespace {

using Curves = std::vector<Curve>;
using Chosen = std::vector<const Curve*>;

constexpr double kSamePlace = 1e-3;
constexpr double kLeastParallel = 0.866;  // The cosine of 30 degrees.
constexpr double kLeastBoxOverlap = 0.5;
// In a box scaled to the unit square: how near a curve is to its match, and to any other.
constexpr double kNear = 0.1;
constexpr double kMargin = 3;

const Curve* WithId(const Curves& curves, const std::string& id) {
  const auto found = std::ranges::find(curves, id, &Curve::id);
  return found == curves.end() ? nullptr : &*found;
}

bool IsSameKind(const Curve& a, const Curve& b) {
  return a.is_line() == b.is_line() && a.is_circular() == b.is_circular() &&
         a.is_closed() == b.is_closed();
}

bool Overlap(const Curve& a, const Curve& b) {
  const auto lies_on = [](const Curve& one, const Curve& other) {
    return other.DistanceTo(one.Middle()) <= kSamePlace;
  };
  return a.SharesSupport(b, kSamePlace) && (lies_on(a, b) || lies_on(b, a));
}

struct Box {
  Vec2 low{HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL};

  explicit Box(const Chosen& curves) {
    for (const Curve* one : curves) {
      low = {std::min(low.x, -one->Reach({-1, 0})), std::min(low.y, -one->Reach({0, -1}))};
      high = {std::max(high.x, one->Reach({1, 0})), std::max(high.y, one->Reach({0, 1}))};
    }
  }

  double Area() const { return (high.x - low.x) * (high.y - low.y); }
  Vec2 Scaled(Vec2 p) const {
    return {(p.x - low.x) / (high.x - low.x), (p.y - low.y) / (high.y - low.y)};
  }

  bool IsMuchLike(const Box& other) const {
    const double common =
        std::max(0.0, std::min(high.x, other.high.x) - std::max(low.x, other.low.x)) *
        std::max(0.0, std::min(high.y, other.high.y) - std::max(low.y, other.low.y));
    return common > kLeastBoxOverlap * (Area() + other.Area() - common);
  }
};

// The mean distance of the ends and the middles, whichever way each was drawn.
template <typename PlaceA, typename PlaceB>
double Apart(const Curve& a, const Curve& b, PlaceA of_a, PlaceB of_b) {
  const auto gap = [&](Vec2 p, Vec2 q) { return Distance(of_a(p), of_b(q)); };
  const double ends = std::min(gap(a.from(), b.from()) + gap(a.to(), b.to()),
                               gap(a.from(), b.to()) + gap(a.to(), b.from()));
  return (ends + gap(a.Middle(), b.Middle())) / 3;
}

class Matcher {
 public:
  explicit Matcher(const Curves& after) : after_(after) {}

  void ByOverlap(const Curves& before) {
    const Chosen fresh = Fresh(before);
    std::map<std::string, std::vector<std::string>> old_under, new_over;
    for (const Curve& old : before) {
      // A curve that is still there can have given a stretch of itself to a new one.
      const Curve* kept = WithId(after_, old.id());
      if (found_.contains(old.id()) || (kept != nullptr && !Overlap(old, *kept))) continue;
      for (const Curve* one : fresh) {
        if (!Overlap(old, *one)) continue;
        old_under[one->id()].push_back(old.id());
        new_over[old.id()].push_back(one->id());
      }
    }
    for (const auto& [id, olds] : old_under) {
      const auto is_split = [&](const std::string& old) {
        return new_over[old].size() > 1 || WithId(after_, old) != nullptr;
      };
      if (olds.size() > 1 && std::ranges::any_of(olds, is_split)) continue;
      for (const std::string& old : olds) Accept({id, old, olds.size() > 1 || is_split(old)});
    }
  }

  void ByNeighbours(const Curves& before) {
    std::map<std::set<std::string>, std::pair<Chosen, Chosen>> gaps;
    for (const Curve* one : Lost(before)) gaps[Neighbours(*one, before)].first.push_back(one);
    for (const Curve* one : Fresh(before)) gaps[Neighbours(*one, after_)].second.push_back(one);
    for (const auto& [neighbours, gap] : gaps) {
      if (neighbours.empty() || gap.first.size() != 1 || gap.second.size() != 1) continue;
      const Curve &lost = *gap.first.front(), &fresh = *gap.second.front();
      const double cosine = Dot(lost.to() - lost.from(), fresh.to() - fresh.from()) /
                            Distance(lost.to(), lost.from()) / Distance(fresh.to(), fresh.from());
      if (IsSameKind(lost, fresh) && std::abs(cosine) >= kLeastParallel)
        Accept({fresh.id(), lost.id()});
    }
  }

  void AsAWhole(const Curves& before) {
    const Chosen lost = Lost(before), fresh = Fresh(before);
    if (lost.empty() || lost.size() != fresh.size()) return;
    const Box old_box(lost), new_box(fresh);
    if (!old_box.IsMuchLike(new_box)) return;
    std::map<std::string, std::string> lost_by_fresh;
    for (const Curve* old : lost) {
      std::multimap<double, const Curve*> ranked;
      for (const Curve* one : fresh) {
        ranked.emplace(Apart(
                           *old, *one, [&](Vec2 p) { return old_box.Scaled(p); },
                           [&](Vec2 p) { return new_box.Scaled(p); }),
                       one);
      }
      const auto [distance, best] = *ranked.begin();
      const bool has_margin =
          ranked.size() == 1 || std::next(ranked.begin())->first > kMargin * distance;
      if (distance > kNear || !has_margin || !IsSameKind(*old, *best)) return;
      if (!lost_by_fresh.emplace(best->id(), old->id()).second) return;
    }
    for (const auto& [id, old] : lost_by_fresh) Accept({id, old});
  }

  Pairs Finish(const Curves& before) {
    const auto as_it_is = [](Vec2 point) { return point; };
    const Chosen fresh = Fresh(before);
    for (const Curve* lost : Lost(before)) {
      const double size = Distance(lost->from(), lost->Middle());
      for (const Curve* one : fresh) {
        const double nearness = size / (size + Apart(*lost, *one, as_it_is, as_it_is));
        pairs_.guesses.push_back(
            {one->id(), lost->id(), false, IsSameKind(*lost, *one) ? nearness : nearness / 2});
      }
    }
    return std::move(pairs_);
  }

 private:
  Chosen Lost(const Curves& before) const {
    Chosen lost;
    for (const Curve& one : before) {
      if (WithId(after_, one.id()) == nullptr && !found_.contains(one.id())) lost.push_back(&one);
    }
    return lost;
  }

  Chosen Fresh(const Curves& before) const {
    Chosen fresh;
    for (const Curve& one : after_) {
      if (WithId(before, one.id()) == nullptr && !was_.contains(one.id())) fresh.push_back(&one);
    }
    return fresh;
  }

  std::set<std::string> Neighbours(const Curve& curve, const Curves& sketch) const {
    std::set<std::string> ids;
    for (const Curve& other : sketch) {
      if (&other == &curve || curve.is_closed()) continue;
      if (!other.EndsAt(curve.from()) && !other.EndsAt(curve.to())) continue;
      const auto old = was_.find(other.id());
      ids.insert(old == was_.end() ? other.id() : old->second);
    }
    return ids;
  }

  void Accept(Pair pair) {
    was_[pair.fresh] = pair.lost;
    found_.insert(pair.lost);
    pairs_.clear.push_back(std::move(pair));
  }

  const Curves& after_;
  // From a fresh curve to the one that it was.
  std::map<std::string, std::string> was_;
  std::set<std::string> found_;
  Pairs pairs_;
};

}  // namespace

Pairs MatchCurves(std::span<const Curves> befores, const Curves& after) {
  if (befores.empty()) return {};
  Matcher matcher(after);
  for (const Curves& before : befores) matcher.ByOverlap(before);
  matcher.ByNeighbours(befores.front());
  for (const Curves& before : befores) matcher.AsAWhole(before);
  return matcher.Finish(befores.front());
}

}  // namespace toponym::modeling
