// How a tag's entities differ between two revisions.
#ifndef TOPONYM_MODELING_TAGS_CHANGE_H_
#define TOPONYM_MODELING_TAGS_CHANGE_H_

#include <string>

#include "modeling/catalog.h"
#include "toponym/v1/impact.pb.h"

namespace toponym::modeling {

// A tag's placement, and the revision that it is in.
struct Whereabouts {
  const v1::Placement& placement;
  const Catalog& part;
};

struct Change {
  v1::TagImpact::Outcome outcome = v1::TagImpact::UNCHANGED;
  // What the placement's own reason does not say.
  std::string words;
};

// Of several entities, the one that has changed most speaks for all.
Change ChangeBetween(const Whereabouts& before, const Whereabouts& after);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_CHANGE_H_
