// Measures a chain of the kernel's edges as one edge of the complex.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SAMPLING_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SAMPLING_H_

#include "kernel_adapter/internal/skeleton.h"
#include "naming/complex.h"

namespace toponym::kernel {

// Fills in the geometry. There is a use for each flank, with no face or carriers yet.
naming::Entity SampleChain(const Patchwork& patchwork, const Chain& chain);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SAMPLING_H_
