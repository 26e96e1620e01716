#include "naming/matching/matcher.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "naming/matching/assignment.h"
#include "naming/matching/marks.h"
#include "naming/matching/motions.h"
#include "naming/matching/pieces.h"
#include "naming/matching/refinement.h"
#include "naming/ranges.h"

namespace toponym::naming::matching {
namespace {

// By how much the best assignment must beat one that pairs a face otherwise.
constexpr double kMargin = 2;
// What it takes to believe that the part has moved at all: more than one feature can gain by it, so
// that a hole which crosses to the other side does not turn the part round. And that it has turned.
constexpr double kToMove = 40, kToTurn = 8;
// And for each face that is unchanged if the part has not moved.
constexpr double kToMoveUnchanged = 15;
// The more has changed, the more a motion can gain by chance. These are shares of the misfit.
constexpr double kChanceToMove = 0.3, kChanceToRival = 0.15;
// By how much the best motion must beat another.
constexpr double kMotionMargin = 5;

// The best assignment if the part has moved in one way.
struct Hypothesis {
  Motion motion;
  Assignment assignment;
  double worth = 0;
  // Another motion is nearly as good, and pairs some face otherwise.
  bool has_rival = false;
};

bool Turns(const Motion& motion) { return Difference(motion.turn, kNoTurn) > 0; }

Hypothesis Suppose(const Motion& motion, const Descriptors& before, const Descriptors& after,
                   const Marks& marks) {
  Assignment assignment = Assign(std::ssize(before), std::ssize(after),
                                 RefinedOptions(Moved(before, motion), after, marks), kMargin);
  const double worth = assignment.total - (Turns(motion) ? kToTurn : 0);
  return {motion, std::move(assignment), worth};
}

// Fewer for a larger part, which costs more to try and has more faces to vote on them.
int MotionsToTry(const Descriptors& before, const Descriptors& after) {
  constexpr size_t kPairsInAll = 100'000;
  return static_cast<int>(std::clamp<size_t>(kPairsInAll / (before.size() * after.size()), 4, 24));
}

// What the assignment would score if nothing had changed. It bounds what any motion can gain.
double PerfectTotal(const Descriptors& before, const Descriptors& after) {
  const Descriptors& smaller = before.size() < after.size() ? before : after;
  return Suppose({}, smaller, smaller, {}).worth;
}

// The best hypothesis. What others that are nearly as good say of a face is among its rivals.
Hypothesis Decide(const Descriptors& before, const Descriptors& after, const Marks& marks,
                  double perfect) {
  const Descriptors at_rest = Unchanged(before, after);
  const double parallel = ShareParallel(before, after);
  const double inertia = kToMove * parallel + kToMoveUnchanged * at_rest.size();
  std::vector<Hypothesis> hypotheses = {Suppose({}, before, after, marks)};
  if (marks.empty() && hypotheses.front().worth + inertia > perfect + kMotionMargin) {
    return std::move(hypotheses.front());
  }
  // A part that leaves a face behind is made longer, however many of the others move. Nor has it
  // turned, unless that explains more than the shift, which comes first.
  double worth_of_shift = 0;
  for (const Motion& motion : PlausibleMotions(before, after, MotionsToTry(before, after))) {
    Hypothesis hypothesis = Suppose(motion, before, after, marks);
    if (Unchanged(Moved(at_rest, motion), after).size() < at_rest.size()) {
      if (!Turns(motion)) worth_of_shift = hypothesis.worth;
      if (hypothesis.worth <= worth_of_shift) continue;
    }
    hypotheses.push_back(std::move(hypothesis));
  }
  const double best_total = std::ranges::max_element(hypotheses, {}, &Hypothesis::worth)->worth;
  const double misfit = std::max(0.0, perfect - best_total);
  hypotheses.front().worth += inertia + kChanceToMove * parallel * misfit;
  std::ranges::stable_sort(hypotheses, std::greater(), &Hypothesis::worth);

  Hypothesis best = hypotheses.front();
  const double margin = kMotionMargin + (Turns(best.motion) ? kChanceToRival * misfit : 0);
  for (const Hypothesis& other : hypotheses) {
    if (other.worth <= best.worth - margin) break;
    for (size_t face = 0; face < before.size(); ++face) {
      Choice& choice = best.assignment.choices[face];
      const int column = other.assignment.choices[face].column;
      if (column == choice.column) continue;
      AddOnce(choice.rivals, column);
      best.has_rival = true;
    }
  }
  return best;
}

std::vector<int> SurePartners(const Assignment& assignment) {
  std::vector<int> partners;
  partners.reserve(assignment.choices.size());
  for (const Choice& choice : assignment.choices) {
    partners.push_back(choice.rivals.empty() ? choice.column : kNobody);
  }
  return partners;
}

// A doubt that is only about which piece of a face is the face is none.
Fate FateOf(const Choice& choice, std::vector<int> heirs) {
  if (choice.column != kNobody) AddOnce(heirs, choice.column);
  Fate fate{.heirs = heirs};
  for (const int rival : choice.rivals) {
    if (Contains(heirs, rival) || (rival == kNobody && heirs.size() > 1)) continue;
    fate.doubtful = true;
    if (rival != kNobody) fate.heirs.push_back(rival);
  }
  std::ranges::sort(fate.heirs);
  return fate;
}

// Faces that have merged compete for their heir, and that is no doubt either.
void Merge(int heir, int partner, const std::vector<int>& absorbed, const Assignment& assignment,
           std::vector<Fate>& fates) {
  const auto is_other = [&](int rival) { return rival != kNobody && rival != heir; };
  const bool doubtful = std::ranges::any_of(assignment.choices[partner].rivals, is_other);
  if (fates[partner].heirs.size() == 1) fates[partner].doubtful = false;
  for (const int face : absorbed) {
    AddOnce(fates[face].heirs, heir);
    fates[face].doubtful = doubtful || fates[face].heirs.size() > 1;
    fates[face].absorbed = true;
  }
}

std::vector<Fate> FatesOf(const Descriptors& before, const Descriptors& after,
                          const Assignment& assignment) {
  std::vector<int> heirs, forebears(after.size(), kNobody);
  for (const Choice& choice : assignment.choices) {
    if (choice.column != kNobody) forebears[choice.column] = static_cast<int>(heirs.size());
    heirs.push_back(choice.column);
  }
  const std::vector<std::vector<int>> pieces = FurtherPieces(before, after, heirs),
                                      absorbed = FurtherPieces(after, before, forebears);
  std::vector<Fate> fates;
  for (size_t face = 0; face < before.size(); ++face) {
    fates.push_back(FateOf(assignment.choices[face], pieces[face]));
    if (before[face].gone && fates.back().doubtful) fates.back() = {};
  }
  for (int heir = 0; heir < std::ssize(after); ++heir) {
    if (!absorbed[heir].empty()) Merge(heir, forebears[heir], absorbed[heir], assignment, fates);
  }
  return fates;
}

}  // namespace

Matching Match(const Descriptors& before, const Descriptors& after) {
  if (before.empty() || after.empty()) return {.fates = std::vector<Fate>(before.size())};
  const double perfect = PerfectTotal(before, after);
  Hypothesis best = Decide(before, after, {}, perfect);
  const Marks marks(before, after, SurePartners(best.assignment));
  if (!marks.empty()) best = Decide(before, after, marks, perfect);
  return {FatesOf(Moved(before, best.motion), after, best.assignment), best.motion, best.has_rival,
          marks.are_reused()};
}

}  // namespace toponym::naming::matching
