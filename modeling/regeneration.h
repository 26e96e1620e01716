// Replays a document's history.
#ifndef TOPONYM_MODELING_REGENERATION_H_
#define TOPONYM_MODELING_REGENERATION_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "modeling/evaluator.h"
#include "naming/lineage.h"

namespace toponym::modeling {

struct Regenerated {
  // Without model id, number and time.
  v1::Revision revision;
  kernel::Survey survey;
  naming::Lineage lineage;
};

// `previous` is the document that this one is an edit of, or an empty one.
absl::StatusOr<Regenerated> Regenerate(const internal::Recipe& recipe, const v1::Document& previous,
                                       const Evaluator::Progress& progress);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REGENERATION_H_
