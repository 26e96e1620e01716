// Decides which curves of a loft's profiles are joined. These may throw: call them `Guarded`.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_PAIRING_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_PAIRING_H_

#include <vector>

#include "kernel_adapter/internal/trace.h"

namespace toponym::kernel {

// One loop of a profile.
struct Ring {
  Strands strands;
  // Of its plane, and along the loft.
  Vec3 normal;
};

// Cuts and restarts the rings, which all run the same way round, until they have as many strands as
// each other and those of one position are to be joined. None is then closed. The result does not
// depend on where the rings started.
void PairStrands(std::vector<Ring>& rings, bool by_ids);

// Reorders the holes of `next`, which are all its loops but the first, to follow those of `last`.
// There are as many in each.
void PairHoles(const std::vector<Ring>& last, std::vector<Ring>& next, bool by_ids);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_PAIRING_H_
