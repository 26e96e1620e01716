// Joins a worker's triangles to a catalog's names, and leaves out what the caller already holds.
#ifndef TOPONYM_SERVER_SERVICES_MESHES_H_
#define TOPONYM_SERVER_SERVICES_MESHES_H_

#include <string>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "server/services/revisions.h"
#include "toponym/internal/job.pb.h"
#include "toponym/v1/mesh.pb.h"

namespace toponym::server {

// The two halves of `MeshOf`, for a shape that is not stored.
internal::Job MeshJob(const v1::MeshOptions& options);
v1::Mesh NameMesh(v1::Mesh drawn, const modeling::Catalog& catalog, const v1::MeshOptions& options);

// A refusal cites `tolerance` or `afterFeature`.
absl::StatusOr<v1::Mesh> MeshOf(Revisions& revisions, const RevisionKey& key,
                                const v1::MeshOptions& options,
                                const std::string& after_feature = "");

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_MESHES_H_
