#include "server/services/meshes.h"

#include <cstdint>
#include <unordered_set>
#include <utility>

#include "server/base/crypto.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

std::uint64_t DigestOf(const v1::EntityMesh& content) {
  constexpr size_t kHexDigits = 16;
  return std::stoull(Digest(content.SerializeAsString()).substr(0, kHexDigits), nullptr, 16);
}

}  // namespace

internal::Job MeshJob(const v1::MeshOptions& options) {
  internal::Job job;
  job.mutable_mesh()->set_tolerance(options.tolerance());
  return job;
}

v1::Mesh NameMesh(v1::Mesh drawn, const modeling::Catalog& catalog,
                  const v1::MeshOptions& options) {
  const std::unordered_set<std::uint64_t> known(options.known().begin(), options.known().end());
  for (auto* kind : {drawn.mutable_faces(), drawn.mutable_edges(), drawn.mutable_vertices()}) {
    for (v1::EntityMesh& one : *kind) {
      // Ids shift when other entities come and go, so the digest leaves them out.
      const int id = one.id();
      one.clear_id();
      one.set_name(catalog.Entity(id).name());
      const std::uint64_t digest = DigestOf(one);
      if (known.contains(digest)) one.Clear();
      one.set_id(id);
      one.set_digest(digest);
    }
  }
  return drawn;
}

absl::StatusOr<v1::Mesh> MeshOf(Revisions& revisions, const RevisionKey& key,
                                const v1::MeshOptions& options, const std::string& after_feature) {
  ASSIGN_OR_RETURN(const modeling::Catalog catalog, revisions.CatalogOf(key, after_feature));
  ASSIGN_OR_RETURN(internal::JobResult result,
                   revisions.RunOn(key, MeshJob(options), after_feature));
  return NameMesh(std::move(*result.mutable_mesh()), catalog, options);
}

}  // namespace toponym::server
