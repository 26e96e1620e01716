// Name matching as in KAIST's slides: finds an entity of an old part in a new one, among those with
// the same basic names, by comparing the ranges that they take up in object space.
//
// Local matching compares the one entity with the new ones. Global matching compares all the old
// ones with all the new, so it sees when the only candidate left is another's heir.
//
// The slides give the idea in captions, and no procedure. A range here is a bounding box, in
// fractions of the part's, so that resizing a part moves nothing.
#ifndef TOPONYM_NAMING_DIALECTS_MATCHING_H_
#define TOPONYM_NAMING_DIALECTS_MATCHING_H_

#include <array>
#include <vector>

#include "naming/dialects/basic_names.h"
#include "naming/dialects/part.h"
#include "naming/resolver.h"

namespace toponym::naming::dialects {

struct Range {
  std::array<double, 3> low, high;
};

// Refers to the parts, which must outlive it.
class Matcher {
 public:
  Matcher(const Part& old_part, const Part& new_part);

  Resolution Local(EntityId old_entity) const;
  Resolution Global(EntityId old_entity) const;

 private:
  BasicNames old_, new_;
  // By entity.
  std::vector<Range> old_ranges_, new_ranges_;
};

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_MATCHING_H_
