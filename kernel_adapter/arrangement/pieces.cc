#include "kernel_adapter/arrangement/pieces.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <BOPAlgo_Builder.hxx>
#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Iterator.hxx>
#include <gp_Lin.hxx>
#include <gp_Pln.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/inner_point.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

constexpr double kRelativeError = 1e-7;
// Off the middle, where a lone point of a symmetric figure would be.
constexpr double kPartWay = 0.4373;

TopoDS_Shape WindowOf(const Space& space) {
  const Vec3 min = space.min, max = space.max;
  if (space.dimension == 3) return BRepPrimAPI_MakeBox(ToPoint(min), ToPoint(max)).Solid();
  return BRepBuilderAPI_MakeFace(gp_Pln(), min.x, max.x, min.y, max.y).Face();
}

// What bounds the shape directly, each oriented as in it.
void AddChildren(const TopoDS_Shape& shape, std::vector<TopoDS_Shape>& children) {
  for (TopoDS_Iterator it(shape); it.More(); it.Next()) {
    const TopoDS_Shape& child = it.Value();
    if (child.ShapeType() == TopAbs_SHELL || child.ShapeType() == TopAbs_WIRE) {
      AddChildren(child, children);
    } else if (child.ShapeType() != TopAbs_EDGE || !BRep_Tool::Degenerated(TopoDS::Edge(child))) {
      children.push_back(child);
    }
  }
}

// A point of a vertex, an edge or a face, away from its border; and there the tangent or normal.
SurfacePoint PointOn(const TopoDS_Shape& shape) {
  if (shape.ShapeType() == TopAbs_VERTEX) return {ToVec3(BRep_Tool::Pnt(TopoDS::Vertex(shape)))};
  if (shape.ShapeType() == TopAbs_FACE) return InnerPoint(TopoDS::Face(shape));
  const BRepAdaptor_Curve curve(TopoDS::Edge(shape));
  const double within = std::lerp(curve.FirstParameter(), curve.LastParameter(), kPartWay);
  return {ToVec3(curve.Value(within)), Unit(ToVec3(curve.DN(within, 1)))};
}

// Without what floats in it, which misleads the kernel's classifier and its integrals.
TopoDS_Shape Hull(const std::vector<TopoDS_Shape>& children) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const TopoDS_Shape& child : children) {
    if (child.ShapeType() == TopAbs_FACE && child.Orientation() <= TopAbs_REVERSED) {
      builder.Add(shell, child);
    }
  }
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

// Part of the way from a point on one face to the next face across.
Vec3 PointWithin(const TopoDS_Shape& solid, SurfacePoint start, double farthest) {
  IntCurvesFace_ShapeIntersector ray;
  ray.Load(solid, kCoincident / 10);
  ray.Perform(gp_Lin(ToPoint(start.point), ToDirection(-start.normal)), kCoincident, farthest);
  for (int i = 1; i <= ray.NbPnt(); ++i) farthest = std::min(farthest, ray.WParameter(i));
  return start.point - kPartWay * farthest * start.normal;
}

class Cutter {
 public:
  Cutter(const Space& space, const std::vector<Locus>& loci)
      : space_(space), loci_(loci), window_(WindowOf(space)) {}

  absl::StatusOr<std::vector<Piece>> Run() {
    if (!loci_.empty()) {
      builder_.AddArgument(window_);
      for (const Locus& locus : loci_) builder_.AddArgument(locus.shape());
      builder_.Perform();
      if (builder_.HasErrors()) return absl::FailedPreconditionError("it gave no result");
    }
    const TopAbs_ShapeEnum wall_type = space_.dimension == 3 ? TopAbs_FACE : TopAbs_EDGE;
    for (const TopoDS_Shape& wall : SubShapes(window_, wall_type)) {
      for (const TopoDS_Shape& image : Images(wall)) TopExp::MapShapes(image, walls_);
    }
    double filled = 0;
    for (const TopoDS_Shape& region : Images(window_)) {
      const int index = Add(region);
      if (!(pieces_[index].measure > 0)) return absl::FailedPreconditionError("a cell is empty");
      filled += pieces_[index].measure;
    }
    const Vec3 size = space_.max - space_.min;
    const double whole = size.x * size.y * (space_.dimension == 3 ? size.z : 1);
    if (std::abs(filled / whole - 1) > 1e-4) {
      return absl::FailedPreconditionError("the cells do not fill space");
    }
    for (int carrier = 0; carrier < std::ssize(loci_); ++carrier) RETURN_IF_ERROR(Mark(carrier));
    return std::move(pieces_);
  }

 private:
  TopTools_ListOfShape Images(const TopoDS_Shape& shape) {
    TopTools_ListOfShape images;
    if (!loci_.empty()) images = builder_.Modified(shape);
    if (images.IsEmpty()) images.Append(shape);
    return images;
  }

