#include "kernel_adapter/arrangement/decomposition.h"

#include <algorithm>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Ax3.hxx>

#include "kernel_adapter/arrangement/traits.h"
#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {

struct Decomposition::Data {
  Space space;
  std::vector<naming::generic::Entity> entities;
  // By entity.
  std::vector<TopoDS_Shape> shapes;
  std::vector<Bnd_Box> boxes;
};

namespace {

TopoDS_Shape ShapeOf(const Cluster& cluster) {
  if (cluster.pieces.size() == 1) return cluster.chief().shape;
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const Piece* piece : cluster.pieces) builder.Add(compound, piece->shape);
  return compound;
}

}  // namespace

absl::Status CheckFigure(const Figure& figure, const Space& space) {
  return Guarded([&]() -> absl::Status { return Locus::Of(figure, space).status(); });
}

absl::StatusOr<Decomposition> Decomposition::Of(const Space& space, std::vector<Figure> figures) {
  // Most of the kernel's failures come from where a seam happens to lie.
  constexpr int kLayouts = 4;
  std::ranges::sort(figures, {}, &Figure::id);
  for (int layout = 1;; ++layout) {
    absl::StatusOr<Decomposition> result = Attempt(space, figures);
    if (!absl::IsFailedPrecondition(result.status()) || layout == kLayouts) return result;
    for (Figure& figure : figures) figure.layout = layout;
  }
}

absl::StatusOr<Decomposition> Decomposition::Attempt(const Space& space,
                                                     const std::vector<Figure>& figures) {
  const auto data = std::make_shared<Data>(Data{space});
  RETURN_IF_ERROR(Guarded([&]() -> absl::Status {
    std::vector<Locus> loci;
    for (const Figure& figure : figures) {
      ASSIGN_OR_RETURN(Locus locus, Locus::Of(figure, space));
      loci.push_back(std::move(locus));
    }
    ASSIGN_OR_RETURN(const std::vector<Piece> pieces, CutSpace(space, loci));
    const std::vector<Cluster> clusters = ClustersOf(pieces, loci);
    data->entities = Describe(clusters, pieces, loci, space.dimension);
    for (const Cluster& cluster : clusters) {
      data->shapes.push_back(ShapeOf(cluster));
      BRepBndLib::Add(data->shapes.back(), data->boxes.emplace_back());
    }
    return absl::OkStatus();
  }));
  const Decomposition decomposition(data);
  for (const Figure& figure : figures) {
    if (IsSigned(figure.nature, space.dimension))
      RETURN_IF_ERROR(decomposition.CheckAgainst(figure));
  }
  return decomposition;
}

// The kernel can miss an intersection and say nothing. Then an entity is bounded from both sides of
// a carrier, or a piece of the carrier does not have its inside on one side and its outside on the
// other.
absl::Status Decomposition::CheckAgainst(const Figure& figure) const {
  const int count = static_cast<int>(entities().size());
  std::vector<int> sides(count), balance(count);
  for (int i = 0; i < count; ++i) sides[i] = SideOfCarrier(i, figure);
  bool is_sound = true;
  for (int i = 0; i < count; ++i) {
    for (const auto [bound, sense] : entities()[i].boundary) {
      is_sound = is_sound && sides[i] * sides[bound] >= 0;
      if (entities()[i].dimension == data_->space.dimension) balance[bound] += sense * sides[i];
    }
  }
  for (int i = 0; i < count; ++i) {
    const bool is_piece = entities()[i].dimension + 1 == data_->space.dimension &&
                          naming::Contains(entities()[i].carriers, figure.id);
    is_sound = is_sound && (!is_piece || std::abs(balance[i]) == 2);
  }
  if (is_sound) return absl::OkStatus();
  return absl::FailedPreconditionError("it missed a cut by " + naming::Quote(figure.id));
}

const std::vector<naming::generic::Entity>& Decomposition::entities() const {
  return data_->entities;
}

int Decomposition::SideOfCarrier(int entity, const Figure& figure) const {
  const naming::generic::Entity& own = entities()[entity];
  return naming::Contains(own.carriers, figure.id) ? 0 : SideOf(figure, own.point);
}

absl::StatusOr<int> Decomposition::SideOfPlane(int entity, const Axis& normal) const {
  return Guarded([&]() -> absl::StatusOr<int> {
    gp_Trsf into_plane;
    into_plane.SetTransformation(gp_Ax3(ToPoint(normal.origin), ToDirection(normal.direction)));
    Bnd_Box box;
    BRepBndLib::AddOptimal(data_->shapes[entity].Moved(into_plane), box,
                           /*useTriangulation=*/false);
    return int{box.CornerMin().Z() > -kCoincident} - int{box.CornerMax().Z() < kCoincident};
  });
}

absl::StatusOr<std::vector<Decomposition::Near>> Decomposition::Within(int dimension, Vec3 point,
                                                                       double reach) const {
  return Guarded([&]() -> absl::StatusOr<std::vector<Near>> {
    const TopoDS_Vertex vertex = BRepBuilderAPI_MakeVertex(ToPoint(point));
    Bnd_Box around;
    around.Set(ToPoint(point));
    around.Enlarge(reach);
    std::vector<Near> near;
    for (int i = 0; i < std::ssize(entities()); ++i) {
      if (entities()[i].dimension != dimension || data_->boxes[i].IsOut(around)) continue;
      const BRepExtrema_DistShapeShape gap(vertex, data_->shapes[i], Extrema_ExtFlag_MIN);
      if (gap.IsDone() && gap.Value() <= reach) near.push_back({i, gap.Value()});
    }
    std::ranges::stable_sort(near, {}, &Near::distance);
    return near;
  });
}

absl::StatusOr<std::optional<int>> Decomposition::Holder(Vec3 point) const {
  for (int dimension = 0; dimension <= data_->space.dimension; ++dimension) {
    ASSIGN_OR_RETURN(const std::vector<Near> near, Within(dimension, point, kCoincident));
    if (!near.empty()) return std::optional(near.front().entity);
  }
  return std::optional<int>();
}

}  // namespace toponym::kernel
