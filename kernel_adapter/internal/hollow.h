// The ways in which the kernel can be brought to hollow a solid. None is to be trusted: what they
// give must be checked.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_HOLLOW_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_HOLLOW_H_

#include <functional>
#include <span>
#include <vector>

#include "kernel_adapter/internal/workpiece.h"
#include "kernel_adapter/shell.h"

namespace toponym::kernel {

// It may throw, or give a null shape.
using Hollowing = std::function<TopoDS_Shape()>;

// The likeliest first. They refer to the arguments, which must outlive them.
std::vector<Hollowing> WaysToHollow(const Workpiece& workpiece,
                                    std::span<const naming::EntityId> open_faces, const Wall& wall);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_HOLLOW_H_
