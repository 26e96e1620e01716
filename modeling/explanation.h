// Puts a name into words, and shows how each part of it narrows the candidates.
#ifndef TOPONYM_MODELING_EXPLANATION_H_
#define TOPONYM_MODELING_EXPLANATION_H_

#include <string>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"

namespace toponym::modeling {

// A string that is no name has no parts, and its resolution says why. FAILED_PRECONDITION for an
// arrangement.
absl::StatusOr<v1::ExplainResponse> Explain(const std::string& name, const Catalog& catalog);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_EXPLANATION_H_
