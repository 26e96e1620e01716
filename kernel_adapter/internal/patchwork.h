// How the kernel's faces fit together, and which of them a person sees as one.
//
// The kernel's own way to unify faces throws on some real parts and spoils others, so the shape is
// left alone and the pieces are only grouped.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_PATCHWORK_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_PATCHWORK_H_

#include <vector>

#include <BRepAdaptor_Surface.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Edge.hxx>

#include "kernel_adapter/internal/face.h"

namespace toponym::kernel {

class Patchwork {
 public:
  // One face's side of an edge.
  struct Flank {
    int patch;
    // Oriented so that the face lies to its left, seen from outside.
    TopoDS_Edge edge;
  };

  // The patches are the kernel's faces, and are known by their positions here.
  explicit Patchwork(std::vector<const Face*> patches);

  const Face& patch(int index) const { return *patches_[index]; }

  // The patches of each maximal connected piece of one surface.
  const std::vector<std::vector<int>>& groups() const { return groups_; }
  int GroupOf(int patch) const { return group_of_[patch]; }

  // For each of the kernel's edges that has a length.
  const std::vector<std::vector<Flank>>& edges() const { return edges_; }

  // The outward normal at a parameter of the flank's edge.
  Vec3 Normal(const Flank& flank, double parameter) const;

  // The area of a group, and a point in its largest patch.
  std::pair<Mass, SurfacePoint> Measure(int group) const;

 private:
  bool IsOneSurface(const Flank& a, const Flank& b) const;
  bool IsSeam(const Flank& flank) const;
  void Group();

  std::vector<const Face*> patches_;
  std::vector<Handle(BRepAdaptor_Surface)> surfaces_;
  std::vector<std::vector<Flank>> edges_;
  std::vector<std::vector<int>> groups_;
  std::vector<int> group_of_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_PATCHWORK_H_
