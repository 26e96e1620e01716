// The text of a name, and its parts.
//
//   name     = kind ":" side {"|" side} ["{" clause {", " clause} "}"]
//   side     = carrier {"+" carrier}
//   carrier  = {instance "."} id "." role ["(" anything with balanced brackets ")"]
//   instance = id "[" number "]" {"[" number "]"}
//   clause   = keyword {" " word}
//
//   edge:block.end|slot.side(c){+}
//   face:block.end{by block.side(left), by slot.side(c) -, not slot.side(c) +}
//
// A side stands for one face: several carriers mean that it was merged. Each clause is evidence
// that belongs to one ingredient. Later versions of the syntax will start with "v2:" and so on.
#ifndef TOPONYM_NAMING_NAME_H_
#define TOPONYM_NAMING_NAME_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/complex.h"

namespace toponym::naming {

inline constexpr int kNameVersion = 1;
inline constexpr size_t kMaxNameBytes = 65536;

using Side = std::vector<std::string>;
// Never empty: the first word is the keyword.
using Clause = std::vector<std::string>;

struct Name {
  Kind kind = Kind::kFace;
  std::vector<Side> sides;
  std::vector<Clause> clauses;

  bool operator==(const Name&) const = default;
};

// INVALID_ARGUMENT says what is wrong with the text. Space round it is ignored.
absl::StatusOr<Name> ParseName(std::string_view text);

std::string Format(const Name& name);
// The name without its kind, as it is nested in a blend's key.
std::string FormatWithoutKind(const Name& name);
std::string Format(const Side& side);
const char* Format(Kind kind);

// Writes an author's id so that no two ids, whatever they hold, give the same name: letters of any
// script, digits, "_" and "-" stand as they are, and every other byte as "%XX".
std::string EscapeId(std::string_view id);

// "feature.role" or "feature.role(detail)". Escapes `feature`; `detail` is taken as it is.
std::string CarrierKey(std::string_view feature, std::string_view role,
                       std::string_view detail = "");

// The author's id of the feature, and the role, in a well-formed key. The feature of a copy is its
// pattern: "row" in "row[3].hole.side(c)", whose role is "side". See instance.h.
std::string FeatureOf(std::string_view key);
std::string RoleOf(std::string_view key);

// Seven letters and digits that stand for `text` in a key. The function is part of the syntax.
std::string Digest(std::string_view text);

// An author's id in quotation marks, for a message.
std::string Quote(const std::string& id);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_NAME_H_
