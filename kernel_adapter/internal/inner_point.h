// Finds a point of a face that a person would click on.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_INNER_POINT_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_INNER_POINT_H_

#include "kernel_adapter/internal/face.h"

namespace toponym::kernel {

// Of the middles of some chords across the face, the one farthest from its border.
SurfacePoint InnerPoint(const TopoDS_Face& face);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_INNER_POINT_H_
