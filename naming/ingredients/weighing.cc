#include "naming/ingredients/weighing.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/ingredients/bearing.h"
#include "naming/ingredients/descent.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// How one candidate stands to a context.
struct Standing {
  std::vector<Border> borders;
  // For each witness, own and foreign, whether it borders the candidate.
  std::vector<bool> own, foreign;
  // It lies only on the far side of something that split the pieces.
  bool beyond = false;

  bool Shares() const { return Contains(own, true); }
  bool Belongs() const { return Shares() && !beyond; }
  bool IsExact() const { return !Contains(own, false) && !Contains(foreign, true); }
};

class Scales {
 public:
  Scales(const Complex& complex, const Context& context, Shortlist& shortlist)
      : complex_(complex), context_(context), shortlist_(shortlist) {
    for (const Candidate& candidate : shortlist.candidates) standings_.push_back(Assess(candidate));
  }

  void Weigh() {
    // Beside a candidate that is just as the name says, one with a rival's neighbour is that rival.
    if (std::ranges::any_of(standings_, &Standing::IsExact)) {
      for (Standing& standing : standings_) standing.beyond = Contains(standing.foreign, true);
    }
    if (std::ranges::any_of(standings_, [&](auto& one) { return IsBetweenItsEnds(one); })) {
      for (Standing& standing : standings_) standing.beyond = !standing.IsExact();
    }
    for (const Witness& wall : context_.own) DropIfTakenAlong(wall);
    const bool anchored = std::ranges::any_of(standings_, &Standing::Belongs);
    choice_.chosen = anchored ? WithTheirPieces() : Healed();
    if (anchored) DoubtIfNoRivalIsLeft(choice_.chosen);
    if (context_.siblings) ConsultSiblings();
    if (!choice_.doubt.empty()) shortlist_.doubt = choice_.doubt;
    std::vector<Candidate> kept;
    for (size_t i = 0; i < standings_.size(); ++i) {
      if (!choice_.chosen[i]) continue;
      kept.push_back(shortlist_.candidates[i]);
      kept.back().merged |= !choice_.stands_apart && TakesInARival(standings_[i]);
    }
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
    // A round slot has one carrier for both walls, and for both ends of each.
    const auto twin =
        std::ranges::find(context_.own, Witness{far_wall.key, Opposite(far_wall.mark)});
    if (twin != context_.own.end()) return standing.own[twin - context_.own.begin()];
    for (size_t i = 0; i < context_.own.size(); ++i) {
      if (standing.own[i] && SameBody(context_.own[i], far_wall)) return true;
    }
    return false;
  }

  Standing Assess(const Candidate& candidate) const {
    Standing standing{BordersOf(complex_, shortlist_, candidate)};
    const auto borders_it = [&](const Witness& witness) {
      return std::ranges::any_of(standing.borders,
                                 [&](const Border& b) { return Is(witness, b.neighbour); });
    };
    for (const Witness& witness : context_.own) standing.own.push_back(borders_it(witness));
    for (const Witness& witness : context_.foreign) {
      standing.foreign.push_back(borders_it(witness));
      standing.beyond |= standing.foreign.back() && !HasNearWall(standing, witness);
    }
    return standing;
  }

  bool SharesBody(const Witness& witness, const std::vector<Witness>& others) const {
    return std::ranges::any_of(others, [&](const Witness& one) { return SameBody(witness, one); });
  }

  // A body that is cited both for and against the piece is what split it from a rival.
  bool IsSplitter(const Witness& own) const { return SharesBody(own, context_.foreign); }
  bool IsFarWall(const Witness& foreign) const { return SharesBody(foreign, context_.own); }

  bool IsPastASplitter(const Standing& standing) const {
    for (size_t i = 0; i < context_.foreign.size(); ++i) {
      const Witness& wall = context_.foreign[i];
      if (standing.foreign[i] && IsFarWall(wall) && !HasNearWall(standing, wall)) return true;
    }
    return false;
  }

  // A later feature that has left the face by the piece's side has taken the piece along, even
  // though what is left now borders the piece's other neighbours.
  void DropIfTakenAlong(const Witness& wall) {
    const std::span<const CarrierId> carrier = complex_.Find(wall.key);
    if (carrier.empty() || !IsSplitter(wall)) return;
    const Carrier& splitter = complex_[carrier.front()];
    const auto is_older = [&](const std::vector<CarrierId>& side) {
      return side.empty() || complex_[side.front()].rank < splitter.rank;
    };
    const auto is_of_it = [&](const Border& border) {
      return complex_[border.neighbour.carrier].body == splitter.body;
    };
    const auto touches_it = [&](const Standing& one) {
      return std::ranges::any_of(one.borders, is_of_it);
    };
    if (!std::ranges::all_of(shortlist_.sides, is_older) ||
        std::ranges::any_of(standings_, touches_it))
      return;
    for (size_t i = 0; i < standings_.size(); ++i) {
      standings_[i].beyond |=
          standings_[i].Shares() && BearingOf(complex_, shortlist_, shortlist_.candidates[i], wall,
                                              true) == Bearing::kElsewhere;
    }
  }

