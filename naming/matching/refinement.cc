#include "naming/matching/refinement.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "naming/matching/likeness.h"

namespace toponym::naming::matching {
namespace {

constexpr size_t kMostOptions = 24;
constexpr int kRounds = 6, kBalancings = 12;
// The ingredients are not independent, so beliefs are softer than the scores would make them.
constexpr double kTemperature = 2;
constexpr double kPrior = 1, kReturning = -4, kUnlike = -10, kHopeless = -12;
// For each neighbour that is kept, up to a number of them; and for having none in common.
constexpr double kKeptNeighbour = 1.75, kMostKept = 4, kStrangers = -4;
// How much a neighbour counts if the edge to it has turned from a ridge into a valley, or smooth.
constexpr double kOtherBend = 0.3;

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

// How far the neighbours of one face are believed to have become those of another.
class Context {
 public:
  Context(const Descriptors& before, const Descriptors& after, const std::vector<Option>& options)
      : before_(before), after_(after), heirs_(before.size()), bends_(after.size()) {
    constexpr double kNegligible = 0.01;
    const std::vector<double> beliefs = Beliefs(options, before.size(), after.size());
    for (size_t i = 0; i < options.size(); ++i) {
      if (beliefs[i] > kNegligible)
        heirs_[options[i].row].push_back({options[i].column, beliefs[i]});
    }
  }

  double Score(const Option& option) {
    const std::vector<Neighbour>&old = before_[option.row].neighbours,
          &now = after_[option.column].neighbours;
    if (old.empty() || now.empty()) return old.empty() && now.empty() ? kKeptNeighbour : kStrangers;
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
    return kKeptNeighbour * std::min(kept, kMostKept) + kStrangers * (1 - share);
  }

 private:
  struct Heir {
    int face;
    double belief;
  };

  static unsigned Bit(Bend bend) { return 1U << static_cast<unsigned>(bend); }

  const Descriptors &before_, &after_;
  std::vector<std::vector<Heir>> heirs_;
  // Scratch: how each face meets the one being scored.
  std::vector<unsigned> bends_;
};

}  // namespace

std::vector<Option> RefinedOptions(const Descriptors& before, const Descriptors& after,
                                   const Marks& marks) {
  const std::vector<Option> alone = Shortlist(before, after, marks);
  std::vector<Option> options = alone;
  for (int round = 0; round < kRounds; ++round) {
    Context context(before, after, options);
    for (size_t i = 0; i < options.size(); ++i) {
      options[i].score = alone[i].score + context.Score(alone[i]);
    }
  }
  return options;
}

}  // namespace toponym::naming::matching