  int Add(const TopoDS_Shape& shape) {
    if (const int* known = indexes_.Seek(shape)) return *known;
    Piece piece{.shape = shape.Oriented(TopAbs_FORWARD)};
    std::vector<TopoDS_Shape> children;
    AddChildren(piece.shape, children);
    for (const TopoDS_Shape& child : children) {
      if (walls_.Contains(child)) {
        piece.unbounded = true;
        continue;
      }
      const int index = Add(child);
      // The kernel marks an edge's start as forward, where the sense is -1.
      const int forward = child.ShapeType() == TopAbs_VERTEX ? -1 : 1;
      if (child.Orientation() != TopAbs_REVERSED) piece.boundary.push_back({index, forward});
      if (child.Orientation() != TopAbs_FORWARD) piece.boundary.push_back({index, -forward});
    }
    Measure(piece, children);
    const int index = static_cast<int>(pieces_.size());
    for (const auto [bound, sense] : piece.boundary) pieces_[bound].uses.push_back({index, sense});
    pieces_.push_back(std::move(piece));
    indexes_.Bind(shape, index);
    return index;
  }

  void Measure(Piece& piece, const std::vector<TopoDS_Shape>& children) const {
    const TopAbs_ShapeEnum type = piece.shape.ShapeType();
    const SurfacePoint inner =
        type == TopAbs_SOLID ? SurfacePoint{PointOfCell(piece)} : PointOn(piece.shape);
    piece.point = inner.point;
    piece.direction = inner.normal;
    GProp_GProps mass;
    if (type == TopAbs_EDGE) {
      piece.dimension = 1;
      BRepGProp::LinearProperties(piece.shape, mass);
    } else if (type == TopAbs_FACE) {
      piece.dimension = 2;
      BRepGProp::SurfaceProperties(piece.shape, mass, kRelativeError);
    } else if (type == TopAbs_SOLID) {
      piece.dimension = 3;
      piece.shape = Hull(children);
      BRepGProp::VolumeProperties(piece.shape, mass, kRelativeError);
    }
    piece.measure = mass.Mass();
    piece.centroid = type == TopAbs_VERTEX ? piece.point : ToVec3(mass.CentreOfMass());
  }

  // Starts from its largest face.
  Vec3 PointOfCell(const Piece& cell) const {
    const auto rank = [&](const naming::generic::Incidence& bound) {
      const Piece& face = pieces_[bound.entity];
      return std::tuple(face.dimension, face.measure, face.point.x, face.point.y, face.point.z);
    };
    const auto largest = std::ranges::max_element(cell.boundary, {}, rank);
    if (largest == cell.boundary.end() || pieces_[largest->entity].dimension < 2) {
      return space_.min + kPartWay * (space_.max - space_.min);
    }
    const Piece& face = pieces_[largest->entity];
    return PointWithin(cell.shape, {face.point, largest->sense * face.direction},
                       std::sqrt(face.measure));
  }

  // What bounds a piece of a carrier lies on the carrier too.
  absl::Status Mark(int carrier) {
    TopTools_IndexedMapOfShape shapes;
    for (const TopoDS_Shape& image : Images(loci_[carrier].shape())) {
      if (IsStray(image)) {
        return absl::FailedPreconditionError("it left out a piece of " +
                                             naming::Quote(loci_[carrier].figure().id));
      }
      TopExp::MapShapes(image, shapes);
    }
    for (int i = 1; i <= shapes.Extent(); ++i) {
      if (const int* index = indexes_.Seek(shapes(i))) pieces_[*index].carriers.push_back(carrier);
    }
    return absl::OkStatus();
  }

  // Whether it lies in space and yet bounds nothing. The kernel gives such results without an
  // error.
  bool IsStray(const TopoDS_Shape& image) const {
    if (indexes_.IsBound(image) || walls_.Contains(image)) return false;
    const Vec3 point = PointOn(image).point, low = point - space_.min, high = space_.max - point;
    return std::min({low.x, low.y, high.x, high.y}) > kCoincident &&
           (space_.dimension == 2 || std::min(low.z, high.z) > kCoincident);
  }

  const Space& space_;
  const std::vector<Locus>& loci_;
  TopoDS_Shape window_;
  BOPAlgo_Builder builder_;
  TopTools_IndexedMapOfShape walls_;
  TopTools_DataMapOfShapeInteger indexes_;
  std::vector<Piece> pieces_;
};

}  // namespace

absl::StatusOr<std::vector<Piece>> CutSpace(const Space& space, const std::vector<Locus>& loci) {
  return Cutter(space, loci).Run();
}

}  // namespace toponym::kernel
