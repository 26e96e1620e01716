// Puts on the entities what the document says of them: active or essential, sides and attributes.
#ifndef TOPONYM_MODELING_ARRANGEMENT_LABELS_H_
#define TOPONYM_MODELING_ARRANGEMENT_LABELS_H_

#include <map>
#include <string>
#include <vector>

#include "kernel_adapter/arrangement/decomposition.h"
#include "modeling/parameters.h"
#include "toponym/v1/model.pb.h"

namespace toponym::modeling {

inline constexpr double kStandardPickReach = 1e-3;

// The carriers that did not fail, by id.
using Figures = std::map<std::string, kernel::Figure>;

// What cannot be applied is passed over, with a warning in `revision`, which holds the document.
std::vector<naming::generic::Entity> Labelled(const kernel::Decomposition& decomposition,
                                              const Figures& figures, const Parameters& parameters,
                                              v1::Revision& revision);

// Of entities in order of distance, those that are as near as the first.
std::vector<int> Nearest(const std::vector<kernel::Decomposition::Near>& near);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_LABELS_H_
