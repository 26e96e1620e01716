#include "naming/ingredients/context.h"

#include <algorithm>
#include <array>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// How a mark is written round a neighbour's key, and what it says of the entity.
struct Spelling {
  const char* before;
  const char* after;
  const char* meaning;
};

// In the order of `Mark`.
constexpr std::array<Spelling, 15> kSpellings = {{
    {"by", nullptr, "borders $0"},
    {"from", nullptr, "starts at $0"},
    {"to", nullptr, "ends at $0"},
    {"by", "in", "borders $0 where the sweep of that goes into it"},
    {"by", "out", "borders $0 where the sweep of that comes out of it"},
    {"by", "+", "borders $0, going round with the sweep of that"},
    {"by", "-", "borders $0, going round against the sweep of that"},
    {"by", "behind", "has $0 behind it, along its own sweep"},
    {"by", "ahead", "has $0 ahead of it, along its own sweep"},
    {"by", "up", "borders $0, going round with its own sweep"},
    {"by", "down", "borders $0, going round against its own sweep"},
    {"from", "in", "starts at $0 where the sweep of that goes in"},
    {"from", "out", "starts at $0 where the sweep of that comes out"},
    {"to", "in", "ends at $0 where the sweep of that goes in"},
    {"to", "out", "ends at $0 where the sweep of that comes out"},
}};

const Spelling& SpellingOf(Mark mark) { return kSpellings[static_cast<int>(mark)]; }

bool IsEnd(Mark mark) { return std::string_view(SpellingOf(mark).before) != "by"; }

// "by X", "by X +", "from X", "from X in"; "not X", "not X +", "not from X", "not from X in".
Clause Write(const Witness& witness, bool own) {
  const Spelling& spelling = SpellingOf(witness.mark);
  Clause clause;
  if (!own) clause.emplace_back("not");
  if (own || IsEnd(witness.mark)) clause.emplace_back(spelling.before);
  clause.push_back(witness.key);
  if (spelling.after != nullptr) clause.emplace_back(spelling.after);
  return clause;
}

std::optional<Witness> Read(Kind kind, const Clause& clause) {
  const auto key = std::ranges::find_if(clause, [](auto& word) { return Contains(word, '.'); });
  if (kind == Kind::kVertex || key == clause.end()) return std::nullopt;
  for (size_t mark = 0; mark < kSpellings.size(); ++mark) {
    Witness witness{*key, static_cast<Mark>(mark)};
    if (IsEnd(witness.mark) != (kind == Kind::kEdge)) continue;
    if (Write(witness, clause[0] != "not") == clause) return witness;
  }
  return std::nullopt;
}

// How one candidate stands to a context.
struct Standing {
  // For each witness, own and foreign, whether it borders the candidate.
  std::vector<bool> own, foreign;
  // It lies only on the far side of something that split the pieces.
  bool beyond = false;

  bool Shares() const { return Contains(own, true); }
  bool Belongs() const { return Shares() && !beyond; }
};

class Scales {
 public:
  Scales(const Complex& complex, const Context& context, Shortlist& shortlist)
      : complex_(complex), context_(context), shortlist_(shortlist) {
    for (const Candidate& candidate : shortlist.candidates) standings_.push_back(Assess(candidate));
  }

  void Weigh() {
    const bool anchored = std::ranges::any_of(standings_, &Standing::Belongs);
    std::vector<Candidate> kept;
    for (size_t i = 0; i < standings_.size(); ++i) {
      Candidate candidate = shortlist_.candidates[i];
      if (standings_[i].beyond) continue;
      if (!(standings_[i].Shares() ||
            (anchored ? GoesWithTheRest(candidate) : HasHealed(candidate)))) {
        continue;
      }
      candidate.merged |= TakesInARival(standings_[i]);
      kept.push_back(std::move(candidate));
    }
    if (!anchored && kept.size() > 1) Doubt();
    if (kept.empty()) shortlist_.loss = Loss();
    shortlist_.candidates = std::move(kept);
  }

 private:
  bool Is(const Witness& witness, Neighbour neighbour) const {
    return witness.mark == neighbour.mark &&
           Contains(complex_.Find(witness.key), neighbour.carrier);
  }

  // The body of a witness that is gone is not known, and its feature stands in.
  bool SameBody(const Witness& a, const Witness& b) const {
    const auto of_a = complex_.Find(a.key), of_b = complex_.Find(b.key);
    if (of_a.empty() || of_b.empty()) return FeatureOf(a.key) == FeatureOf(b.key);
    return complex_[of_a.front()].body == complex_[of_b.front()].body;
  }

  bool HasNearWall(const Standing& standing, const Witness& far_wall) const {
    for (size_t i = 0; i < context_.own.size(); ++i) {
      if (standing.own[i] && SameBody(context_.own[i], far_wall)) return true;
    }
    return false;
  }

