// Who each face and solid of an imported file is.
//
// The document keeps an identity for each. While the file stays the same they are only looked up.
// When it is replaced, its faces are matched to them once, and the outcome is written down, so that
// the document alone says what every name means.
#ifndef TOPONYM_MODELING_IMPORTS_IDENTITIES_H_
#define TOPONYM_MODELING_IMPORTS_IDENTITIES_H_

#include <optional>
#include <string>
#include <vector>

#include "kernel_adapter/step_import.h"
#include "modeling/imports/descriptions.h"

namespace toponym::modeling {

struct Roster {
  // In the order of the strangers.
  std::vector<Identity> faces, solids;
  // Those that the file no longer has.
  std::vector<Identity> gone;
  // How the part has moved since the identities were kept. Empty if the file is the same.
  std::optional<naming::matching::Motion> motion;
  bool motion_is_doubtful = false;
};

// Empty unless `kept` describes just these strangers, as they are.
std::optional<Roster> Recognize(const kernel::Strangers& strangers, const v1::ImportStep& kept);

// The strangers take over the identities of `kept`, which may have none, and the rest get new ones.
Roster Succeed(const kernel::Strangers& strangers, const v1::ImportStep& kept);

void Keep(const Roster& roster, v1::ImportStep& step);

// The ids by which names know it: its own unless it is a piece of another, and those that it
// absorbed.
std::vector<std::string> KnownAs(const Identity& identity);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_IDENTITIES_H_
