// The kernel as a program with no naming would use it: each operation on the whole solid, with the
// default settings, and no check or measure. It is what the benchmarks compare with.
#ifndef TOPONYM_KERNEL_ADAPTER_BARE_BARE_SOLID_H_
#define TOPONYM_KERNEL_ADAPTER_BARE_BARE_SOLID_H_

#include <memory>
#include <string>

#include "naming/vec3.h"

namespace toponym::kernel {

// What the kernel throws is not caught.
class BareSolid {
 public:
  BareSolid();
  ~BareSolid();

  // These make tools, which the next `Add` or `Cut` uses together.
  void Box(naming::Vec3 low, naming::Vec3 high);
  void Tube(naming::Vec3 base, naming::Vec3 rise, double radius, double bore);
  void Add();
  void Cut();

  // Chooses the edge for the next blend: the one whose middle is nearest to the point.
  void Pick(naming::Vec3 point);
  void Fillet(double radius);
  void Chamfer(double distance);

  void ReadStep(const std::string& path);

  double Volume() const;

 private:
  struct Shapes;
  std::unique_ptr<Shapes> shapes_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_BARE_BARE_SOLID_H_
