// A shape in the kernel's own BREP format, as another program has saved it. Such a program knows
// its faces, edges and vertices by number.
#ifndef TOPONYM_KERNEL_ADAPTER_STORED_SHAPE_H_
#define TOPONYM_KERNEL_ADAPTER_STORED_SHAPE_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/edge_curve.h"
#include "kernel_adapter/part.h"
#include "naming/complex.h"

namespace toponym::kernel {

// What two shapes are compared by.
struct Bulk {
  double volume = 0, area = 0;
  Vec3 centroid;
  int solids = 0;
};

absl::StatusOr<Bulk> BulkOf(const Part& part);

// One face, edge or vertex of the kernel. An entity may stand for several, and a seam for none.
struct Element {
  naming::Kind kind = naming::Kind::kVertex;
  // On it, and away from its border.
  Vec3 point;
  double measure = 0;
  // Of an edge. It runs as its parameter does.
  std::optional<SpaceCurve> curve;
  // Of a flat face, outward.
  std::optional<Vec3> normal;
  // The numbers of a face's edges, in the order of a traversal; or of an edge's faces, rising.
  std::vector<int> borders;
};

// Immutable and cheap to copy.
class StoredShape {
 public:
  // In text or binary.
  static absl::StatusOr<StoredShape> Read(const std::string& bytes);

  // By the same quadrature as a part, so that equal shapes have equal figures.
  absl::StatusOr<Bulk> Measure() const;

  int Count(naming::Kind kind) const;
  // Each kind is numbered from 1, in the order in which a traversal first meets them.
  absl::StatusOr<Element> At(naming::Kind kind, int number) const;

  absl::StatusOr<std::string> ToStep() const;

 private:
  struct Data;

  explicit StoredShape(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_STORED_SHAPE_H_
