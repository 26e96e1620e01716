// Refuses an arrangement whose structure is wrong, before anything is built.
#ifndef TOPONYM_MODELING_ARRANGEMENT_CHECKS_H_
#define TOPONYM_MODELING_ARRANGEMENT_CHECKS_H_

#include <absl/status/statusor.h>

#include "modeling/parameters.h"
#include "naming/generic/refinement.h"

namespace toponym::modeling {

absl::Status CheckArrangement(const v1::Document& document, const Parameters& parameters);

absl::StatusOr<naming::generic::Scheme> SchemeOf(const v1::Naming& naming);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_CHECKS_H_
