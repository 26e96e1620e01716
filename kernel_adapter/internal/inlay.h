// The commonest Booleans, done with no intersection: holes, pockets and bosses that stand square on
// flat faces, clear of every edge. The outline of such a prism just becomes an inner loop.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_INLAY_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_INLAY_H_

#include <optional>

#include "kernel_adapter/internal/heritage.h"

namespace toponym::kernel {

struct Inlay {
  TopoDS_Shape solid;
  // Of the faces that it has in another form.
  ShapeMap<TopTools_ListOfShape> images;
};

// `solid` with the tools cut from it, or else added. None unless that is so plain for all of them.
std::optional<Inlay> Inlaid(const Solid& solid, const Solids& tools, bool cuts);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_INLAY_H_
