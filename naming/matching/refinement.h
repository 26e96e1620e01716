// Scores the pairs that two revisions' faces could form, by their likeness and by their context.
//
// This is Rappoport's refinement by ingredients with degrees of belief for classes: all pairs are
// weighed at once, over a few rounds, and none is fixed before another.
#ifndef TOPONYM_NAMING_MATCHING_REFINEMENT_H_
#define TOPONYM_NAMING_MATCHING_REFINEMENT_H_

#include <vector>

#include "naming/matching/assignment.h"
#include "naming/matching/descriptor.h"
#include "naming/matching/marks.h"

namespace toponym::naming::matching {

// Rows are faces before, and columns faces after. Both are given in one frame.
std::vector<Option> RefinedOptions(const Descriptors& before, const Descriptors& after,
                                   const Marks& marks);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_REFINEMENT_H_
