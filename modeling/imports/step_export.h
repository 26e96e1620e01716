// A part as AP242, with its names and its tags.
#ifndef TOPONYM_MODELING_IMPORTS_STEP_EXPORT_H_
#define TOPONYM_MODELING_IMPORTS_STEP_EXPORT_H_

#include <span>
#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "naming/pipeline.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// Each tag has its placement in this revision.
absl::StatusOr<std::string> ExportNamedStep(const kernel::Survey& survey,
                                            const naming::Pipeline& pipeline,
                                            std::span<const v1::Tag> tags);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_STEP_EXPORT_H_
