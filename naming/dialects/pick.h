// A geometric name, as a recorded macro has it: a type and a point, "EDGE(22, 20, 20)". Finding
// what lies at the point takes a kernel, so only the text is here.
#ifndef TOPONYM_NAMING_DIALECTS_PICK_H_
#define TOPONYM_NAMING_DIALECTS_PICK_H_

#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "naming/complex.h"

namespace toponym::naming::dialects {

struct Pick {
  Kind kind = Kind::kFace;
  Vec3 at;
};

// To a millionth of a millimetre.
std::string Format(const Pick& pick);

// INVALID_ARGUMENT says what is wrong with the text.
absl::StatusOr<Pick> ParsePick(std::string_view text);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_PICK_H_
