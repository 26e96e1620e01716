// Writes a mesh as binary glTF 2.0, so that a viewer that knows nothing of Toponym can say which
// entity was clicked.
//
// The node "part" turns millimetres with Z up into glTF's metres with Y up. Its children "faces",
// "edges" and "vertices" have a node for each entity, under the entity's name. Some loaders rewrite
// names, so `extras` holds it too, with the id.
#ifndef TOPONYM_EXCHANGE_GLTF_GLTF_H_
#define TOPONYM_EXCHANGE_GLTF_GLTF_H_

#include <string>

#include <absl/status/statusor.h>

#include "toponym/v1/mesh.pb.h"

namespace toponym::exchange {

// `mesh` is whole, and named. FAILED_PRECONDITION if it is empty, or an entity was not drawn.
absl::StatusOr<std::string> WriteGltf(const v1::Mesh& mesh);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_GLTF_GLTF_H_
