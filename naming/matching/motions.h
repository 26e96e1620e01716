// The ways in which a part may have moved as a whole. They are only hypotheses: which of them holds
// is an outcome of the assignment.
#ifndef TOPONYM_NAMING_MATCHING_MOTIONS_H_
#define TOPONYM_NAMING_MATCHING_MOTIONS_H_

#include <vector>

#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

// At most `most`, the likeliest first. The first is a mere shift.
std::vector<Motion> PlausibleMotions(const Descriptors& before, const Descriptors& after, int most);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_MOTIONS_H_
