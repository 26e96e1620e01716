// Pairs the faces of two revisions of a part that have no history in common.
//
// Every possible pair gets one score, from the faces' type, size, place, context and marks. One
// global assignment makes the pairs, and a pair stands only if every assignment that does without
// it is worse by a margin. Whether the part has moved as a whole is one more unknown of that
// assignment. No face is paired ahead of the others, and no pair spreads to its neighbours.
//
//   const Matching matching = Match(before, after);
//   if (!matching.fates[face].doubtful) ... matching.fates[face].heirs ...
//
// The outcome does not depend on the order of the lists, but for which of many equal candidates a
// doubt lists.
#ifndef TOPONYM_NAMING_MATCHING_MATCHER_H_
#define TOPONYM_NAMING_MATCHING_MATCHER_H_

#include <vector>

#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

// What has become of a face.
struct Fate {
  // None if it is gone, and several if it is in pieces. Faces that have merged share an heir.
  std::vector<int> heirs;
  // The heirs are only candidates.
  bool doubtful = false;
  // Its heir is more like another face, with which it has merged.
  bool absorbed = false;
};

struct Matching {
  // For each face before.
  std::vector<Fate> fates;
  // From the part before to the part after.
  Motion motion;
  bool motion_is_doubtful = false;
  // Whether the exporter has given a name or an id that one face had to another.
  bool marks_are_reused = false;
};

Matching Match(const Descriptors& before, const Descriptors& after);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_MATCHER_H_
