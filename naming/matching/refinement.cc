#include "naming/matching/refinement.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "naming/matching/likeness.h"

namespace toponym::naming::matching {
namespace {

constexpr size_t kMostOptions = 24;
constexpr int kRounds = 6, kBalancings = 12;
// The ingredients are not independent, so beliefs are softer than the scores would make them.
constexpr double kTemperature = 2;
constexpr double kPrior = 1, kReturning = -10, kUnlike = -10, kHopeless = -16;
// For each neighbour that is kept, up to a number of them; and for having none in common.
constexpr double kKeptNeighbour = 1.75, kMostKept = 4, kStrangers = -4;
// How much a neighbour counts if the edge to it has turned from a ridge into a valley, or smooth.
constexpr double kOtherBend = 0.3;
// For having all the same neighbours, if no other face has them too.
constexpr double kSameRole = 10;
constexpr double kPassing = -4;

// The likeliest few for each face, row by row.
std::vector<Option> Shortlist(const Descriptors& before, const Descriptors& after,
                              const Marks& marks) {
  const Likeness likeness(before, after);
  std::vector<Option> options, of_row;
  for (int row = 0; row < std::ssize(before); ++row) {
    of_row.clear();
    for (int column = 0; column < std::ssize(after); ++column) {
      const std::optional<double> like = likeness(before[row], after[column]);
      if (!like && !marks.Link(row, column)) continue;
      const double score = like.value_or(kUnlike) + marks.Score(row, column) +
                           (before[row].gone ? kReturning : kPrior);
      if (score > kHopeless) of_row.push_back({row, column, score});
    }
    std::ranges::stable_sort(of_row, std::greater(), &Option::score);
    options.insert(options.end(), of_row.begin(),
                   of_row.begin() + std::min(of_row.size(), kMostOptions));
  }
  return options;
}

// The chance of each option, such that those of no face add up to more than one: Sinkhorn's
// scaling, with a share for staying alone.
std::vector<double> Beliefs(const std::vector<Option>& options, size_t rows, size_t columns) {
  std::vector<double> beliefs, row_alone(rows, 1), column_alone(columns, 1);
  beliefs.reserve(options.size());
  for (const Option& option : options) beliefs.push_back(std::exp(option.score / kTemperature));
  const auto balance = [&](int Option::*face, std::vector<double>& alone) {
    std::vector<double> sums = alone;
    for (size_t i = 0; i < options.size(); ++i) sums[options[i].*face] += beliefs[i];
    for (size_t i = 0; i < options.size(); ++i) beliefs[i] /= sums[options[i].*face];
    for (size_t i = 0; i < alone.size(); ++i) alone[i] /= sums[i];
  };
  for (int i = 0; i < kBalancings; ++i) {
    balance(&Option::column, column_alone);
    balance(&Option::row, row_alone);
  }
  return beliefs;
}

// For each face, how many of its type have just its neighbours, as the holes of a plate do.
std::vector<int> CountPeers(const Descriptors& faces) {
  using Role = std::tuple<Geometry, bool, std::set<std::pair<int, Bend>>>;
  std::map<Role, std::vector<int>> peers;
  for (int face = 0; face < std::ssize(faces); ++face) {
    std::set<std::pair<int, Bend>> neighbours;
    for (const auto& [other, bend] : faces[face].neighbours) neighbours.emplace(other, bend);
    const Surface& surface = faces[face].surface;
    if (!faces[face].gone) peers[{surface.geometry, surface.hollow, neighbours}].push_back(face);
  }
  std::vector<int> counts(faces.size(), 1);
  for (const auto& [role, some] : peers) {
    for (const int face : some) counts[face] = static_cast<int>(some.size());
  }
  return counts;
}

// For each face, the nearest few that are congruent with it.
std::vector<std::vector<int>> NearestTwins(const Descriptors& faces) {
  constexpr size_t kMostTwins = 4;
  std::vector<std::vector<int>> twins(faces.size());
  for (int face = 0; face < std::ssize(faces); ++face) {
    std::vector<int>& some = twins[face];
    for (int other = 0; other < std::ssize(faces); ++other) {
      if (other != face && AreCongruent(faces[face], faces[other])) some.push_back(other);
    }
    const size_t count = std::min(some.size(), kMostTwins);
    std::ranges::partial_sort(some, some.begin() + count, {}, [&](int other) {
      return std::pair(Distance(faces[face].centroid, faces[other].centroid), other);
    });
    some = {some.begin(), some.begin() + count};
  }
  return twins;
}

// The evidence that the beliefs about other faces give for a pair.
class Context {
 public:
  Context(const Descriptors& before, const Descriptors& after)
      : before_(before),
        after_(after),
        size_(SizeOf(before, after)),
        peers_before_(CountPeers(before)),
        peers_after_(CountPeers(after)),
        twins_(NearestTwins(before)),
        bends_(after.size()) {}

