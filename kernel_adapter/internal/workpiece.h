// A solid made ready for a blend. The kernel blends badly across the borders between patches of one
// surface, so they are unified first where that can be done safely.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_WORKPIECE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_WORKPIECE_H_

#include <memory>
#include <optional>

#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct Workpiece {
  std::shared_ptr<const Solid> solid;
  // The entity that each of its edges and vertices is part of, if any.
  ShapeMap<naming::EntityId> entities;
};

// The solid as it stands.
Workpiece WorkpieceOf(const Survey& survey, const std::shared_ptr<const Solid>& solid);

// None if there is nothing to unify, or if the kernel spoils the solid.
std::optional<Workpiece> Unified(const Workpiece& workpiece);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_WORKPIECE_H_
