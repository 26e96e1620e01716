#include "kernel_adapter/mesh.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/survey_data.h"

namespace toponym::kernel {
namespace {

using Node = EntityMesh::Node;

// In radians. It keeps a hole round, however small it is beside the tolerance.
constexpr double kGreatestTurn = 0.4;

template <size_t kCorners>
using Cells = std::vector<std::array<Node, kCorners>>;

// Single precision absorbs the noise of a rebuild, except next to zero.
std::array<float, 3> Rounded(Vec3 v) {
  const auto round = [](double x) { return std::abs(x) < 1e-9 ? 0.0F : static_cast<float>(x); };
  return {round(v.x), round(v.y), round(v.z)};
}

template <size_t kCorners>
EntityMesh Pack(Cells<kCorners> cells) {
  EntityMesh mesh;
  for (auto& cell : cells) {
    std::rotate(cell.begin(), std::min_element(cell.begin(), cell.end()), cell.end());
    mesh.nodes.insert(mesh.nodes.end(), cell.begin(), cell.end());
  }
  std::sort(cells.begin(), cells.end());
  std::sort(mesh.nodes.begin(), mesh.nodes.end());
  mesh.nodes.erase(std::unique(mesh.nodes.begin(), mesh.nodes.end()), mesh.nodes.end());
  for (const auto& cell : cells) {
    for (const Node& node : cell) {
      mesh.indices.push_back(std::lower_bound(mesh.nodes.begin(), mesh.nodes.end(), node) -
                             mesh.nodes.begin());
    }
  }
  return mesh;
}

// None at a pole or an apex.
std::optional<Vec3> NormalAt(const BRepAdaptor_Surface& surface, const gp_Pnt2d& at) {
  gp_Pnt point;
  gp_Vec du, dv;
  surface.D1(at.X(), at.Y(), point, du, dv);
  const Vec3 normal = ToVec3(du.Crossed(dv));
  if (Norm(normal) <= 1e-9 * (du.SquareMagnitude() + dv.SquareMagnitude())) return std::nullopt;
  return Unit(normal);
}

// False if the face has no mesh.
bool AddTriangles(const TopoDS_Face& face, Cells<3>& triangles) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  if (mesh.IsNull()) return false;
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  std::vector<Vec3> points;
  std::vector<std::optional<Vec3>> normals;
  for (int i = 1; i <= mesh->NbNodes(); ++i) {
    points.push_back(ToVec3(mesh->Node(i).Transformed(location)));
    normals.push_back(NormalAt(surface, mesh->UVNode(i)));
  }
  const double outward = face.Orientation() == TopAbs_REVERSED ? -1 : 1;
  for (int i = 1; i <= mesh->NbTriangles(); ++i) {
    const Poly_Triangle& corners = mesh->Triangle(i);
    const int a = corners(1) - 1, b = corners(2) - 1, c = corners(3) - 1;
    const Vec3 flat = Unit(Cross(points[b] - points[a], points[c] - points[a]));
    const auto node = [&](int k) {
      return Node{Rounded(points[k]), Rounded(outward * normals[k].value_or(flat))};
    };
    std::array triangle = {node(a), node(b), node(c)};
    if (outward < 0) std::swap(triangle[1], triangle[2]);
    const auto& [p, q, r] = triangle;
    const bool collapsed =
        p.position == q.position || q.position == r.position || r.position == p.position;
    if (!collapsed && Norm(flat) > 0) triangles.push_back(triangle);
  }
  return true;
}

void AddSegments(const TopoDS_Edge& edge, Cells<2>& segments) {
  Handle(Poly_PolygonOnTriangulation) polygon;
  Handle(Poly_Triangulation) mesh;
  TopLoc_Location location;
  BRep_Tool::PolygonOnTriangulation(edge, polygon, mesh, location);
  if (polygon.IsNull()) return;
  const auto node = [&](int i) {
    return Node{Rounded(ToVec3(mesh->Node(polygon->Node(i)).Transformed(location)))};
  };
  for (int i = 1; i < polygon->NbNodes(); ++i) segments.push_back({node(i), node(i + 1)});
}

// Meshing changes a shape, which other states of the part share, so it is done on a copy.
class MeshedCopy {
 public:
  MeshedCopy(const Part& part, double tolerance)
      : copy_(CompoundOf(part.data().solids), /*copyGeom=*/false) {
    // The kernel bounds the sag along each parameter, and on a ball the two add up.
    const BRepMesh_IncrementalMesh mesher(copy_.Shape(), tolerance / 2, /*isRelative=*/false,
                                          kGreatestTurn);
  }

  EntityMesh Draw(naming::Kind kind, const std::vector<TopoDS_Shape>& shapes) const {
    if (kind == naming::Kind::kFace) return DrawFace(shapes);
    if (kind == naming::Kind::kEdge) return DrawEdge(shapes);
    if (kind == naming::Kind::kSolid) return {};
    return {.nodes = {{Rounded(ToVec3(BRep_Tool::Pnt(TopoDS::Vertex(shapes.front()))))}}};
  }

 private:
  TopoDS_Shape ImageOf(const TopoDS_Shape& shape) const {
    return copy_.ModifiedShape(shape).Oriented(shape.Orientation());
  }

  EntityMesh DrawFace(const std::vector<TopoDS_Shape>& patches) const {
    Cells<3> triangles;
    for (const TopoDS_Shape& patch : patches) {
      if (!AddTriangles(TopoDS::Face(ImageOf(patch)), triangles)) return {};
    }
    return Pack(std::move(triangles));
  }

  EntityMesh DrawEdge(const std::vector<TopoDS_Shape>& links) const {
    Cells<2> segments;
    for (const TopoDS_Shape& link : links) AddSegments(TopoDS::Edge(ImageOf(link)), segments);
    return Pack(std::move(segments));
  }

  BRepBuilderAPI_Copy copy_;
};

}  // namespace

double SizeOf(const Part& part) {
  Bnd_Box box;
  for (const auto& solid : part.data().solids) box.Add(solid->Box());
  return std::sqrt(box.SquareExtent());
}

absl::StatusOr<std::vector<EntityMesh>> MeshEntities(const Survey& survey, double tolerance) {
  return Guarded([&]() -> absl::StatusOr<std::vector<EntityMesh>> {
    const MeshedCopy copy(survey.part(), tolerance);
    std::vector<EntityMesh> meshes;
    for (const naming::Entity& entity : survey.complex().entities()) {
      meshes.push_back(copy.Draw(entity.kind, survey.data().shapes[meshes.size()]));
    }
    return meshes;
  });
}

}  // namespace toponym::kernel
