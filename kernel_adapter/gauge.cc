#include "kernel_adapter/gauge.h"

#include <cmath>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Face.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/survey_data.h"

namespace toponym::kernel {
namespace {

template <typename Round>
Gauge About(const Round& round, double radius) {
  return {ToVec3(round.Location()), ToVec3(round.Position().Direction()), radius};
}

Gauge FormOf(const TopoDS_Shape& shape) {
  if (shape.ShapeType() == TopAbs_EDGE) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(shape));
    if (curve.GetType() == GeomAbs_Circle) return About(curve.Circle(), curve.Circle().Radius());
  }
  if (shape.ShapeType() != TopAbs_FACE) return {};
  const BRepAdaptor_Surface surface(TopoDS::Face(shape), /*R=*/false);
  switch (surface.GetType()) {
    case GeomAbs_Cylinder:
      return About(surface.Cylinder(), surface.Cylinder().Radius());
    case GeomAbs_Sphere:
      return About(surface.Sphere(), surface.Sphere().Radius());
    case GeomAbs_Torus:
      return About(surface.Torus(), surface.Torus().MinorRadius());
    case GeomAbs_Cone: {
      Gauge gauge = About(surface.Cone(), 0);
      gauge.half_angle = std::abs(surface.Cone().SemiAngle());
      return gauge;
    }
    default:
      return {};
  }
}

Gauge::Patch PatchOf(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  switch (shape.ShapeType()) {
    case TopAbs_VERTEX:
      return {0, ToVec3(BRep_Tool::Pnt(TopoDS::Vertex(shape)))};
    case TopAbs_EDGE:
      BRepGProp::LinearProperties(shape, properties);
      break;
    case TopAbs_FACE:
      BRepGProp::SurfaceProperties(shape, properties);
      break;
    default:
      BRepGProp::VolumeProperties(shape, properties);
  }
  return {properties.Mass(), ToVec3(properties.CentreOfMass())};
}

}  // namespace

absl::StatusOr<Gauge> GaugeOf(const Survey& survey, naming::EntityId entity) {
  return Guarded([&]() -> absl::StatusOr<Gauge> {
    const std::vector<TopoDS_Shape>& shapes = survey.data().shapes[Index(entity)];
    Gauge gauge = FormOf(shapes.front());
    for (const TopoDS_Shape& shape : shapes) gauge.patches.push_back(PatchOf(shape));
    return gauge;
  });
}

}  // namespace toponym::kernel
