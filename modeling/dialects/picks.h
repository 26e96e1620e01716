// Reads a geometric name, with the help of a kernel that is elsewhere.
#ifndef TOPONYM_MODELING_DIALECTS_PICKS_H_
#define TOPONYM_MODELING_DIALECTS_PICKS_H_

#include <string_view>

#include <absl/status/statusor.h>

#include "modeling/dialects/translate.h"
#include "naming/resolver.h"

namespace toponym::modeling {

// The nearest entity of the type within `tolerance`, or the picker's own if that is 0. kDeleted if
// there is none, and kAmbiguous if the point is on the border between several.
absl::StatusOr<naming::Resolution> ReadPick(std::string_view text, double tolerance,
                                            const Picker& picker);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_DIALECTS_PICKS_H_
