// A part's mesh, in the API's terms.
#ifndef TOPONYM_MODELING_MESHING_H_
#define TOPONYM_MODELING_MESHING_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "toponym/v1/mesh.pb.h"

namespace toponym::modeling {

// With ids, but neither names nor digests. A `tolerance` of zero asks for the standard one.
absl::StatusOr<v1::Mesh> MeshPart(const kernel::Survey& survey, double tolerance);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_MESHING_H_
