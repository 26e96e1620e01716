#include "kernel_adapter/internal/surface.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Lin.hxx>
#include <gp_Pln.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

constexpr double kSameLength = 1e-5;
constexpr double kSameAngle = 1e-6;

bool IsNear(double a, double b) { return std::abs(a - b) <= kSameLength; }
bool IsNear(const gp_Pnt& a, const gp_Pnt& b) { return a.Distance(b) <= kSameLength; }

bool IsCoaxial(const gp_Ax1& a, const gp_Ax1& b) {
  return a.IsParallel(b, kSameAngle) && gp_Lin(a).Distance(b.Location()) <= kSameLength;
}

bool IsSame(const gp_Cone& a, const gp_Cone& b) {
  return IsCoaxial(a.Axis(), b.Axis()) && IsNear(a.Apex(), b.Apex()) &&
         std::abs(std::abs(a.SemiAngle()) - std::abs(b.SemiAngle())) <= kSameAngle;
}

bool IsSame(const gp_Torus& a, const gp_Torus& b) {
  return IsCoaxial(a.Axis(), b.Axis()) && IsNear(a.Location(), b.Location()) &&
         IsNear(a.MajorRadius(), b.MajorRadius()) && IsNear(a.MinorRadius(), b.MinorRadius());
}

bool IsOneObject(const TopoDS_Face& a, const TopoDS_Face& b) {
  TopLoc_Location of_a, of_b;
  return BRep_Tool::Surface(a, of_a) == BRep_Tool::Surface(b, of_b) && of_a == of_b;
}

// Whether the curve that `a` was swept from lies on the surface of `b`.
bool ProfileLiesOn(const BRepAdaptor_Surface& a, const BRepAdaptor_Surface& b) {
  const auto profile = a.BasisCurve();
  const double first = profile->FirstParameter(), last = profile->LastParameter();
  if (Precision::IsInfinite(last - first)) return false;
  return std::ranges::all_of(
      std::array{0.47, 0.11, 0.89, 0.29, 0.71, 0.02, 0.98}, [&](double fraction) {
        const gp_Pnt point = profile->Value(std::lerp(first, last, fraction));
        const std::optional<gp_Pnt2d> uv = ParametersOn(b.Face(), ToVec3(point));
        return uv && IsNear(b.Value(uv->X(), uv->Y()), point);
      });
}

// For two surfaces that are both extruded or both revolved.
bool IsSameSweep(const BRepAdaptor_Surface& a, const BRepAdaptor_Surface& b) {
  const bool move_alike = a.GetType() == GeomAbs_SurfaceOfExtrusion
                              ? a.Direction().IsParallel(b.Direction(), kSameAngle)
                              : IsCoaxial(a.AxeOfRevolution(), b.AxeOfRevolution());
  return move_alike && (ProfileLiesOn(a, b) || ProfileLiesOn(b, a));
}

// The dividing plane is skew, so that no axis of a real part lies in it.
Vec3 Canonical(const gp_Dir& direction) {
  const Vec3 v = ToVec3(direction);
  return Dot(v, {0.2113, 0.3779, 0.9014}) < 0 ? -v : v;
}

naming::Sweep Linear(const gp_Dir& direction) {
  return {.motion = naming::Sweep::Motion::kLinear, .direction = Canonical(direction)};
}

naming::Sweep Rotary(const gp_Ax1& axis) {
  const Vec3 direction = Canonical(axis.Direction());
  return {naming::Sweep::Motion::kRotary, ToVec3(axis.Location()), direction,
          Unit(Reject({0.9014, -0.3779, 0.2113}, direction))};
}

}  // namespace

naming::Geometry SurfaceKind(const TopoDS_Face& face) {
  switch (BRepAdaptor_Surface(face, /*R=*/false).GetType()) {
    case GeomAbs_Plane:
      return naming::Geometry::kPlane;
    case GeomAbs_Cylinder:
      return naming::Geometry::kCylinder;
    case GeomAbs_Cone:
      return naming::Geometry::kCone;
    case GeomAbs_Sphere:
      return naming::Geometry::kSphere;
    case GeomAbs_Torus:
      return naming::Geometry::kTorus;
    default:
      return naming::Geometry::kFreeformSurface;
  }
}

Vec3 OutwardNormal(const BRepAdaptor_Surface& surface, const gp_Pnt2d& uv) {
  gp_Pnt point;
  gp_Vec du, dv;
  surface.D1(uv.X(), uv.Y(), point, du, dv);
  const Vec3 normal = Unit(ToVec3(du.Crossed(dv)));
  return surface.Face().Orientation() == TopAbs_REVERSED ? -normal : normal;
}

bool IsSameSurface(const BRepAdaptor_Surface& a, const BRepAdaptor_Surface& b) {
  if (a.GetType() != b.GetType()) return false;
  switch (a.GetType()) {
    case GeomAbs_Plane:
      return a.Plane().Axis().IsParallel(b.Plane().Axis(), kSameAngle) &&
             a.Plane().Distance(b.Plane().Location()) <= kSameLength;
    case GeomAbs_Cylinder:
      return IsCoaxial(a.Cylinder().Axis(), b.Cylinder().Axis()) &&
             IsNear(a.Cylinder().Radius(), b.Cylinder().Radius());
    case GeomAbs_Cone:
      return IsSame(a.Cone(), b.Cone());
    case GeomAbs_Sphere:
      return IsNear(a.Sphere().Location(), b.Sphere().Location()) &&
             IsNear(a.Sphere().Radius(), b.Sphere().Radius());
    case GeomAbs_Torus:
      return IsSame(a.Torus(), b.Torus());
    case GeomAbs_SurfaceOfExtrusion:
    case GeomAbs_SurfaceOfRevolution:
      return IsOneObject(a.Face(), b.Face()) || IsSameSweep(a, b);
    default:
      return IsOneObject(a.Face(), b.Face());
  }
}

std::optional<gp_Pnt2d> ParametersOn(const TopoDS_Face& face, Vec3 point) {
  constexpr double kOnSurface = 1e-3;
  ShapeAnalysis_Surface surface(BRep_Tool::Surface(face));
  const gp_Pnt2d uv = surface.ValueOfUV(ToPoint(point), kSameLength);
  if (surface.Gap() > kOnSurface) return std::nullopt;
  return uv;
}

bool LiesOn(const Face& face, const TopoDS_Face& other) {
  if (IsOneObject(face.shape(), other)) return true;
  const std::optional<gp_Pnt2d> uv = ParametersOn(other, face.Inner().point);
  if (!uv) return false;
  const Vec3 normal = OutwardNormal(BRepAdaptor_Surface(other, /*R=*/false), *uv);
  return std::abs(Dot(normal, face.Inner().normal)) > 0.9999;
}

naming::Sweep OwnSweep(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  switch (surface.GetType()) {
    case GeomAbs_Cylinder:
      return Linear(surface.Cylinder().Axis().Direction());
    case GeomAbs_SurfaceOfExtrusion:
      return Linear(surface.Direction());
    case GeomAbs_Cone:
      return Rotary(surface.Cone().Axis());
    case GeomAbs_Torus:
      return Rotary(surface.Torus().Axis());
    case GeomAbs_SurfaceOfRevolution:
      return Rotary(surface.AxeOfRevolution());
    default:
      return {};
  }
}

}  // namespace toponym::kernel
