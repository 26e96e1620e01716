// The exact curve of one edge of the kernel.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_EDGE_GEOMETRY_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_EDGE_GEOMETRY_H_

#include <TopoDS_Edge.hxx>

#include "kernel_adapter/edge_curve.h"

namespace toponym::kernel {

// It runs as its parameter does, whatever its orientation. Precondition: it is not degenerate.
SpaceCurve CurveOf(const TopoDS_Edge& edge);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_EDGE_GEOMETRY_H_
