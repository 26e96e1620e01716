// References that stand for several entities: the edges of a face, the faces of a feature, the
// pieces of an entity.
#ifndef TOPONYM_MODELING_SETS_H_
#define TOPONYM_MODELING_SETS_H_

#include <string>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "naming/resolver.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

// Refuses all but one choice, and a set or a name of another kind than is wanted there. It looks at
// this reference alone, not at those inside it.
absl::Status CheckReference(const v1::Reference& reference, std::optional<naming::Kind> wanted,
                            const std::string& path);

struct SetResolution : naming::Resolution {
  // Exactly one entity was demanded, of the set or inside it, and there are more.
  bool too_many = false;
};

// Precondition: it holds no pick.
SetResolution ResolveSet(const v1::Reference& reference, const naming::Resolver& resolver);

// For a message: a name, or "the edges of" one.
std::string Describe(const v1::Reference& reference);

// Answers one of `NameToEntityRequest.references`. An error cites `path`.
absl::StatusOr<v1::Resolution> ResolveSet(const v1::Reference& reference, const Catalog& catalog,
                                          const std::string& path);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SETS_H_
