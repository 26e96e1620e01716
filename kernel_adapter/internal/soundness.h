// The kernel reports success for blends that are too large. This finds them out.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SOUNDNESS_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SOUNDNESS_H_

#include <vector>

#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel {

// Whether `after` is valid, and none of its `fresh` faces runs through a face that is not its
// neighbour. Faults that `before` already had, as imported solids often do, are not held against
// it.
bool IsSound(const Solid& before, const Solid& after, const TopTools_MapOfShape& fresh);

// The two halves of that, for a solid that is all new.
bool IsValid(const Solid& solid);
bool CrossesItself(const Solid& solid);

// Whether a face is gone though it was neither cut away nor buried whole. The kernel's blend can
// drop a hole that it only grazes.
bool DropsTooMuch(const Solid& before, const Solid& after);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SOUNDNESS_H_
