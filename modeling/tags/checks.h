// Whether a tag makes sense, on its own and on its entities.
#ifndef TOPONYM_MODELING_TAGS_CHECKS_H_
#define TOPONYM_MODELING_TAGS_CHECKS_H_

#include <string>

#include <absl/status/status.h>

#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// Checks all that needs no part, and spells out the units and the policies. An error cites a field
// under `path`.
absl::Status CheckTag(v1::Tag& tag, const std::string& path);

// Why the tag cannot be on the entities of its placement. Empty if it can.
std::string Misfit(const v1::Tag& tag);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_CHECKS_H_
