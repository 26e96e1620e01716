// Finds where tags are in a revision.
//
// A placement follows from the tags' names and the revision alone, so nothing is written when a
// part is edited, and a lost tag returns with its entity. Pieces inherit, as in Gao and Zhang.
#ifndef TOPONYM_MODELING_TAGS_PLACEMENT_H_
#define TOPONYM_MODELING_TAGS_PLACEMENT_H_

#include "modeling/catalog.h"
#include "modeling/tags/tag.h"

namespace toponym::modeling {

// Fills in each `placement` and `summary`. Pass all of a model's tags, since they can conflict and
// cite datums.
void PlaceTags(const Catalog& part, Tags& tags);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_PLACEMENT_H_
