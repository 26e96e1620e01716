#include "naming/ingredients/feature_orientation.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// One of the two faces at an edge.
struct Flank {
  const Use* use;
  CarrierId carrier;
};

// How an edge lies to the sweep of one flank, seen from the other.
struct Reading {
  bool pierces;  // "in" or "out", not "+" or "-".
  int sign;
};

std::string Keyword(Reading reading) {
  if (reading.pierces) return reading.sign > 0 ? "out" : "in";
  return reading.sign > 0 ? "+" : "-";
}

Reading ReadingOf(const std::string& keyword) {
  return {keyword == "in" || keyword == "out", keyword == "+" || keyword == "out" ? 1 : -1};
}

Signs Measure(const Complex& complex, const Entity& edge, bool pierces, Flank swept, Flank other) {
  const Sweep& sweep = complex[swept.carrier].sweep;
  if (pierces) return Outward(edge, *other.use, complex[other.carrier], sweep);
  return Along(edge, Sense(complex, *other.use, other.carrier, swept.carrier), sweep);
}

bool IsRuled(Geometry surface) {
  return surface == Geometry::kPlane || surface == Geometry::kCylinder ||
         surface == Geometry::kCone;
}

bool CanMeetTwice(const Carrier& a, const Carrier& b, Geometry curve) {
  if (Contains(a.replaces, b.key) || Contains(b.replaces, a.key)) return false;
  if (a.rank == b.rank && !a.replaces.empty()) return false;  // Two faces of one blend.
  if (a.surface == Geometry::kPlane && b.surface == Geometry::kPlane) return false;
  if (a.surface == Geometry::kPlane || b.surface == Geometry::kPlane) {
    const Geometry curved = a.surface == Geometry::kPlane ? b.surface : a.surface;
    return curved >= Geometry::kTorus || curve == Geometry::kLine;
  }
  if (a.surface == Geometry::kSphere && b.surface == Geometry::kSphere) return false;
  return curve != Geometry::kCircle || !IsRuled(a.surface) || !IsRuled(b.surface);
}

// Then neither pierces the other, however a taper or a loft makes them lean.
bool AreSweptTogether(const Carrier& a, const Carrier& b) {
  return !a.fixed && a.body == b.body && a.sweep.motion == b.sweep.motion &&
         Distance(a.sweep.direction, b.sweep.direction) < kRightAngle;
}

struct Orientation {
  Reading reading;
  bool first_is_swept;
};

// Piercing is tried first because it is the one that survives a tilt.
std::optional<Orientation> Orient(const Complex& complex, const Entity& edge, Flank first,
                                  Flank second) {
  if (!CanMeetTwice(complex[first.carrier], complex[second.carrier], edge.geometry)) {
    return std::nullopt;
  }
  const bool first_is_later = complex.Earlier(second.carrier, first.carrier);
  const bool together = AreSweptTogether(complex[first.carrier], complex[second.carrier]);
  for (const bool pierces : {true, false}) {
    for (const bool first_is_swept : {first_is_later, !first_is_later}) {
      const auto [swept, other] =
          first_is_swept ? std::pair(first, second) : std::pair(second, first);
      const Carrier& carrier = complex[swept.carrier];
      if (carrier.surface == Geometry::kPlane) continue;
      if (together ? pierces : !pierces && !IsAligned(edge, carrier.sweep)) continue;
      if (const int sign = Measure(complex, edge, pierces, swept, other).Constant()) {
        return Orientation{{pierces, sign}, first_is_swept};
      }
    }
  }
  return std::nullopt;
}

// The edges of a candidate that lie between two of its sides.
std::vector<const Entity*> EdgesBetween(const Complex& complex, const Candidate& candidate, int a,
                                        int b) {
  const Entity& entity = complex[candidate.entity];
  if (candidate.uses[a] == nullptr || candidate.uses[b] == nullptr) return {};
  if (entity.kind == Kind::kEdge) return {&entity};
  std::vector<const Entity*> edges;
  for (EntityId id : entity.edges) {
    const Entity& edge = complex[id];
    if (edge.UseBy(candidate.uses[a]->face) && edge.UseBy(candidate.uses[b]->face)) {
      edges.push_back(&edge);
    }
  }
  return edges;
}

Flank FlankOf(const Shortlist& shortlist, const Candidate& candidate, const Entity& edge,
              int side) {
  return {edge.UseBy(candidate.uses[side]->face), shortlist.sides[side].front()};
}

// A line meets a quadric at most twice, and the order round a vertex tells those two apart.
bool CanMeetMoreThanTwice(const Complex& complex, const Shortlist& shortlist) {
  int degree = 1;
  for (const std::vector<CarrierId>& side : shortlist.sides) {
    const Geometry surface = complex[side.front()].surface;
    if (surface != Geometry::kPlane) degree *= surface < Geometry::kTorus ? 2 : 4;
    if (degree > 2) return true;
  }
  return false;
}

// A clause, read.
struct Claim {
  Reading reading;
  int swept, other;
};

Clause Write(Claim claim, size_t side_count) {
  Clause clause = {Keyword(claim.reading)};
  if (side_count > 2 || claim.swept == 0) clause.push_back(WriteOrdinal(claim.swept));
  if (side_count > 2) clause.push_back(WriteOrdinal(claim.other));
  return clause;
}

