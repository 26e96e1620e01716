// What an edit did to tags: it compares their placements in two revisions.
#ifndef TOPONYM_MODELING_TAGS_IMPACT_H_
#define TOPONYM_MODELING_TAGS_IMPACT_H_

#include "modeling/catalog.h"
#include "modeling/tags/measurement.h"
#include "modeling/tags/tag.h"
#include "toponym/v1/impact.pb.h"

namespace toponym::modeling {

struct TaggedRevision {
  int number = 0;
  Catalog part;
  // Placed in this revision.
  Tags tags;
  // Of `EntitiesToGauge(tags)`.
  Gauges gauges;
};

// Precondition: the two have the same tags in the same order. A tag that was written later, on an
// entity that neither has, is left out. The report does not say which model and revisions it is of.
v1::ImpactReport AssessImpact(const TaggedRevision& before, const TaggedRevision& after);

// Adds a tag without id or content for each face of `part` that none of `tags` is on.
void StandInForUntaggedFaces(const Catalog& part, Tags& tags);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_IMPACT_H_
