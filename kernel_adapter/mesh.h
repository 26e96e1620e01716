// Draws the entities of a part: faces as triangles, edges as lines and vertices as points.
#ifndef TOPONYM_KERNEL_ADAPTER_MESH_H_
#define TOPONYM_KERNEL_ADAPTER_MESH_H_

#include <array>
#include <compare>
#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

// Nodes and cells are sorted, so that nothing in it depends on the kernel's order.
struct EntityMesh {
  struct Node {
    std::array<float, 3> position{};
    // Outward on a face, and otherwise zero.
    std::array<float, 3> normal{};

    auto operator<=>(const Node&) const = default;  // NOLINT(modernize-use-nullptr): none.
  };

  std::vector<Node> nodes;
  // Three to a triangle, anticlockwise from outside, or two to a line segment.
  std::vector<std::uint32_t> indices;
};

// The diagonal of a box round a part that is not empty.
double SizeOf(const Part& part);

// One for each entity, and within `tolerance` of it. It is empty for a solid, and for a face that
// the kernel cannot mesh.
absl::StatusOr<std::vector<EntityMesh>> MeshEntities(const Survey& survey, double tolerance);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_MESH_H_
