// A STEP file as it arrives in a part: its solids with their carriers, and its PMI as tags.
#ifndef TOPONYM_MODELING_IMPORTS_ARRIVAL_H_
#define TOPONYM_MODELING_IMPORTS_ARRIVAL_H_

#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "modeling/workbench.h"
#include "toponym/v1/import_step.pb.h"

namespace toponym::modeling {

// Brings what the server keeps in `step` up to date, and leaves warnings and tags on the bench.
absl::StatusOr<kernel::Part> ImportFile(const std::string& content, kernel::Author author,
                                        v1::ImportStep& step, Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_ARRIVAL_H_
