// Translates names between Toponym's form and the papers' forms, and from one part to another. It
// needs no kernel, so the server answers from it directly. The library is `toponym_translate`.
#ifndef TOPONYM_MODELING_DIALECTS_TRANSLATE_H_
#define TOPONYM_MODELING_DIALECTS_TRANSLATE_H_

#include <functional>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "toponym/v1/dialect.pb.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

// One revision. The papers' forms cite sketches and kinds of features, so they need its document.
struct DocumentedPart {
  Catalog catalog;
  // As the revision returned it.
  v1::Document document;
};

// Runs a worker's pick job with this one selector on the source, and gives the entity's id or the
// job's error as it is. Only a pick that is read needs it, since a complex has no trimmed surfaces.
using Picker = std::function<absl::StatusOr<int>(const v1::EntitySelector&)>;

// Reads `request.names` on `source` and writes them for `target`, which is null where the request
// names none. The request's model ids and revisions, and the response's, are left to the caller.
//
// INVALID_ARGUMENT for a wrong field of the request; a bad name is UNKNOWN, not an error. Errors of
// `pick` other than INVALID_ARGUMENT end the call.
absl::StatusOr<v1::TranslateResponse> Translate(const v1::TranslateRequest& request,
                                                const DocumentedPart& source,
                                                const DocumentedPart* target, const Picker& pick);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_DIALECTS_TRANSLATE_H_
