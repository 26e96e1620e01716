// The solid that islands lie on, with the indexes that it takes to tell them from it.
#ifndef TOPONYM_KERNEL_ADAPTER_ISLANDS_MAINLAND_H_
#define TOPONYM_KERNEL_ADAPTER_ISLANDS_MAINLAND_H_

#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include <Geom_Curve.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Edge.hxx>

#include <absl/container/inlined_vector.h>

#include "kernel_adapter/box.h"
#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel::islands {

// In the parameter of an edge.
inline constexpr double kSameParameter = 1e-9;

// Which faces meet in which edges. Both are known by their positions.
// NOLINTNEXTLINE(bugprone-exception-escape): the kernel's map is copied where others are moved.
class Incidence {
 public:
  struct Use {
    int face;
    TopAbs_Orientation orientation;

    bool operator==(const Use&) const = default;
  };
  using Uses = absl::InlinedVector<Use, 2>;

  Incidence() = default;
  explicit Incidence(std::span<const std::shared_ptr<const Face>> faces);

  int size() const { return edges_.Extent(); }
  // Oriented forward.
  const TopoDS_Edge& edge(int index) const;
  // Negative if it is none of them.
  int Find(const TopoDS_Shape& edge) const { return edges_.FindIndex(edge) - 1; }
  const Uses& uses(int edge) const { return uses_[edge]; }
  const std::vector<int>& edges_of(int face) const { return edges_of_[face]; }

  // Whether the faces hang together, with every edge run along once in each direction.
  bool IsOneClosedShell() const;

 private:
  TopTools_IndexedMapOfShape edges_;
  std::vector<Uses> uses_;
  std::vector<std::vector<int>> edges_of_;
};

class Mainland {
 public:
  explicit Mainland(Part part);

  const Part& part() const { return part_; }
  const Box& box() const { return box_; }
  // The rest has this as a precondition.
  bool is_one_shell() const { return is_one_shell_; }

  const Solid& solid() const { return *part_.data().solids.front(); }
  const Face& face(int index) const { return *solid().faces[index]; }
  // Negative if it is none of its faces.
  int Find(const Face& face) const;
  const Incidence& incidence() const { return incidence_; }
  bool HasVertex(const TopoDS_Shape& vertex) const { return vertices_.Contains(vertex); }

  // Its edge that has this stretch of the curve under `edge`. Negative if none has.
  int EdgeAlong(const TopoDS_Edge& edge, double from, double to) const;

  // Whether the face has one carrier, and is merged with no face that has another. However it is
  // then cut, the pieces have the same carriers.
  bool IsSolitary(int index) const;

 private:
  Part part_;
  Box box_;
  bool is_one_shell_ = false;
  Incidence incidence_;
  TopTools_IndexedMapOfShape vertices_;
  std::unordered_map<const Face*, int> faces_;
  std::unordered_multimap<const Geom_Curve*, int> edges_by_curve_;
  mutable std::vector<std::optional<bool>> is_solitary_;
};

// Whether they lie on one object of the kernel, and face the same way.
bool ShareSurface(const Face& a, const Face& b);

// Whether two neighbours with different carriers may be one face to a person.
bool MayMerge(const Face& a, const Face& b);

}  // namespace toponym::kernel::islands

#endif  // TOPONYM_KERNEL_ADAPTER_ISLANDS_MAINLAND_H_
