// Directed pieces of curves in space, as values. These may throw: call them `Guarded`.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_TRACE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_TRACE_H_

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <Geom_TrimmedCurve.hxx>
#include <TopoDS_Edge.hxx>
#include <gp_Circ.hxx>
#include <gp_Trsf.hxx>

#include "kernel_adapter/profile.h"

namespace toponym::kernel {

// Ends of traces that are nearer than this, in millimetres, are one vertex.
inline constexpr double kOnePlace = 5e-5;

// A place on it is a fraction of its parameter's range. It may have shrunk to a point.
class Trace {
 public:
  explicit Trace(Vec3 point) : point_(point) {}
  Trace(const Handle(Geom_Curve) & curve, double first, double last);
  // As the edge is oriented.
  static Trace Of(const TopoDS_Edge& edge);

  // Each gives a line or a point where that is what it comes to.
  static Trace Line(Vec3 from, Vec3 to);
  static Trace Arc(Vec3 from, Vec3 through, Vec3 to);
  static Trace Through(std::span<const Vec3> points);
  static Trace Plainest(const Handle(Geom_Curve) & curve);

  // Null for a point.
  const Handle(Geom_TrimmedCurve) & curve() const { return curve_; }
  bool is_point() const { return curve_.IsNull(); }
  bool is_line() const;
  // It is a loop by itself.
  bool is_closed() const;
  // It is closed, or more than half of a circle or an ellipse.
  bool is_reflex() const;
  std::optional<gp_Circ> circle() const;

  double Parameter(double fraction) const;
  Vec3 At(double fraction) const;
  // A unit vector.
  Vec3 Heading(double fraction) const;
  // At `steps` + 1 even fractions, with both ends.
  std::vector<Vec3> Sample(int steps) const;

  // On a periodic curve the fractions may pass 1.
  Trace Between(double from, double to) const;
  Trace Reversed() const;
  Trace Moved(const gp_Trsf& motion) const;
  // Its exact image under an affine map.
  Trace Mapped(const std::function<Vec3(Vec3)>& map) const;

  // The fractions at which `height` changes sign, in order.
  std::vector<double> Crossings(const std::function<double(Vec3)>& height) const;

 private:
  Vec3 point_;
  Handle(Geom_TrimmedCurve) curve_;
};

// A trace with the id of the author's curve that it is, or is a piece of.
struct Strand {
  std::string id;
  Trace trace;
};

// Head to tail.
using Strands = std::vector<Strand>;

// The outer loop, which runs counter-clockwise about the frame's normal, and then the holes.
std::vector<Strands> LoopsOf(const Frame& frame, const Region& region);

Strands Reversed(const Strands& strands);

// The centroid of the curves, and their length. Both are approximate.
std::pair<Vec3, double> Weigh(std::span<const Strand> strands);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_TRACE_H_