  Standing Assess(const Candidate& candidate) {
    const std::vector<Border> borders = BordersOf(complex_, shortlist_, candidate);
    const auto borders_it = [&](const Witness& witness) {
      return std::ranges::any_of(borders,
                                 [&](const Border& b) { return Is(witness, b.neighbour); });
    };
    Standing standing;
    for (const Witness& witness : context_.own) standing.own.push_back(borders_it(witness));
    for (const Witness& witness : context_.foreign) {
      standing.foreign.push_back(borders_it(witness));
      standing.beyond |= standing.foreign.back() && !HasNearWall(standing, witness);
    }
    if (!standing.Belongs()) return standing;
    for (const Border& border : borders) {
      const auto is_wall = [&](const Witness& witness) { return Is(witness, border.neighbour); };
      if (std::ranges::any_of(context_.own, is_wall)) walls_.push_back(border);
    }
    return standing;
  }

  // For a candidate with none of the context, where others have some.
  bool GoesWithTheRest(const Candidate& candidate) const {
    if (IsSoleBearer(candidate)) return true;
    for (size_t i = 0; i < context_.own.size(); ++i) {
      const auto stands = [&](const Standing& one) { return one.Belongs() && one.own[i]; };
      if (!std::ranges::any_of(standings_, stands)) return false;  // The walls are open.
    }
    return IsWalledIn(complex_[candidate.entity].point, walls_);
  }

  // Whether it is all that is left of one carrier of a merged face that has come apart.
  bool IsSoleBearer(const Candidate& candidate) const {
    if (shortlist_.kind != Kind::kFace) return false;
    return std::ranges::any_of(shortlist_.sides.front(), [&](CarrierId carrier) {
      const std::span<const EntityId> bearers = complex_.On(carrier, Kind::kFace);
      return bearers.size() == 1 && bearers.front() == candidate.entity;
    });
  }

  // For when no candidate has any of the context. Either the piece is gone, or all that cut it off
  // has withdrawn and it is part of the whole again.
  bool HasHealed(const Candidate& candidate) {
    if (context_.foreign.empty() || std::ranges::any_of(standings_, &Standing::beyond))
      return false;
    bool all_withdrawn = true;
    for (const Witness& wall : context_.own) {
      const std::span<const CarrierId> carrier = complex_.Find(wall.key);
      if (carrier.empty()) continue;
      const std::span<const EntityId> faces = complex_.On(carrier.front(), Kind::kFace);
      if (faces.empty()) return false;
      if (complex_[faces.front()].geometry != Geometry::kPlane) {
        all_withdrawn = false;
      } else if (!Straddles(complex_[candidate.entity], complex_[faces.front()])) {
        return false;
      }
    }
    if (!all_withdrawn) Doubt();
    return true;
  }

  bool Straddles(const Entity& entity, const Entity& plane) const {
    constexpr double kClear = 1e-6;
    bool before = false, behind = false;
    for (const Vec3 point : PointsOf(complex_, entity)) {
      const double height = Dot(point - plane.point, plane.direction);
      before |= height > kClear;
      behind |= height < -kClear;
    }
    return before && behind;
  }

  // True if it reaches a far wall, or if both walls of a split have gone.
  bool TakesInARival(const Standing& standing) const {
    for (size_t i = 0; i < context_.foreign.size(); ++i) {
      if (standing.foreign[i]) return true;
      const auto has_it = [&](const Standing& other) { return other.foreign[i]; };
      const auto faces_it = [&](const Witness& own) { return SameBody(own, context_.foreign[i]); };
      if (std::ranges::any_of(context_.own, faces_it) && !std::ranges::any_of(standings_, has_it) &&
          !HasNearWall(standing, context_.foreign[i])) {
        return true;
      }
    }
    return false;
  }

  std::string Walls() const {
    std::vector<std::string> keys;
    for (const Witness& witness : context_.own) AddOnce(keys, witness.key);
    return absl::StrJoin(keys, " and ");
  }

  void Doubt() {
    shortlist_.doubt =
        absl::StrCat("it was the piece next to ", Walls(), ", and none is there now");
  }

  std::string Loss() const {
    return absl::StrCat("it was the piece next to ", Walls(),
                        ", and what is left on its carriers lies elsewhere");
  }

  const Complex& complex_;
  const Context& context_;
  Shortlist& shortlist_;
  std::vector<Standing> standings_;
  std::vector<Border> walls_;
};

}  // namespace

std::vector<Clause> WriteContext(const Context& context) {
  std::vector<Clause> clauses;
  for (const Witness& witness : context.own) clauses.push_back(Write(witness, true));
  for (const Witness& witness : context.foreign) clauses.push_back(Write(witness, false));
  return clauses;
}

absl::StatusOr<Context> ReadContext(Kind kind, std::span<const Clause> clauses) {
  Context context;
  for (const Clause& clause : clauses) {
    std::optional<Witness> witness = Read(kind, clause);
    if (!witness) return Garbled(clause);
    (clause[0] == "not" ? context.foreign : context.own).push_back(*std::move(witness));
  }
  if (context.own.empty()) return Garbled(clauses.front());
  return context;
}

std::string ExplainWitness(Kind kind, const Clause& clause) {
  const Witness witness = *Read(kind, clause);
  const std::string meaning = absl::Substitute(SpellingOf(witness.mark).meaning, witness.key);
  return (clause[0] == "not" ? "it is not the piece that " : "it ") + meaning;
}

void WeighContext(const Complex& complex, const Context& context, Shortlist& shortlist) {
  if (!shortlist.candidates.empty()) Scales(complex, context, shortlist).Weigh();
}

}  // namespace toponym::naming
