// Questions about the surface under a face.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SURFACE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SURFACE_H_

#include <optional>

#include <BRepAdaptor_Surface.hxx>

#include "kernel_adapter/internal/face.h"

namespace toponym::kernel {

naming::Geometry SurfaceKind(const TopoDS_Face& face);

// Zero at a pole.
Vec3 OutwardNormal(const BRepAdaptor_Surface& surface, const gp_Pnt2d& uv);

// Whether two faces lie on one surface, however it is parametrised. Free-form surfaces are the same
// only if they are one object.
bool IsSameSurface(const BRepAdaptor_Surface& a, const BRepAdaptor_Surface& b);

// The parameters of `point`, if it is on the surface under `face`.
std::optional<gp_Pnt2d> ParametersOn(const TopoDS_Face& face, Vec3 point);

// Whether `face` is a piece of the surface under `other`.
bool LiesOn(const Face& face, const TopoDS_Face& other);

// What stands in for the sweep of an imported surface: its own axis, in a sense that does not
// depend on how the file wrote it.
naming::Sweep OwnSweep(const TopoDS_Face& face);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SURFACE_H_
