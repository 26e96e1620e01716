// Whether two tags contradict each other, once a merge has put them on one entity.
#ifndef TOPONYM_MODELING_TAGS_CONFLICT_H_
#define TOPONYM_MODELING_TAGS_CONFLICT_H_

#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// Units do not matter: 0.254 mm agrees with 0.01 in.
bool AreInConflict(const v1::Tag& a, const v1::Tag& b);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_CONFLICT_H_