  // The candidates that have some of the context, and those that have since been cut from them.
  std::vector<bool> WithTheirPieces() {
    std::vector<bool> chosen(standings_.size());
    std::vector<size_t> pending;
    std::vector<Border> walls;
    for (size_t i = 0; i < standings_.size(); ++i) {
      const Standing& standing = standings_[i];
      chosen[i] =
          standing.Belongs() || (!standing.beyond && IsSoleBearer(shortlist_.candidates[i]));
      if (!standing.Belongs()) continue;
      pending.push_back(i);
      for (const Border& border : standing.borders) {
        const auto is_wall = [&](const Witness& witness) { return Is(witness, border.neighbour); };
        if (std::ranges::any_of(context_.own, is_wall)) walls.push_back(border);
      }
    }
    for (size_t next = 0; next < pending.size(); ++next) {
      for (size_t i = 0; i < standings_.size(); ++i) {
        if (chosen[i] || standings_[i].beyond) continue;
        if (!WereCutApart(standings_[pending[next]], standings_[i])) continue;
        if (!IsWalledIn(complex_[shortlist_.candidates[i].entity].point, walls)) continue;
        chosen[i] = true;
        pending.push_back(i);
        DoubtIfOpen();
      }
    }
    return chosen;
  }

  // Once what cut the piece off has withdrawn, a new cut may as well have taken its place.
  void DoubtIfOpen() {
    for (size_t i = 0; i < context_.own.size(); ++i) {
      const Witness& wall = context_.own[i];
      if (std::ranges::any_of(standings_, [&](const Standing& one) { return one.own[i]; }))
        continue;
      if (!IsSplitter(wall) && !complex_.Find(wall.key).empty()) continue;
      choice_.doubt =
          absl::StrCat("it was cut off by ", wall.key, ", and now something else parts these");
    }
  }

  // The piece had a rival. If all there are pass for its pieces, one with none of its context may
  // be that rival. Only a blend on part of an edge has context without one.
  void DoubtIfNoRivalIsLeft(const std::vector<bool>& chosen) {
    if (Contains(chosen, false) || std::ranges::all_of(standings_, &Standing::Shares)) return;
    const auto is_partial = [&](const std::vector<CarrierId>& side) {
      return !side.empty() && complex_[side.front()].one_of_several;
    };
    const auto takes_one_in = [&](const Standing& one) { return TakesInARival(one); };
    if (std::ranges::any_of(shortlist_.sides, is_partial) ||
        std::ranges::any_of(standings_, takes_one_in))
      return;
    choice_.doubt = absl::StrCat("it was the piece next to ", Walls(),
                                 ", and the others may be cut from it or be its old rivals");
  }

  // An edge that still runs from its start to its end has lost no piece.
  bool IsBetweenItsEnds(const Standing& standing) const {
    const auto has = [&](Mark end) {
      return std::ranges::find(context_.own, end, &Witness::mark) != context_.own.end();
    };
    return standing.IsExact() && has(Mark::kAtStart) && has(Mark::kAtEnd);
  }

  // Whether something of which the name knows nothing lies between the two. What parted the piece
  // from its rivals is in the name, so this came later.
  bool WereCutApart(const Standing& a, const Standing& b) const {
    for (const Border& of_a : a.borders) {
      if (IsCited(of_a.neighbour)) continue;
      const std::string& body = complex_[of_a.neighbour.carrier].body;
      for (const Border& of_b : b.borders) {
        if (complex_[of_b.neighbour.carrier].body != body || IsCited(of_b.neighbour)) continue;
        if (AreBackToBack(of_a, of_b)) return true;
      }
    }
    return false;
  }

  bool IsCited(Neighbour neighbour) const {
    const auto names_it = [&](const Witness& witness) {
      return Contains(complex_.Find(witness.key), neighbour.carrier);
    };
    return std::ranges::any_of(context_.own, names_it) ||
           std::ranges::any_of(context_.foreign, names_it);
  }

  // Whether it is all that is left of one carrier of a merged face that has come apart.
  bool IsSoleBearer(const Candidate& candidate) const {
    if (shortlist_.kind != Kind::kFace) return false;
    return std::ranges::any_of(shortlist_.sides.front(), [&](CarrierId carrier) {
      const std::span<const EntityId> bearers = complex_.On(carrier, Kind::kFace);
      return bearers.size() == 1 && bearers.front() == candidate.entity;
    });
  }

