// Turns a body of a FreeCAD file into a document. docs/freecad.md says what is converted, and how.
#ifndef TOPONYM_EXCHANGE_FREECAD_IMPORT_H_
#define TOPONYM_EXCHANGE_FREECAD_IMPORT_H_

#include <string>

#include <absl/status/statusor.h>

#include "modeling/evaluator.h"
#include "toponym/v1/freecad.pb.h"

namespace toponym::freecad {

// By the step that `progress` was told of: why it must fail untried.
using ForcedFailures = google::protobuf::Map<std::string, std::string>;

// Builds every feature, and compares it with the shape that the file stores. Only a file that
// cannot be read, or a body that cannot be chosen, is an error.
absl::StatusOr<v1::ImportFreeCadResponse> Import(const v1::ImportFreeCadRequest& request,
                                                 const ForcedFailures& forced,
                                                 const modeling::Evaluator::Progress& progress);

// The same as a worker's job.
absl::StatusOr<internal::JobResult> RunImport(const internal::Job& job,
                                              const modeling::Evaluator::Progress& progress);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_IMPORT_H_
