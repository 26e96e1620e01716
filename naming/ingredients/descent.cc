#include "naming/ingredients/descent.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "naming/ranges.h"

namespace toponym::naming {
namespace {

size_t CountShared(const Signature& a, const Signature& b) {
  return std::ranges::count_if(a, [&](const std::string& token) { return Contains(b, token); });
}

// Jaccard's index.
double Likeness(const Signature& a, const Signature& b) {
  const size_t shared = CountShared(a, b);
  if (shared == 0) return 0;
  return static_cast<double>(shared) / static_cast<double>(a.size() + b.size() - shared);
}

// The one of `all` with the highest score, unless that is zero or tied.
template <typename Score>
std::optional<size_t> Best(const std::vector<Signature>& all, const Score& score_of) {
  std::optional<size_t> best;
  double highest = 0;
  for (size_t i = 0; i < all.size(); ++i) {
    const double score = score_of(all[i]);
    if (score >= highest) best = score > highest ? std::optional(i) : std::nullopt;
    highest = std::max(highest, score);
  }
  return best;
}

enum class Kin : std::uint8_t {
  kHeir,       // Most like the named piece, and none is more like that.
  kOffshoot,   // Most like the named piece, but another is more so.
  kRival,      // Most like another.
  kUncertain,  // As like the one as another, or like none.
};

class Descent {
 public:
  Descent(const Siblings& siblings, std::vector<Signature> candidates, Choice& choice)
      : pieces_(siblings.signatures),
        candidates_(std::move(candidates)),
        choice_(choice),
        has_more_(siblings.has_more),
        are_as_many_(!siblings.has_more && candidates_.size() >= pieces_.size()) {
    // A neighbour that is new, or that all had, says nothing.
    for (Signature& tokens : candidates_) {
      std::erase_if(tokens, [&](const std::string& token) { return CountHaving(token) == 0; });
    }
  }

  void Reconsider(const std::function<Bearing(size_t)>& bearing_of) {
    choice_.stands_apart = FindKin() + 1 == pieces_.size() && !has_more_;
    choice_.has_heir = Contains(kin_, Kin::kHeir);
    if (choice_.has_heir) return FollowHeirs(bearing_of);
    if (const auto rest = LeftOver(); rest && bearing_of(*rest) != Bearing::kElsewhere) {
      return Choose(*rest);
    }
    // With no heir it has vanished, or merged into what now has its neighbours.
    choice_.stands_apart = false;
    const auto overlap = [&](const Signature& one) { return CountShared(one, pieces_.front()); };
    const std::optional<size_t> host = Best(candidates_, overlap);
    if (host && HasItsMark(*host)) {
      const Bearing worst = kin_[*host] == Kin::kRival ? Bearing::kOnItsSide : Bearing::kUnknown;
      if (bearing_of(*host) <= worst) return Choose(*host);
    }
    for (size_t i = 0; i < kin_.size(); ++i) {
      if (choice_.chosen[i] && kin_[i] == Kin::kRival && (are_as_many_ || host.value_or(i) != i)) {
        choice_.doubt = "what is in its place has the neighbours of another piece";
      }
    }
  }

 private:
  size_t CountHaving(const std::string& token) const {
    return std::ranges::count_if(pieces_, [&](const auto& one) { return Contains(one, token); });
  }

  // Returns how many rivals have an heir.
  size_t FindKin() {
    std::vector<double> best(pieces_.size());
    for (size_t piece = 0; piece < pieces_.size(); ++piece) {
      for (const Signature& tokens : candidates_) {
        best[piece] = std::max(best[piece], Likeness(pieces_[piece], tokens));
      }
    }
    std::vector<size_t> with_heirs;
    for (const Signature& tokens : candidates_) {
      const auto parent = Best(pieces_, [&](const auto& one) { return Likeness(one, tokens); });
      const bool is_heir = parent && Likeness(pieces_[*parent], tokens) == best[*parent];
      if (parent == 0) {
        kin_.push_back(is_heir ? Kin::kHeir : Kin::kOffshoot);
      } else {
        kin_.push_back(parent ? Kin::kRival : Kin::kUncertain);
        if (is_heir) AddOnce(with_heirs, *parent);
      }
    }
    return with_heirs.size();
  }

  // Whether it has a neighbour that the named piece alone had.
  bool HasItsMark(size_t candidate) const {
    return std::ranges::any_of(candidates_[candidate], [&](const std::string& token) {
      return Contains(pieces_.front(), token) && CountHaving(token) == 1;
    });
  }

  // The one candidate that remains when each rival has its own, and none has a mark of the piece.
  std::optional<size_t> LeftOver() const {
    if (!choice_.stands_apart || kin_.size() != pieces_.size()) return std::nullopt;
    std::optional<size_t> rest;
    for (size_t i = 0; i < kin_.size(); ++i) {
      if (kin_[i] != Kin::kRival) rest = i;
      if (kin_[i] == Kin::kRival && HasItsMark(i)) return std::nullopt;
    }
    return rest;
  }

  void FollowHeirs(const std::function<Bearing(size_t)>& bearing_of) {
    std::vector<bool>& chosen = choice_.chosen;
    const size_t heir = std::ranges::find(kin_, Kin::kHeir) - kin_.begin();
    if (!chosen[heir] && !choice_.stands_apart) {
      // A rival can slide into the place of a piece that has vanished, and then looks just like it.
      const bool may_be_a_rival =
          !are_as_many_ && std::ranges::includes(pieces_[0], candidates_[heir]);
      if (may_be_a_rival || bearing_of(heir) == Bearing::kElsewhere) return;
    }
    bool is_sure = true;
    for (size_t i = 0; i < kin_.size(); ++i) {
      const bool is_offshoot = kin_[i] == Kin::kOffshoot;
      if (kin_[i] == Kin::kHeir || kin_[i] == Kin::kRival) {
        chosen[i] = kin_[i] == Kin::kHeir;
      } else if (is_offshoot && choice_.stands_apart && HasItsMark(i)) {
        chosen[i] = true;
      } else if (chosen[i]) {
        is_sure = false;
        if (are_as_many_ && kin_.size() == pieces_.size()) {
          choice_.doubt =
              "there are as many pieces as before, so one of these may be its old rival";
        }
      }
    }
    if (is_sure) choice_.doubt.clear();
  }

  void Choose(size_t candidate) {
    choice_.chosen.assign(kin_.size(), false);
    choice_.chosen[candidate] = true;
    choice_.doubt.clear();
  }

  const std::vector<Signature>& pieces_;
  std::vector<Signature> candidates_;
  Choice& choice_;
  const bool has_more_;
  // Then no piece need have vanished or merged.
  const bool are_as_many_;
  std::vector<Kin> kin_;
};

}  // namespace

void Reconsider(const Siblings& siblings, std::vector<Signature> candidates,
                const std::function<Bearing(size_t)>& bearing_of, Choice& choice) {
  Descent(siblings, std::move(candidates), choice).Reconsider(bearing_of);
}

}  // namespace toponym::naming