  // A candidate with a neighbour of the piece and one of a rival is that rival, or both in one. If
  // something that bounded the piece is gone altogether, nothing says which.
  std::vector<bool> PerhapsUnited() {
    std::vector<bool> chosen(standings_.size());
    const auto is_gone = [&](const Witness& wall) { return complex_.Find(wall.key).empty(); };
    if (std::ranges::none_of(context_.own, is_gone)) return chosen;
    for (size_t i = 0; i < chosen.size(); ++i) {
      const Standing& standing = standings_[i];
      chosen[i] = standing.beyond && !IsPastASplitter(standing) &&
                  (standing.Shares() || std::ranges::all_of(context_.own, is_gone));
      if (chosen[i]) Doubt();
    }
    return chosen;
  }

  // For when no candidate has any of the context. Either the piece is gone, or all that cut it off
  // has withdrawn, and where that now lies says which.
  std::vector<bool> Healed() {
    std::vector<bool> chosen = PerhapsUnited();
    if (Contains(chosen, true)) return chosen;
    if (context_.foreign.empty() || std::ranges::any_of(standings_, &Standing::beyond))
      return chosen;
    for (size_t i = 0; i < chosen.size(); ++i) {
      Bearing worst = Bearing::kOnItsSide;
      for (const Witness& wall : context_.own) {
        worst = std::max(worst, BearingOf(complex_, shortlist_, shortlist_.candidates[i], wall,
                                          IsSplitter(wall)));
      }
      chosen[i] = worst != Bearing::kElsewhere;
      if (worst == Bearing::kUnknown) Doubt();
    }
    if (std::ranges::count(chosen, true) > 1) Doubt();
    return chosen;
  }

  void ConsultSiblings() {
    std::vector<Signature> tokens;
    tokens.reserve(standings_.size());
    for (const Standing& one : standings_) tokens.push_back(TokensOf(complex_, one.borders));
    const auto bearing_of = [&](size_t candidate) { return BearingFromTheSplit(candidate); };
    Reconsider(*context_.siblings, std::move(tokens), bearing_of, choice_);
    if (!choice_.has_heir && choice_.doubt.empty()) DoubtWithoutHeir();
  }

  // Without an heir the piece can at most have joined one other. A straight edge that ends short
  // of where the piece began has not; of curves and faces a bearing says less.
  void DoubtWithoutHeir() {
    if (std::ranges::count(choice_.chosen, true) > 1) {
      choice_.doubt = "none of these is more like it than like its old rivals";
    }
    for (size_t i = 0; i < standings_.size(); ++i) {
      if (choice_.chosen[i] &&
          complex_[shortlist_.candidates[i].entity].geometry == Geometry::kLine &&
          BearingFromTheSplit(i) == Bearing::kElsewhere) {
        choice_.doubt =
            absl::StrCat("it was the piece next to ", Walls(), ", and this lies beyond");
      }
    }
  }

  Bearing BearingFromTheSplit(size_t candidate) const {
    if (IsPastASplitter(standings_[candidate])) return Bearing::kElsewhere;
    Bearing worst = Bearing::kOnItsSide;
    for (size_t i = 0; i < context_.own.size(); ++i) {
      if (standings_[candidate].own[i]) continue;
      const Witness& wall = context_.own[i];
      const Bearing bearing =
          BearingOf(complex_, shortlist_, shortlist_.candidates[candidate], wall, IsSplitter(wall));
      // Any other neighbour may just have moved on.
      worst = std::max(worst, IsSplitter(wall) ? bearing : std::min(bearing, Bearing::kUnknown));
    }
    return worst;
  }

  // True if it reaches a far wall, or if both walls of a split have gone.
  bool TakesInARival(const Standing& standing) const {
    for (size_t i = 0; i < context_.foreign.size(); ++i) {
      if (standing.foreign[i]) return true;
      const auto has_it = [&](const Standing& other) { return other.foreign[i]; };
      if (IsFarWall(context_.foreign[i]) && !std::ranges::any_of(standings_, has_it) &&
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
    choice_.doubt = absl::StrCat("it was the piece next to ", Walls(), ", and none is there now");
  }

  std::string Loss() const {
    return absl::StrCat("it was the piece next to ", Walls(),
                        ", and what is left on its carriers lies elsewhere");
  }

  const Complex& complex_;
  const Context& context_;
  Shortlist& shortlist_;
  std::vector<Standing> standings_;
  Choice choice_;
};

}  // namespace

void WeighContext(const Complex& complex, const Context& context, Shortlist& shortlist) {
  if (!shortlist.candidates.empty()) Scales(complex, context, shortlist).Weigh();
}

}  // namespace toponym::naming
