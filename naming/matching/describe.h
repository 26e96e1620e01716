// Reads a face's descriptor off a complex.
#ifndef TOPONYM_NAMING_MATCHING_DESCRIBE_H_
#define TOPONYM_NAMING_MATCHING_DESCRIBE_H_

#include <functional>

#include "naming/complex.h"
#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

// It does not depend on how the kernel has cut the face or its edges. A complex does not say what a
// face's `surface` is, so the caller does. `position` gives each neighbour's place in the list.
Descriptor Describe(const Complex& complex, EntityId face, Surface surface,
                    const std::function<int(EntityId)>& position);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_DESCRIBE_H_
