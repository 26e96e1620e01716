// What the papers' forms need to know of a document's features.
#ifndef TOPONYM_MODELING_DIALECTS_FEATURES_H_
#define TOPONYM_MODELING_DIALECTS_FEATURES_H_

#include <vector>

#include <absl/status/statusor.h>

#include "modeling/dialects/translate.h"
#include "naming/dialects/part.h"

namespace toponym::modeling {

// In the order of the history, and then the retired ones. Precondition: `part` is no arrangement.
absl::StatusOr<std::vector<naming::dialects::Feature>> DescribeFeatures(const DocumentedPart& part);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_DIALECTS_FEATURES_H_
