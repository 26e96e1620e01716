// The parts of a KAIST name, as in Ikjune Kim's slides "Topology-based naming", and its plain text.
//
//   face     BN:OSI:SN          shaft1,sketch1,21,0,0,0,Revolve_Feature:1,2:0;0
//   edge     face#face#OSI
//   vertex   face{#face}#OSI
#ifndef TOPONYM_NAMING_DIALECTS_KAIST_NAME_H_
#define TOPONYM_NAMING_DIALECTS_KAIST_NAME_H_

#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/complex.h"

namespace toponym::naming::dialects {

// The schema's enumeration.
inline constexpr std::array<std::string_view, 7> kFeatureTypes = {
    "sweep", "extrude", "revolve", "chamfer", "round", "rectangular_pattern", "circular_pattern"};

// BN: where a face came from.
struct BasicName {
  std::string feature;
  std::array<std::string, 5> ids = {"0", "0", "0", "0", "0"};
  // One of `kFeatureTypes`. Empty for a face that the form cannot name.
  std::string option;

  auto operator<=>(const BasicName&) const =
      default;  // NOLINT(modernize-use-nullptr): it has none.
};

// OSI: the place of an entity among those that are otherwise named alike. Zeros if there are none.
struct ObjectSpace {
  int order = 0, total = 0;
};

struct FaceName {
  BasicName basic;
  ObjectSpace space;
  // SN: the faces that were merged into it.
  std::vector<BasicName> merged;
};

struct KaistName {
  // None for plain text with two faces, which may be an edge's or a vertex's.
  std::optional<Kind> kind;
  std::vector<FaceName> faces;
  // Of an edge or a vertex.
  ObjectSpace space;
};

// One way of spelling such names. Parsing gives INVALID_ARGUMENT with what is wrong.
struct KaistSyntax {
  std::string (*format)(const KaistName& name);
  absl::StatusOr<KaistName> (*parse)(std::string_view text);
};

extern const KaistSyntax kKaistText;

// For all syntaxes: these check the fields that they are given as text.
absl::StatusOr<BasicName> MakeBasicName(const std::vector<std::string>& fields);
absl::StatusOr<ObjectSpace> MakeObjectSpace(const std::vector<std::string>& fields);
absl::Status CheckMergedCount(const std::string& count, const FaceName& face);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_KAIST_NAME_H_
