// Brings something from outside into a sketch (Chen and Hoffmann, section 4.1).
#ifndef TOPONYM_MODELING_SKETCH_PROJECTION_H_
#define TOPONYM_MODELING_SKETCH_PROJECTION_H_

#include <string>

#include <absl/status/statusor.h>

#include "modeling/sketch/drawing.h"
#include "modeling/workbench.h"

namespace toponym::modeling {

// `curve` is a projection, with its scalars evaluated and its picks bound. What must be kept for
// later revisions is written to `saved`.
absl::StatusOr<Figure> Project(const v1::Curve& curve, v1::Curve::Projection& saved,
                               const kernel::Frame& frame, const std::string& path,
                               Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_PROJECTION_H_
