// Finds the faces that have been split. With the revisions exchanged, it finds those that merged.
#ifndef TOPONYM_NAMING_MATCHING_PIECES_H_
#define TOPONYM_NAMING_MATCHING_PIECES_H_

#include <span>
#include <vector>

#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

// `partners` has, for each of `wholes`, its face among `parts` or `kNobody`. Returns for each whole
// the faces without a partner that are further pieces of it. Both lists are given in one frame.
std::vector<std::vector<int>> FurtherPieces(const Descriptors& wholes, const Descriptors& parts,
                                            std::span<const int> partners);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_PIECES_H_
