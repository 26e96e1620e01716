// A face that the kernel has merged has several carriers, and each reaches only as far as its
// feature did. These functions say which of them are at one place.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_FOOTPRINT_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_FOOTPRINT_H_

#include <span>

#include <TopoDS_Edge.hxx>

#include "kernel_adapter/internal/face.h"

namespace toponym::kernel {

// Those of the face's carriers whose footprint overlaps it; all of them if none does.
Sources SourcesOver(const Face& face);

// Those of the face's carriers whose footprint runs along one of its edges; all if none does.
Sources SourcesAlong(const Face& face, const TopoDS_Edge& edge);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_FOOTPRINT_H_
