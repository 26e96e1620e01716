// Restores the identities that an edit erases: matched once, and then written into the document.
#ifndef TOPONYM_MODELING_REPAIR_REPAIR_H_
#define TOPONYM_MODELING_REPAIR_REPAIR_H_

#include <absl/status/status.h>

#include "modeling/parameters.h"
#include "toponym/v1/model.pb.h"

namespace toponym::modeling {

// Brings the matches of `revision.document` up to date with its edit from `previous`, and reports
// new matches and proposals. Refuses matches that contradict each other.
absl::Status Repair(const v1::Document& previous, const Parameters& parameters,
                    v1::Revision& revision);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REPAIR_REPAIR_H_
