// Cuts a sweep down to what lies between two bounds: the paper's wedge rules.
#ifndef TOPONYM_KERNEL_ADAPTER_ATTACHMENT_TRIM_H_
#define TOPONYM_KERNEL_ADAPTER_ATTACHMENT_TRIM_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/attachment/bound.h"

namespace toponym::kernel::attachment {

// The pieces that the sweep enters through `from` and leaves through `to`. There may be none. At an
// open bound it goes on past all of `part`, to a loose cap.
absl::StatusOr<Solids> Trim(ProtoFeature& proto, const Bound& from, const Bound& to,
                            const Part& part);

// Whether the path of every point of the profile meets the faces within a stretch.
absl::StatusOr<bool> IntersectsCompletely(ProtoFeature& proto, const Faces& faces, Stretch stretch);

}  // namespace toponym::kernel::attachment

#endif  // TOPONYM_KERNEL_ADAPTER_ATTACHMENT_TRIM_H_
