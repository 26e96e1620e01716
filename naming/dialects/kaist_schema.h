// The slides' EXPRESS schema `topology_based_naming_schema`, as a table that drives both the XML
// and the Part 21 spelling of a name.
//
// An instance is a `Term` whose word is its entity and whose items are its attributes in order. A
// list is a term with no word, and any other value a bare word.
#ifndef TOPONYM_NAMING_DIALECTS_KAIST_SCHEMA_H_
#define TOPONYM_NAMING_DIALECTS_KAIST_SCHEMA_H_

#include <cstdint>
#include <span>
#include <string_view>

#include <absl/status/statusor.h>

#include "naming/dialects/kaist_name.h"
#include "naming/dialects/term.h"

namespace toponym::naming::dialects {

struct Attribute {
  enum class Type : std::uint8_t { kString, kInteger, kEnumeration, kInstance, kList };

  const char* owner;
  const char* name;
  Type type;
  // Of an instance, or of a list's members.
  const char* entity = nullptr;
};

// Empty if the schema has no such entity. No entity holds itself, however indirectly.
std::span<const Attribute> AttributesOf(std::string_view entity);

// Whether it is face_name, edge_name or vertex_name.
bool IsNameEntity(std::string_view entity);

Term ToInstance(const KaistName& name);

// Precondition: `instance` is of a name entity, and has the schema's shape. Its values are checked.
absl::StatusOr<KaistName> FromInstance(const Term& instance);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_KAIST_SCHEMA_H_
