#include "kernel_adapter/stored_shape.h"

#include <array>
#include <cmath>
#include <sstream>
#include <utility>

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BinTools.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/edge_geometry.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/step_file.h"
#include "naming/ranges.h"

namespace toponym::kernel {

struct StoredShape::Data {
  TopoDS_Shape shape;
  // By dimension.
  std::array<TopTools_IndexedMapOfShape, 3> elements;
  TopTools_IndexedDataMapOfShapeListOfShape faces_of_edges;
};

namespace {

Bulk BulkOfSolids(const Solids& solids) {
  Bulk bulk{.solids = static_cast<int>(solids.size())};
  Mass volume;
  for (const auto& solid : solids) {
    volume += solid->Volume();
    for (const auto& face : solid->faces) bulk.area += face->Area().amount;
  }
  bulk.volume = volume.amount;
  bulk.centroid = volume.Centroid();
  return bulk;
}

// Null if the bytes are no shape.
TopoDS_Shape Parse(const std::string& bytes) {
  std::istringstream stream(bytes);
  // The kernel never looks at the stream's state, and would wait for ever at the end of a cut file.
  stream.exceptions(std::ios::failbit);
  TopoDS_Shape shape;
  try {
    if (bytes.substr(0, 64).find("Open CASCADE Topology") != std::string::npos) {
      BinTools::Read(shape, stream);
    } else {
      BRepTools::Read(shape, stream, BRep_Builder());
    }
  } catch (const std::ios::failure&) {
    return {};
  }
  return shape;
}

void DescribeEdge(const TopoDS_Edge& edge, Element& element) {
  if (BRep_Tool::Degenerated(edge)) {
    element.point = ToVec3(BRep_Tool::Pnt(TopExp::FirstVertex(edge)));
    return;
  }
  // The very middle is where other edges tend to cross or touch.
  constexpr double kOffCentre = 0.43;
  const BRepAdaptor_Curve curve(edge);
  element.point =
      ToVec3(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), kOffCentre)));
  element.measure = GCPnts_AbscissaPoint::Length(curve);
  element.curve = CurveOf(edge);
}

void DescribeFace(const TopoDS_Face& shape, Element& element) {
  const Face face(shape, {});
  element.point = face.Inner().point;
  element.measure = face.Area().amount;
  if (GeomLib_IsPlanarSurface(BRep_Tool::Surface(shape)).IsPlanar()) {
    element.normal = face.Inner().normal;
  }
}

}  // namespace

absl::StatusOr<Bulk> BulkOf(const Part& part) {
  return Guarded([&]() -> absl::StatusOr<Bulk> { return BulkOfSolids(part.data().solids); });
}

absl::StatusOr<StoredShape> StoredShape::Read(const std::string& bytes) {
  return Guarded([&]() -> absl::StatusOr<StoredShape> {
    auto data = std::make_shared<Data>();
    data->shape = Parse(bytes);
    if (data->shape.IsNull()) return absl::FailedPreconditionError("it is empty or damaged");
    TopExp::MapShapes(data->shape, TopAbs_VERTEX, data->elements[0]);
    TopExp::MapShapes(data->shape, TopAbs_EDGE, data->elements[1]);
    TopExp::MapShapes(data->shape, TopAbs_FACE, data->elements[2]);
    TopExp::MapShapesAndAncestors(data->shape, TopAbs_EDGE, TopAbs_FACE, data->faces_of_edges);
    return StoredShape(std::move(data));
  });
}

absl::StatusOr<Bulk> StoredShape::Measure() const {
  return Guarded([&]() -> absl::StatusOr<Bulk> {
    Solids solids;
    for (const TopoDS_Shape& shape : SubShapes(data_->shape, TopAbs_SOLID)) {
      Solid solid{.shape = shape, .apex = CentreOf(BoxOf(shape))};
      for (const TopoDS_Shape& face : SubShapes(shape, TopAbs_FACE)) {
        solid.faces.push_back(std::make_shared<Face>(TopoDS::Face(face), Sources{}));
      }
      solids.push_back(std::make_shared<Solid>(std::move(solid)));
    }
    return BulkOfSolids(solids);
  });
}

int StoredShape::Count(naming::Kind kind) const {
  return data_->elements.at(static_cast<size_t>(kind)).Extent();
}

absl::StatusOr<Element> StoredShape::At(naming::Kind kind, int number) const {
  return Guarded([&]() -> absl::StatusOr<Element> {
    const auto& [vertices, edges, faces] = data_->elements;
    const TopTools_IndexedMapOfShape& all = data_->elements.at(static_cast<size_t>(kind));
    if (number < 1 || number > all.Extent()) {
      return absl::FailedPreconditionError(absl::StrCat("there are only ", all.Extent()));
    }
    const TopoDS_Shape& shape = all(number);
    Element element{.kind = kind};
    if (kind == naming::Kind::kVertex) {
      element.point = ToVec3(BRep_Tool::Pnt(TopoDS::Vertex(shape)));
    } else if (kind == naming::Kind::kEdge) {
      DescribeEdge(TopoDS::Edge(shape), element);
      for (const TopoDS_Shape& face : data_->faces_of_edges.FindFromKey(shape)) {
        element.borders.push_back(faces.FindIndex(face));
      }
      naming::SortUnique(element.borders);
    } else {
      DescribeFace(TopoDS::Face(shape), element);
      for (const TopoDS_Shape& edge : SubShapes(shape, TopAbs_EDGE)) {
        element.borders.push_back(edges.FindIndex(edge));
      }
    }
    return element;
  });
}

absl::StatusOr<std::string> StoredShape::ToStep() const {
  return Guarded([&]() -> absl::StatusOr<std::string> {
    PrepareStep();
    STEPControl_Writer writer;
    if (writer.Transfer(data_->shape, STEPControl_AsIs) != IFSelect_RetDone) {
      return absl::FailedPreconditionError("the kernel cannot write it as STEP");
    }
    StepData_StepWriter text(writer.Model());
    text.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
    std::ostringstream stream;
    text.Print(stream);
    return stream.str();
  });
}

}  // namespace toponym::kernel
