// A figure in the kernel's terms. Only this folder's sources include it.
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_LOCUS_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_LOCUS_H_

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Shape.hxx>

#include <absl/status/statusor.h>

#include "kernel_adapter/arrangement/figure.h"

namespace toponym::kernel {

class Locus {
 public:
  // FAILED_PRECONDITION says why these numbers give no such figure.
  static absl::StatusOr<Locus> Of(const Figure& figure, const Space& space);

  const Figure& figure() const { return figure_; }
  int dimension() const { return DimensionOf(figure_.nature); }

  // An unbounded figure is cut off well outside the space.
  const TopoDS_Shape& shape() const { return shape_; }

  // Of a point on it. A curve has only the first.
  Vec2 ParametersAt(Vec3 point) const;

  // A curve's unit tangent or a surface's unit normal; zero where there is none.
  Vec3 DirectionAt(Vec3 point) const;

  bool HasApexAt(Vec3 point) const;

 private:
  Figure figure_;
  Handle(Geom_Curve) curve_;
  Handle(Geom_Surface) surface_;
  TopoDS_Shape shape_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_LOCUS_H_
