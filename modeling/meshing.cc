#include "modeling/meshing.h"

#include <cmath>
#include <vector>

#include "kernel_adapter/mesh.h"
#include "modeling/api_types.h"
#include "modeling/errors.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

// As fractions of the part's size.
constexpr double kStandardTolerance = 1e-3;
constexpr double kFinestTolerance = 1e-5;

absl::StatusOr<double> ChooseTolerance(double asked, double size) {
  if (asked == 0) return std::exp2(std::floor(std::log2(kStandardTolerance * size)));
  if (asked >= kFinestTolerance * size) return asked;
  return Refusal("tolerance", "it is too fine for a part of this size. Give more than ",
                 kFinestTolerance * size, " mm");
}

v1::EntityMesh& AddOfKind(naming::Kind kind, v1::Mesh& mesh) {
  if (kind == naming::Kind::kFace) return *mesh.add_faces();
  return kind == naming::Kind::kEdge ? *mesh.add_edges() : *mesh.add_vertices();
}

}  // namespace

absl::StatusOr<v1::Mesh> MeshPart(const kernel::Survey& survey, double tolerance) {
  if (!std::isfinite(tolerance) || tolerance < 0) {
    return Refusal("tolerance", "it must be a positive number");
  }
  v1::Mesh mesh;
  if (survey.part().empty()) return mesh;
  ASSIGN_OR_RETURN(tolerance, ChooseTolerance(tolerance, kernel::SizeOf(survey.part())));
  mesh.set_tolerance(tolerance);
  ASSIGN_OR_RETURN(const std::vector<kernel::EntityMesh> drawn,
                   kernel::MeshEntities(survey, tolerance));
  for (int i = 0; i < survey.complex().size(); ++i) {
    const naming::Entity& entity = survey.complex()[naming::EntityId{i}];
    if (entity.kind == naming::Kind::kSolid) continue;
    v1::EntityMesh& one = AddOfKind(entity.kind, mesh);
    one.set_id(ToApi(naming::EntityId{i}));
    one.set_geometry(ToApi(entity.geometry));
    for (const auto& [position, normal] : drawn[i].nodes) {
      one.mutable_positions()->Add(position.begin(), position.end());
      if (entity.kind == naming::Kind::kFace)
        one.mutable_normals()->Add(normal.begin(), normal.end());
    }
    one.mutable_indices()->Add(drawn[i].indices.begin(), drawn[i].indices.end());
  }
  return mesh;
}

}  // namespace toponym::modeling
