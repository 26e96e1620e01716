#include "kernel_adapter/surfaces.h"

#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/internal/survey_data.h"

namespace toponym::kernel {
namespace {

BRepAdaptor_Surface SurfaceOf(const Survey& survey, naming::EntityId face) {
  return {TopoDS::Face(survey.data().shapes[Index(face)].front()), /*R=*/false};
}

}  // namespace

std::optional<Axis> AxisOfFace(const Survey& survey, naming::EntityId face) {
  const BRepAdaptor_Surface surface = SurfaceOf(survey, face);
  const Vec3 direction = OwnSweep(surface.Face()).direction;
  switch (surface.GetType()) {
    case GeomAbs_Cylinder:
      return Axis{Reject(ToVec3(surface.Cylinder().Location()), direction), direction};
    case GeomAbs_Cone:
      return Axis{Reject(ToVec3(surface.Cone().Location()), direction), direction};
    case GeomAbs_Torus:
      return Axis{ToVec3(surface.Torus().Location()), direction};
    default:
      return std::nullopt;
  }
}

Vec3 CentreOfFace(const Survey& survey, naming::EntityId face) {
  const BRepAdaptor_Surface surface = SurfaceOf(survey, face);
  if (surface.GetType() == GeomAbs_Sphere) return ToVec3(surface.Sphere().Location());
  if (surface.GetType() == GeomAbs_Torus) return ToVec3(surface.Torus().Location());
  return survey.complex()[face].centroid;
}

bool ShareSurface(const Survey& survey, naming::EntityId a, naming::EntityId b) {
  return IsSameSurface(SurfaceOf(survey, a), SurfaceOf(survey, b));
}

}  // namespace toponym::kernel
