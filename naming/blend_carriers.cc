#include "naming/blend_carriers.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/abridgement.h"
#include "naming/ingredients/carrier_identities.h"
#include "naming/ingredients/feature_orientation.h"
#include "naming/name.h"
#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// Further pairs of carriers become aliases.
constexpr size_t kMostCarriers = 4;

// A blend on a blend abridges the inner one, so keys do not grow with depth.
std::string Nested(const Carrier& carrier) {
  return carrier.replaces.empty() ? carrier.key : Abridged(carrier.key);
}

// Of the edge itself, taken the way that `use` goes round.
Sweep SweepAlong(const Complex& complex, const Entity& edge, const Use& use, CarrierId own,
                 CarrierId other) {
  if (edge.geometry != Geometry::kLine && edge.geometry != Geometry::kCircle) return {};
  const Vec3 direction = Direction(complex, edge, use, own, other);
  if (edge.geometry == Geometry::kLine) {
    return {.motion = Sweep::Motion::kLinear, .direction = direction};
  }
  const Vec3 centre = CentreOfCircle(edge);
  const bool as_sampled = Sense(complex, use, own, other) > 0;
  const Vec3 start = (as_sampled ? edge.samples.front() : edge.samples.back()).point;
  return {Sweep::Motion::kRotary, centre, direction, Unit(start - centre)};
}

}  // namespace

Carrier BlendCarriers::Make(const char* role, const std::string& detail) const {
  return {.key = CarrierKey(feature_, role, detail), .rank = rank_, .body = absl::StrCat(rank_)};
}

std::vector<Carrier> BlendCarriers::OfPairs(EntityId id) const {
  const Entity& edge = complex_[id];
  const std::vector<std::vector<CarrierId>> sides = NamingCarriers(complex_, edge);
  std::vector<std::pair<CarrierId, CarrierId>> pairs;
  for (CarrierId a : sides[0]) {
    for (CarrierId b : sides[1]) pairs.emplace_back(a, b);
  }
  const auto is_mixed = [&](auto pair) {
    return complex_[pair.first].rank != complex_[pair.second].rank ||
           !Contains(edge.uses[0].carriers, pair.first) ||
           !Contains(edge.uses[1].carriers, pair.second);
  };
  if (!std::ranges::all_of(pairs, is_mixed)) std::erase_if(pairs, is_mixed);

  std::vector<Carrier> carriers;
  for (auto [a, b] : pairs) {
    const Use *of_a = edge.uses.data(), *of_b = of_a + 1;
    if (complex_[b].key < complex_[a].key) {
      std::swap(a, b);
      std::swap(of_a, of_b);
    }
    Name name{Kind::kEdge, {{Nested(complex_[a])}, {Nested(complex_[b])}}};
    Carrier carrier = Make("blend", FormatWithoutKind(name));
    // An edit can bend a side, so that the edge gains or loses its sign and is the same edge.
    if (const std::optional<Clause> sign = OrientationOf(complex_, id, *of_a, a, *of_b, b)) {
      name.clauses = {*sign};
      carrier.aliases = {std::exchange(carrier.key, Make("blend", FormatWithoutKind(name)).key)};
    } else if (edge.geometry == Geometry::kLine) {
      for (const Clause& any : {Clause{"+"}, {"-"}, {"+", "1"}, {"-", "1"}}) {
        name.clauses = {any};
        carrier.aliases.push_back(Make("blend", FormatWithoutKind(name)).key);
      }
    }
    carrier.matched = complex_[a].matched || complex_[b].matched;
    carrier.replaces = {complex_[a].key, complex_[b].key};
    carrier.sweep = SweepAlong(complex_, edge, *of_a, a, b);
    carriers.push_back(std::move(carrier));
  }
  std::ranges::sort(carriers, {}, &Carrier::key);
  return carriers;
}

bool BlendCarriers::HasSharpSibling(EntityId edge, const Carrier& carrier) const {
  const auto edges_on = [&](const std::string& key) {
    return complex_.On(complex_.Find(key).front(), Kind::kEdge);
  };
  const std::span<const EntityId> on_first = edges_on(carrier.replaces[0]);
  return std::ranges::any_of(edges_on(carrier.replaces[1]), [&](EntityId other) {
    if (other == edge || !std::ranges::binary_search(on_first, other)) return false;
    if (Contains(edges_, other)) return false;
    const std::vector<Carrier> theirs = OfPairs(other);
    return std::ranges::find(theirs, carrier.key, &Carrier::key) != theirs.end();
  });
}

std::vector<Carrier> BlendCarriers::OfEdge(EntityId edge) const {
  std::vector<Carrier> carriers = OfPairs(edge);
  for (; carriers.size() > kMostCarriers; carriers.pop_back()) {
    carriers.front().aliases.push_back(carriers.back().key);
  }
  for (Carrier& carrier : carriers) carrier.one_of_several = HasSharpSibling(edge, carrier);
  return carriers;
}

Carrier BlendCarriers::OfVertex(EntityId vertex) const {
  std::vector<std::string> keys;
  for (const std::vector<CarrierId>& side : NamingCarriers(complex_, complex_[vertex])) {
    keys.push_back(complex_[side.front()].key);
  }
  return Between(std::move(keys));
}

// Old faces merge and come apart, so each stands by one key, and two new ones are enough alone.
Carrier BlendCarriers::OfPatch(const std::vector<std::vector<std::string>>& faces) const {
  const auto seniority = [&](const std::string& key) {
    const std::span<const CarrierId> known = complex_.Find(key);
    return std::pair(known.empty() ? rank_ : complex_[known.front()].rank, key);
  };
  std::vector<std::string> all, earliest, blends;
  for (const std::vector<std::string>& keys : faces) {
    all.insert(all.end(), keys.begin(), keys.end());
    earliest.push_back(std::ranges::min(keys, {}, seniority));
    if (complex_.Find(earliest.back()).empty()) AddOnce(blends, earliest.back());
  }
  Carrier carrier = Between(blends.size() > 1 ? blends : earliest);
  SortUnique(all);
  carrier.replaces = std::move(all);
  return carrier;
}

Carrier BlendCarriers::Between(std::vector<std::string> keys) const {
  SortUnique(keys);
  std::vector<std::string> abridged;
  for (const std::string& key : keys) {
    const std::span<const CarrierId> known = complex_.Find(key);
    abridged.push_back(known.empty() ? Abridged(key) : Nested(complex_[known.front()]));
  }
  Carrier carrier = Make("corner", absl::StrJoin(abridged, "|"));
  carrier.replaces = std::move(keys);
  return carrier;
}

}  // namespace toponym::naming
