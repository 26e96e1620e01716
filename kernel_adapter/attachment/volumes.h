// Chooses among the volumes into which a part divides a sweep: sections 3.1 and 3.2 of the paper.
//
// They are its S_f: those of material for a cut or a restriction, those of air for a protrusion.
#ifndef TOPONYM_KERNEL_ADAPTER_ATTACHMENT_VOLUMES_H_
#define TOPONYM_KERNEL_ADAPTER_ATTACHMENT_VOLUMES_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/attachment/proto_feature.h"

namespace toponym::kernel::attachment {

struct Choice {
  // The paper's V_F, and those of it at which it starts and ends.
  Solids all, first, last;
};

// `sweeps` have been trimmed at whichever of the two limits is neither a kFace nor a kNext.
absl::StatusOr<Choice> ChooseVolumes(ProtoFeature& proto, const Solids& sweeps, const Limit& from,
                                     const Limit& to, const Part& part, Operation operation);

}  // namespace toponym::kernel::attachment

#endif  // TOPONYM_KERNEL_ADAPTER_ATTACHMENT_VOLUMES_H_
