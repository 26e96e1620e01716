// Finds, among the curves that an edit has added to a sketch, those that it has taken away.
#ifndef TOPONYM_MODELING_REPAIR_CURVE_MATCHING_H_
#define TOPONYM_MODELING_REPAIR_CURVE_MATCHING_H_

#include <span>
#include <string>
#include <vector>

#include "modeling/sketch/curve.h"

namespace toponym::modeling {

// What was added, and what it may be. The ids are those that names use.
struct Pair {
  std::string fresh, lost;
  // As in `Match`.
  bool shared = false;
  // Of a guess, from 0 to 1.
  double score = 1;
};

struct Pairs {
  std::vector<Pair> clear;
  // For what is still lost.
  std::vector<Pair> guesses;
};

// `befores` are drawings of the old sketch, the most telling first: with the new parameters and
// with the old. A pair is clear if the curves overlap, if they are alike and join the same
// neighbours, or if all that was lost has been drawn again in about the same place.
Pairs MatchCurves(std::span<const std::vector<Curve>> befores, const std::vector<Curve>& after);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REPAIR_CURVE_MATCHING_H_
