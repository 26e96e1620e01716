// The kernel's STEP reader, with clear errors.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_STEP_FILE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_STEP_FILE_H_

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include <TopoDS_Shape.hxx>

#include <absl/status/statusor.h>

namespace toponym::kernel {

struct StepFile {
  // At least one.
  std::vector<TopoDS_Shape> solids;
  // The numbers of the records of solids, faces, edges and vertices, by their geometry, which the
  // instances of an assembly share.
  std::unordered_multimap<const TopoDS_TShape*, std::int64_t> records;
  std::vector<std::string> warnings;
};

absl::StatusOr<StepFile> ReadStepFile(const std::string& content);

// Sets the kernel's process-wide STEP settings, and stops it printing.
void PrepareStep();

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_STEP_FILE_H_
