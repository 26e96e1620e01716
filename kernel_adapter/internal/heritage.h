// Passes carriers from the faces that go into an operation to those that come out.
//
// Only faces use the kernel's history, and it is not trusted: an image must lie on the surface of
// its parent, and a face that the history omits goes to the parent on whose surface it lies.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_HERITAGE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_HERITAGE_H_

#include <functional>
#include <vector>

#include <NCollection_DataMap.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopTools_ShapeMapHasher.hxx>

#include <absl/status/statusor.h>

#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel {

template <typename Value>
using ShapeMap = NCollection_DataMap<TopoDS_Shape, Value, TopTools_ShapeMapHasher>;

// What an operation turned a shape into. Empty if it kept the shape, or dropped it.
using History = std::function<const TopTools_ListOfShape&(const TopoDS_Shape&)>;

class Heritage {
 public:
  explicit Heritage(const TopoDS_Shape& result);

  // With `is_material`, the solids that its faces end up in take on its identity too.
  void Follow(const std::shared_ptr<const Solid>& parent, const History& history, bool is_material);

  // Puts a new face on a carrier. False if the face is not in the result.
  bool Give(const TopoDS_Shape& face, const std::shared_ptr<const Source>& source);
  bool Has(const TopoDS_Shape& face) const { return claims_.IsBound(face); }
  // As it is oriented in the result.
  const TopoDS_Face& Oriented(const TopoDS_Shape& face) const { return claims_(face).face; }
  const Sources& SourcesOf(const TopoDS_Shape& face) const { return claims_(face).sources; }

  // Finds parents by geometry for the faces that have no carrier yet. Returns those still without.
  std::vector<TopoDS_Face> AdoptOrphans();

  // The solids of the result. One with no material parent gets `own`, or else takes after the
  // parent that it lies in.
  absl::StatusOr<Solids> Settle(const Sources& own = {});

 private:
  struct Claim {
    // Oriented as in the result.
    TopoDS_Face face;
    Sources sources;
    Solids materials;
    // Set while the face is just what it was in its one parent.
    std::shared_ptr<const Face> unchanged;
  };

  void Inherit(Claim& claim, const std::shared_ptr<const Face>& parent);
  std::shared_ptr<const Solid> SolidOf(const TopoDS_Shape& shape, const Sources& own) const;

  TopoDS_Shape result_;
  ShapeMap<Claim> claims_;
  Solids parents_, materials_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_HERITAGE_H_
