// The entities into which carriers divide space, and the questions that need their geometry.
//
//   ASSIGN_OR_RETURN(Decomposition cut, Decomposition::Of(space, figures));
//   Complex::Create(space.dimension, carriers, cut.entities());
#ifndef TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_DECOMPOSITION_H_
#define TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_DECOMPOSITION_H_

#include <memory>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/arrangement/figure.h"
#include "naming/generic/complex.h"

namespace toponym::kernel {

// FAILED_PRECONDITION says why these numbers give no such figure.
absl::Status CheckFigure(const Figure& figure, const Space& space);

// Immutable and cheap to copy.
class Decomposition {
 public:
  struct Near {
    int entity;
    double distance;
  };

  // Precondition: each figure has passed `CheckFigure`. Their order does not matter. A result that
  // contradicts the figures' own equations is FAILED_PRECONDITION.
  static absl::StatusOr<Decomposition> Of(const Space& space, std::vector<Figure> figures);

  // Cells, faces, edges and vertices, without seams and in the same order in every run. All are
  // active, and have no attributes or sides.
  const std::vector<naming::generic::Entity>& entities() const;

  // -1 if the entity is inside this signed figure, which is one of the carriers; +1 if it is
  // outside, and 0 if on it.
  int SideOfCarrier(int entity, const Figure& figure) const;

  // +1 or -1 if the entity is wholly before or behind the plane with this normal, and otherwise 0.
  absl::StatusOr<int> SideOfPlane(int entity, const Axis& normal) const;

  // The entities of a dimension whose closures are within `reach`; nearest first.
  absl::StatusOr<std::vector<Near>> Within(int dimension, Vec3 point, double reach) const;

  // The entity to which the point belongs. None if it is outside space.
  absl::StatusOr<std::optional<int>> Holder(Vec3 point) const;

 private:
  struct Data;

  explicit Decomposition(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  static absl::StatusOr<Decomposition> Attempt(const Space& space,
                                               const std::vector<Figure>& figures);
  absl::Status CheckAgainst(const Figure& figure) const;

  std::shared_ptr<const Data> data_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARRANGEMENT_DECOMPOSITION_H_
