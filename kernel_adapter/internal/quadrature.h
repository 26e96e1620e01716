// The area of a face and the volume under it, from one pass round its border. The kernel's own
// rules take a pass for each, several times as long, and overlook the knots of a swept spline,
// which can put them out by several percent.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_QUADRATURE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_QUADRATURE_H_

#include <array>

#include <Bnd_Box.hxx>
#include <TopoDS_Face.hxx>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// A length, an area or a volume, with its first moment.
struct Mass {
  double amount = 0;
  Vec3 moment;

  Vec3 Centroid() const { return amount == 0 ? Vec3{} : (1 / amount) * moment; }
  Mass& operator+=(const Mass& other) {
    amount += other.amount;
    moment = moment + other.moment;
    return *this;
  }
};

class FaceIntegrals {
 public:
  // Five densities over the face: 1, the three components of the outward normal, and the normal's
  // product with the point.
  using Masses = std::array<Mass, 5>;

  FaceIntegrals(const TopoDS_Face& face, const Bnd_Box& box);

  Mass Area() const;
  Mass Cone(Vec3 apex) const;

 private:
  // `masses_` is measured from the box's middle, in units of its diagonal.
  Vec3 middle_;
  double size_;
  Masses masses_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_QUADRATURE_H_
