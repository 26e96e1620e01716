// From a document's curve to its geometry.
#ifndef TOPONYM_MODELING_SKETCH_DRAWING_H_
#define TOPONYM_MODELING_SKETCH_DRAWING_H_

#include <absl/status/statusor.h>

#include "modeling/sketch/curve.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

// Its scalars have been evaluated. Fails if it is degenerate.
absl::StatusOr<Curve> Draw(const v1::Curve& curve);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_DRAWING_H_
