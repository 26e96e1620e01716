#include "naming/ingredients/local_ordering.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// Closer than this, two entities have no order.
constexpr double kMargin = 1e-5;
// Closer than this, their order may be the error in two approximated curves.
constexpr double kSafeMargin = 1e-2;
// Along no axis or diagonal, so that the entities of a real part do not tie.
constexpr Vec3 kSkew = {0.8165, 0.4713, 0.3337};

double Progress(const Sweep& sweep, Vec3 point) {
  const Vec3 offset = point - sweep.origin;
  if (sweep.motion != Sweep::Motion::kRotary) return Dot(offset, sweep.direction);
  const double angle =
      std::atan2(Dot(offset, Cross(sweep.direction, sweep.start)), Dot(offset, sweep.start));
  return angle < -kMargin ? angle + 2 * std::numbers::pi : angle;
}

// It turns with the first side, so that a part which arrives in another position keeps its order.
Vec3 SkewOf(const Complex& complex, const Shortlist& shortlist) {
  if (shortlist.sides.front().empty()) return kSkew;
  const Sweep& sweep = complex[shortlist.sides.front().front()].sweep;
  const Vec3 skew = sweep.start + 0.37 * sweep.direction;
  return Norm(sweep.start) > 0 ? skew : kSkew;
}

bool IsKey(const std::string& scale) { return absl::StrContains(scale, '.'); }

// `scale` is the last word of the clause.
double Position(const Complex& complex, const Shortlist& shortlist, const std::string& scale,
                const Entity& entity) {
  if (scale == "place") return Dot(entity.centroid, SkewOf(complex, shortlist));
  if (scale == "size") return entity.measure;
  if (IsKey(scale)) {
    const std::span<const CarrierId> found = complex.Find(scale);
    return found.empty() ? 0 : Dot(entity.centroid, complex[found.front()].sweep.direction);
  }
  const std::vector<CarrierId>& side = shortlist.sides[*ReadOrdinal(scale, shortlist.sides.size())];
  return side.empty() ? 0 : Progress(complex[side.front()].sweep, entity.centroid);
}

// Empty if two candidates tie.
std::vector<EntityId> InOrder(const Complex& complex, const Shortlist& shortlist,
                              const std::string& scale, double margin = kMargin) {
  std::vector<std::pair<double, EntityId>> placed;
  for (const Candidate& one : shortlist.candidates) {
    placed.emplace_back(Position(complex, shortlist, scale, complex[one.entity]), one.entity);
  }
  std::ranges::sort(placed);
  std::vector<EntityId> order;
  for (size_t i = 0; i < placed.size(); ++i) {
    if (i > 0 && placed[i].first - placed[i - 1].first < margin) return {};
    order.push_back(placed[i].second);
  }
  return order;
}

// The revolved faces that meet at the entity, or that border it if it is a face.
std::vector<std::string> TurnedNeighbours(const Complex& complex, EntityId id) {
  std::vector<std::string> keys;
  for (EntityId place : complex[id].kind == Kind::kFace ? complex[id].edges : std::vector{id}) {
    for (const Use& use : complex[place].uses) {
      const Carrier& carrier = complex[use.carriers.front()];
      if (carrier.sweep.motion == Sweep::Motion::kRotary) keys.push_back(carrier.key);
    }
  }
  SortUnique(keys);
  return keys;
}

std::vector<std::string> Scales(const Complex& complex, const Shortlist& shortlist, EntityId id) {
  const auto is_fixed = [&](const auto& side) { return complex[side.front()].fixed; };
  if (std::ranges::all_of(shortlist.sides, is_fixed)) return {"place", "size"};
  std::vector<std::string> scales;
  // An order round an axis changes when one entity passes the start, so a straight sweep is better.
  for (const bool turns : {false, true}) {
    for (size_t side = 0; side < shortlist.sides.size(); ++side) {
      const Sweep::Motion motion = complex[shortlist.sides[side].front()].sweep.motion;
      if ((motion == Sweep::Motion::kRotary) == turns) scales.push_back(WriteOrdinal(side));
    }
  }
  // Mirror images in the middle plane of a ring tie on those, but not along its axis.
  for (std::string& key : TurnedNeighbours(complex, id)) scales.push_back(std::move(key));
  return scales;
}

}  // namespace

void LocalOrdering::Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                             Name& name) const {
  if (shortlist.candidates.size() == 1) return;
  for (const double margin : {kSafeMargin, kMargin}) {
    for (const std::string& scale : Scales(complex, shortlist, entity)) {
      const std::vector<EntityId> order = InOrder(complex, shortlist, scale, margin);
      if (order.empty()) continue;
      name.clauses.push_back({"nth", WriteOrdinal(std::ranges::find(order, entity) - order.begin()),
                              absl::StrCat(order.size()), scale});
      return;
    }
  }
}

absl::Status LocalOrdering::Judge(const Complex& complex, const Name& name,
                                  std::span<const Clause> clauses, Shortlist& shortlist) const {
  const Clause& clause = clauses.back();
  if (clauses.size() != 1 || clause.size() != 4) return Garbled(clause);
  const std::optional<int> last = ReadOrdinal(clause[2], std::numeric_limits<int>::max());
  const std::optional<int> place = ReadOrdinal(clause[1], last.value_or(-1) + 1);
  const std::string& scale = clause[3];
  const bool is_scale =
      scale == "place" || scale == "size" || IsKey(scale) || ReadOrdinal(scale, name.sides.size());
  if (!place || !is_scale) return Garbled(clause);
  const std::vector<EntityId> order = InOrder(complex, shortlist, scale);
  if (std::ssize(order) == *last + 1) {
    shortlist.candidates = {shortlist.Of(order[*place])};
  } else {
    shortlist.doubt = absl::StrCat("it was number ", clause[1], " in a row of ", clause[2],
                                   " that were alike, and that row has changed");
  }
  return absl::OkStatus();
}

std::string LocalOrdering::Explain(const Name& name, const Clause& clause) const {
  const std::string& scale = clause[3];
  const std::string start =
      absl::StrCat("it is number ", clause[1], " of ", clause[2], " that are alike, ");
  if (scale == "place" || scale == "size") return start + "by " + scale;
  return start + (IsKey(scale) ? "along the axis of " + scale
                               : "along the sweep of " + SideText(name, scale));
}

}  // namespace toponym::naming
