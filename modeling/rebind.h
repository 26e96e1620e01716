// Accepts matches that the server would not make by itself.
#ifndef TOPONYM_MODELING_REBIND_H_
#define TOPONYM_MODELING_REBIND_H_

#include <absl/status/status.h>

#include "toponym/v1/model.pb.h"

namespace toponym::modeling {

// Writes the request's matches into `document`, each in place of what was said of its feature or
// curve. INVALID_ARGUMENT for one that speaks of nothing there, or takes an id that is in use.
absl::Status Rebind(const v1::RebindRequest& request, v1::Document& document);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REBIND_H_
