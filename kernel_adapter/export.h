// Writes a part in other programs' formats, in millimetres.
#ifndef TOPONYM_KERNEL_ADAPTER_EXPORT_H_
#define TOPONYM_KERNEL_ADAPTER_EXPORT_H_

#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"

namespace toponym::kernel {

// AP214.
absl::StatusOr<std::string> ExportStep(const Part& part);

// Binary. No triangle is farther than `tolerance` from the surface; zero means a thousandth of the
// part's size.
absl::StatusOr<std::string> ExportStl(const Part& part, double tolerance);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_EXPORT_H_
