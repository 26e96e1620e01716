// Writes a part in other programs' formats, in millimetres.
#ifndef TOPONYM_KERNEL_ADAPTER_EXPORT_H_
#define TOPONYM_KERNEL_ADAPTER_EXPORT_H_

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct StepExport {
  // AP242, with one product and no names.
  std::string content;
  // The numbers of the records that stand for each entity.
  std::vector<std::vector<std::int64_t>> of_entity;
  // Those of the faces or solids on each carrier, by its key.
  std::map<std::string, std::vector<std::int64_t>> on_carrier;
};

absl::StatusOr<StepExport> ExportStep(const Survey& survey);

// Binary. No triangle is farther than `tolerance` from the surface; zero means a thousandth of the
// part's size.
absl::StatusOr<std::string> ExportStl(const Part& part, double tolerance);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_EXPORT_H_
