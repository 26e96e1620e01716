// Makes a solid of patches whose borders are known exactly.
//
// The kernel's own sweeps and lofts give B-splines for planes and cylinders, omit faces from their
// history, and repair what they make by guesswork. Here every face is made on a surface that the
// caller chose, for a purpose that the caller knows.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_QUILT_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_QUILT_H_

#include <array>
#include <map>
#include <optional>
#include <vector>

#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

#include "kernel_adapter/internal/skin.h"

namespace toponym::kernel {

// Its methods may throw: call them `Guarded`.
class Quilt {
 public:
  // Traces that coincide become one edge. None of them may be closed.
  TopoDS_Face Add(const Patch& patch);

  // None unless every edge is between just two faces.
  std::optional<TopoDS_Shape> Close() const;

 private:
  struct Seam {
    Trace trace;
    TopoDS_Edge edge;
    // The faces to its left and to its right, by their positions.
    std::array<std::vector<int>, 2> faces;
  };

  int VertexAt(Vec3 point);
  // With whether the trace runs against it.
  std::pair<Seam*, bool> SeamAlong(const Trace& trace);
  std::vector<int> ShellOfEachFace() const;

  std::vector<TopoDS_Vertex> vertices_;
  // By their height in a skew direction.
  std::multimap<double, int> vertex_heights_;
  // By their first and their last vertex.
  std::multimap<std::pair<int, int>, Seam> seams_;
  std::vector<TopoDS_Face> faces_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_QUILT_H_