  void Believe(const std::vector<Option>& options) {
    constexpr double kNegligible = 0.01;
    const std::vector<double> beliefs = Beliefs(options, before_.size(), after_.size());
    heirs_.assign(before_.size(), {});
    for (size_t i = 0; i < options.size(); ++i) {
      if (beliefs[i] < kNegligible) continue;
      heirs_[options[i].row].push_back({options[i].column, beliefs[i]});
    }
  }

  double Score(const Option& option) { return Neighbourhood(option) + Order(option); }

 private:
  struct Heir {
    int face;
    double belief;
  };

  static unsigned Bit(Bend bend) { return 1U << static_cast<unsigned>(bend); }

  // By how far the neighbours of the one face have become those of the other.
  double Neighbourhood(const Option& option) {
    const std::vector<Neighbour>& old = before_[option.row].neighbours;
    const std::vector<Neighbour>& now = after_[option.column].neighbours;
    if (old.empty() || now.empty()) return old.empty() && now.empty() ? kSameRole : kStrangers;
    for (const Neighbour& neighbour : now) bends_[neighbour.face] |= Bit(neighbour.bend);
    double kept = 0;
    for (const Neighbour& neighbour : old) {
      for (const Heir& heir : heirs_[neighbour.face]) {
        const unsigned bends = bends_[heir.face];
        if (bends != 0) kept += heir.belief * ((bends & Bit(neighbour.bend)) != 0 ? 1 : kOtherBend);
      }
    }
    for (const Neighbour& neighbour : now) bends_[neighbour.face] = 0;
    const double share = std::min(1.0, kept / std::sqrt(old.size() * now.size()));
    const double whole = std::min(1.0, kept / std::max(old.size(), now.size()));
    const int peers = std::max(peers_before_[option.row], peers_after_[option.column]);
    return kKeptNeighbour * std::min(kept, kMostKept) + kStrangers * (1 - share) +
           kSameRole * whole * whole * whole / peers;
  }

  // Equal faces that move seldom pass each other.
  double Order(const Option& option) const {
    const Descriptor &old = before_[option.row], &now = after_[option.column];
    if (IsUnchanged(old, now, size_)) return 0;
    double passed = 0;
    for (const int twin : twins_[option.row]) {
      const Vec3 towards = Unit(before_[twin].centroid - old.centroid);
      for (const auto& [heir, belief] : heirs_[twin]) {
        const double cosine = Dot(towards, Unit(after_[heir].centroid - now.centroid));
        if (cosine < 0 && !IsUnchanged(before_[twin], after_[heir], size_))
          passed -= belief * cosine;
      }
    }
    return kPassing * std::min(1.0, passed);
  }

  const Descriptors &before_, &after_;
  const double size_;
  const std::vector<int> peers_before_, peers_after_;
  const std::vector<std::vector<int>> twins_;
  std::vector<std::vector<Heir>> heirs_;
  // Scratch: how each face meets the one being scored.
  std::vector<unsigned> bends_;
};

}  // namespace

std::vector<Option> RefinedOptions(const Descriptors& before, const Descriptors& after,
                                   const Marks& marks) {
  const std::vector<Option> alone = Shortlist(before, after, marks);
  std::vector<Option> options = alone;
  Context context(before, after);
  for (int round = 0; round < kRounds; ++round) {
    context.Believe(options);
    for (size_t i = 0; i < options.size(); ++i) {
      options[i].score = alone[i].score + context.Score(alone[i]);
    }
  }
  return options;
}

}  // namespace toponym::naming::matching
