// The ways in which a part may have moved as a whole. They are only hypotheses: which of them holds
// is an outcome of the assignment.
#ifndef TOPONYM_NAMING_MATCHING_MOTIONS_H_
#define TOPONYM_NAMING_MATCHING_MOTIONS_H_

#include <vector>

#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

// The faces that are as and where they were.
Descriptors Unchanged(const Descriptors& before, const Descriptors& after);

// Of the faces with a direction, the share that still have one of their type in that direction.
double ShareParallel(const Descriptors& before, const Descriptors& after);

// At most `most`, the likeliest first. The first is a mere shift.
std::vector<Motion> PlausibleMotions(const Descriptors& before, const Descriptors& after, int most);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_MOTIONS_H_
