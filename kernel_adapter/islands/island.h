// What an island is made of, and where it lies on a mainland.
#ifndef TOPONYM_KERNEL_ADAPTER_ISLANDS_ISLAND_H_
#define TOPONYM_KERNEL_ADAPTER_ISLANDS_ISLAND_H_

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include <TopoDS_Vertex.hxx>
#include <gp_Pnt2d.hxx>

#include "kernel_adapter/box.h"
#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel::islands {

// A border that an island adds to a face of the mainland, its host.
struct Shore {
  // A wire if it is a hole in the host, and else one edge. Oriented as in the solid.
  TopoDS_Shape border;
  // A point of it, in the host's parameters.
  gp_Pnt2d at;
};

// The stretch that an island takes out of an edge of the mainland. It may have no length.
struct Notch {
  double from = 0, to = 0;
  // Where what is left of the edge stops and goes on. Null at an end of the edge.
  TopoDS_Vertex before, after;
};

struct Island {
  // Round all that differs from the mainland, and round its own faces alone.
  Box box, extent;
  std::vector<std::shared_ptr<const Face>> faces;
  std::vector<Shore> shores;
  std::vector<Notch> notches;
  // The vertices that it shares with the mainland.
  std::vector<TopoDS_Vertex> anchors;
  // What it adds to the sources of the part, and to those of the solid.
  Sources sources, solid_sources;
  // Of its kin and of the carriers that it cuts. See `Neighbourhood`.
  std::vector<size_t> marks;
};

struct Berth {
  std::shared_ptr<const Island> island;
  // The mainland's face for each shore, and its edge for each notch.
  std::vector<int> hosts, edges;
  // The mainland with this island only, if that is at hand.
  std::optional<Part> alone;
};

using Berths = std::vector<std::shared_ptr<const Berth>>;

// Marks are hashes. Two that collide only make a view larger.
inline size_t CutMark(std::string_view key) { return std::hash<std::string_view>()(key); }
// The same for "row[2].hole.side(c)" and "row[2].hole.end".
inline size_t KinMark(std::string_view key) {
  return CutMark(key.substr(0, key.rfind('.', key.find('('))));
}

inline Box ToBox(const Bnd_Box& box) {
  return box.IsVoid() ? Box() : Box{ToVec3(box.CornerMin()), ToVec3(box.CornerMax())};
}

}  // namespace toponym::kernel::islands

#endif  // TOPONYM_KERNEL_ADAPTER_ISLANDS_ISLAND_H_
