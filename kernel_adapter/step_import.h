// Reads the solids of a STEP file. They have no author's ids, so the caller gives them some.
#ifndef TOPONYM_KERNEL_ADAPTER_STEP_IMPORT_H_
#define TOPONYM_KERNEL_ADAPTER_STEP_IMPORT_H_

#include <functional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "naming/carrier.h"

namespace toponym::kernel {

// A face, as a person sees it, or a solid of the file.
struct Stranger {
  // kNone for a solid.
  naming::Geometry geometry = naming::Geometry::kNone;
  double measure = 0;
  Vec3 centroid;
  // Faces: a plane's outward normal or a surface's axis, and the position of the face's solid.
  Vec3 direction;
  int solid = -1;
  // Faces: the file's own names for its patches.
  std::vector<std::string> labels;
};

// Returns an id for each stranger, all different. The list's order is an accident of the file.
using Identify = std::function<std::vector<std::string>(std::span<const Stranger>)>;

struct Import {
  Part part;
  // What of the file was left out.
  std::vector<std::string> warnings;
};

// In millimetres, whatever the file's unit. Carriers are `ID.face(...)` and `ID.solid(...)`.
absl::StatusOr<Import> ImportStep(const std::string& content, const Identify& identify,
                                  const Author& author);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_STEP_IMPORT_H_
