// The surfaces that a curve traces. Each is a plane, a cylinder, a cone, a sphere or a torus
// wherever that is what it comes to. These may throw: call them `Guarded`.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SKIN_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SKIN_H_

#include <optional>
#include <span>
#include <vector>

#include <Geom_BSplineSurface.hxx>
#include <gp_Ax1.hxx>

#include "kernel_adapter/internal/trace.h"

namespace toponym::kernel {

// A face that is yet to be made.
struct Patch {
  Handle(Geom_Surface) surface;
  // Head to tail, with the face to their left seen from outside. Points among them are ignored.
  std::vector<std::vector<Trace>> loops;
  // A point of the surface that is less than half a turn from all of the face.
  Vec3 middle;
};

Handle(Geom_Surface) Slid(const Trace& trace, Vec3 direction);
Handle(Geom_Surface) Turned(const Trace& trace, const gp_Ax1& axis);

// Its u runs along the `ribs`, and its v passes through them at the `parameters`.
Handle(Geom_BSplineSurface)
    Skin(std::span<const Trace> ribs, std::span<const double> parameters, int degree);

// The whole of a skin whose first and last ribs are given. `axis` is one about which it may be a
// cylinder or a cone.
Patch PatchOf(const Handle(Geom_BSplineSurface) & skin, const Trace& first, const Trace& last,
              const std::optional<gp_Ax1>& axis);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SKIN_H_
