// What the features that make a solid of their own have in common.
#ifndef TOPONYM_MODELING_FEATURES_ATTACHMENT_H_
#define TOPONYM_MODELING_FEATURES_ATTACHMENT_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/boolean.h"
#include "kernel_adapter/profile.h"
#include "modeling/workbench.h"

namespace toponym::modeling {

// The regions that `curves` of the sketch with this id bound.
absl::StatusOr<kernel::Profile> ProfileOf(const std::string& id, const kernel::Frame& frame,
                                          std::vector<Curve> curves);

kernel::Operation OperationOf(v1::Boolean::Operation operation);
kernel::Author AuthorOf(v1::Boolean::Operation operation, const Workbench& bench);

// Combines `tool` with the part. Warns if that changes nothing, and fails if it leaves nothing.
// `lengthen` is for the patterns of a cut through all.
absl::Status Attach(const kernel::Part& tool, v1::Boolean::Operation operation, Workbench& bench,
                    Lengthen lengthen = nullptr);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_ATTACHMENT_H_