std::optional<Claim> Read(const Clause& clause, size_t side_count) {
  if (side_count < 2 || (side_count > 2 ? clause.size() != 3 : clause.size() > 2)) {
    return std::nullopt;
  }
  const std::optional<int> swept = clause.size() > 1 ? ReadOrdinal(clause[1], side_count) : 1;
  if (!swept) return std::nullopt;
  const std::optional<int> other = side_count > 2 ? ReadOrdinal(clause[2], side_count) : 1 - *swept;
  if (!other || other == swept) return std::nullopt;
  return Claim{ReadingOf(clause[0]), *swept, *other};
}

Claim ClaimOf(Orientation orientation, int first, int second) {
  if (!orientation.first_is_swept) std::swap(first, second);
  return {orientation.reading, first, second};
}

Signs Measure(const Complex& complex, const Shortlist& shortlist, const Candidate& candidate,
              Claim claim) {
  Signs all;
  for (const Entity* edge : EdgesBetween(complex, candidate, claim.swept, claim.other)) {
    const Signs signs = Measure(complex, *edge, claim.reading.pierces,
                                FlankOf(shortlist, candidate, *edge, claim.swept),
                                FlankOf(shortlist, candidate, *edge, claim.other));
    all.positive |= signs.positive;
    all.negative |= signs.negative;
  }
  return all;
}

void Weigh(const Complex& complex, const Name& name, Claim claim, Shortlist& shortlist) {
  const Side& swept = name.sides[claim.swept];
  if (complex.Find(swept.front()).empty() && shortlist.candidates.size() > 1) {
    shortlist.doubt = absl::StrCat("it was told from its twin by the sweep of ", swept.front(),
                                   ", which is gone");
    return;
  }
  const int sign = claim.reading.sign;
  shortlist.Drop(
      [&](const Candidate& candidate) {
        const Signs signs = Measure(complex, shortlist, candidate, claim);
        return signs.Has(-sign) && !signs.Has(sign);
      },
      absl::StrCat(Format(swept), " now meets ", Format(name.sides[claim.other]),
                   " only on its other side"));
  // Beside an edge that keeps the sign throughout, one that changes it is the twin, bent round.
  const auto keeps_it = [&](const Candidate& one) {
    return Measure(complex, shortlist, one, claim).Constant() == sign;
  };
  const bool one_keeps_it = std::ranges::any_of(shortlist.candidates, keeps_it);
  if (shortlist.kind == Kind::kEdge && one_keeps_it) {
    std::erase_if(shortlist.candidates, [&](const Candidate& one) {
      return Measure(complex, shortlist, one, claim).Has(-sign);
    });
  }
  for (Candidate& candidate : shortlist.candidates) {
    const Signs signs = Measure(complex, shortlist, candidate, claim);
    candidate.merged |= shortlist.kind == Kind::kEdge && signs.Has(-sign);
    const bool is_unclear = !signs.Has(sign) || (shortlist.kind == Kind::kEdge && !one_keeps_it);
    if (is_unclear && shortlist.candidates.size() > 1) {
      shortlist.doubt = absl::StrCat(Format(swept), " now meets ", Format(name.sides[claim.other]),
                                     " in curves that lie differently to its sweep");
    }
  }
}

}  // namespace

std::optional<Clause> OrientationOf(const Complex& complex, EntityId edge, const Use& first_use,
                                    CarrierId first, const Use& second_use, CarrierId second) {
  const auto orientation =
      Orient(complex, complex[edge], {&first_use, first}, {&second_use, second});
  if (!orientation) return std::nullopt;
  return Write(ClaimOf(*orientation, 0, 1), 2);
}

void FeatureOrientation::Describe(const Complex& complex, EntityId entity,
                                  const Shortlist& shortlist, Name& name) const {
  if (name.kind == Kind::kVertex && !CanMeetMoreThanTwice(complex, shortlist)) return;
  const Candidate& subject = shortlist.Of(entity);
  for (int second = 1; second < std::ssize(subject.uses); ++second) {
    for (int first = 0; first < second; ++first) {
      const std::vector<const Entity*> edges = EdgesBetween(complex, subject, first, second);
      if (edges.size() != 1) continue;
      const Entity& edge = *edges.front();
      if (const auto orientation = Orient(complex, edge, FlankOf(shortlist, subject, edge, first),
                                          FlankOf(shortlist, subject, edge, second))) {
        name.clauses.push_back(Write(ClaimOf(*orientation, first, second), name.sides.size()));
      }
    }
  }
}

absl::Status FeatureOrientation::Judge(const Complex& complex, const Name& name,
                                       std::span<const Clause> clauses,
                                       Shortlist& shortlist) const {
  for (const Clause& clause : clauses) {
    const std::optional<Claim> claim = Read(clause, name.sides.size());
    if (!claim) return Garbled(clause);
    Weigh(complex, name, *claim, shortlist);
  }
  return absl::OkStatus();
}

std::string FeatureOrientation::Explain(const Name& name, const Clause& clause) const {
  const Claim claim = *Read(clause, name.sides.size());
  const std::string swept = Format(name.sides[claim.swept]),
                    other = Format(name.sides[claim.other]);
  const bool positive = claim.reading.sign > 0;
  if (claim.reading.pierces) {
    return absl::StrCat("there the sweep of ", swept, positive ? " comes out of " : " goes into ",
                        other);
  }
  return absl::StrCat("there the border of ", other, positive ? " runs with" : " runs against",
                      " the sweep of ", swept);
}

}  // namespace toponym::naming
