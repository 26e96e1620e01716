// Which entities of a part one feature turned into which.
//
// An entity's name, resolved after the feature, gives its likely successors. A name is made to
// survive edits that move everything, so it may take in too much or too little. One feature moves
// nothing, so a successor that overlaps its entity is known for certain, and the rest of the name
// is needed only where the feature both trimmed and extended it.
#ifndef TOPONYM_MODELING_HISTORY_SUCCESSION_H_
#define TOPONYM_MODELING_HISTORY_SUCCESSION_H_

#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "naming/lineage.h"
#include "naming/pipeline.h"

namespace toponym::modeling {

// Each list is in order of id.
struct Succession {
  // By entity before the feature.
  std::vector<std::vector<naming::EntityId>> successors;
  // By entity after it.
  std::vector<std::vector<naming::EntityId>> predecessors;
};

// `lineage` is that of `after`.
absl::StatusOr<Succession> FindSuccession(const kernel::Survey& before, const kernel::Survey& after,
                                          const naming::Lineage& lineage,
                                          const naming::Pipeline& pipeline);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_HISTORY_SUCCESSION_H_
