// Areas and volumes of faces that are extruded or revolved from an ellipse or a spline. The kernel
// overlooks the knots of such a curve, and can be wrong by several percent.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_QUADRATURE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_QUADRATURE_H_

#include <TopoDS_Face.hxx>

#include "kernel_adapter/internal/face.h"

namespace toponym::kernel {

bool IsSweptFreeform(const TopoDS_Face& face);

// As `Face::Area` and `Face::Cone`. Precondition: `IsSweptFreeform`.
Mass SweptArea(const TopoDS_Face& face);
Mass SweptCone(const TopoDS_Face& face, Vec3 apex);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_QUADRATURE_H_
