// A solid made ready for a blend, a shell or a draft. The kernel does these badly across the
// borders between patches of one surface, so they are unified first where that can be done safely.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_WORKPIECE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_WORKPIECE_H_

#include <memory>
#include <optional>
#include <span>

#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct Workpiece {
  std::shared_ptr<const Solid> solid;
  // The entity that each of its faces, edges and vertices is part of, if any.
  ShapeMap<naming::EntityId> entities;
};

// The solid as it stands.
Workpiece WorkpieceOf(const Survey& survey, const std::shared_ptr<const Solid>& solid);

// None if there is nothing to unify, or if the kernel spoils the solid.
std::optional<Workpiece> Unified(const Workpiece& workpiece);

// Whether a face that touches one of these edges is in patches, or has an edge that is in pieces.
bool IsPatchedAt(const Workpiece& workpiece, std::span<const naming::EntityId> edges);

// Calls `attempt`, which returns a StatusOr, on the unified solid, and failing that on this one.
// The unifier is slow and can hang, so it comes second unless `is_patched`.
template <typename Attempt>
auto UnifiedOrNot(const Workpiece& workpiece, const Attempt& attempt, bool is_patched = true) {
  std::optional<decltype(attempt(workpiece))> as_it_stands;
  if (!is_patched && as_it_stands.emplace(attempt(workpiece)).ok()) return *std::move(as_it_stands);
  if (const std::optional<Workpiece> unified = Unified(workpiece)) {
    if (auto outcome = attempt(*unified); outcome.ok()) return outcome;
  }
  return as_it_stands ? *std::move(as_it_stands) : attempt(workpiece);
}

// Whether any of these faces, edges or vertices is on the solid.
bool HasAny(const Solid& solid, const Survey& survey, std::span<const naming::EntityId> entities);

// Whether a shape of the workpiece is part of one of these entities.
bool IsAmong(const Workpiece& workpiece, const TopoDS_Shape& shape,
             std::span<const naming::EntityId> entities);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_WORKPIECE_H_
