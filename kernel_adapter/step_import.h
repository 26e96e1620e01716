// Reads the solids of a STEP file. They have no author's ids, so the caller looks at what they are
// like, and gives them their carriers.
//
//   ASSIGN_OR_RETURN(const StepImport import, StepImport::Read(content, false));
//   ASSIGN_OR_RETURN(const Part part, import.Label(CarriersFor(import.strangers()), feature));
#ifndef TOPONYM_KERNEL_ADAPTER_STEP_IMPORT_H_
#define TOPONYM_KERNEL_ADAPTER_STEP_IMPORT_H_

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "naming/carrier.h"
#include "naming/matching/descriptor.h"

namespace toponym::kernel {

// The numbers of some of a file's records.
using Records = std::vector<std::int64_t>;

// The faces of a file as a person sees them, and its solids, in an order that does not depend on
// the file's.
struct Strangers {
  naming::matching::Descriptors faces;
  // Of a solid only the centroid is given, and the volume in place of the area.
  naming::matching::Descriptors solids;
  // For each face.
  std::vector<int> solid_of;
  std::vector<Records> face_records, solid_records;
};

struct Label {
  naming::Carrier carrier;
  // The patches of the face that are on it. None means all.
  Records patches;
  // It says already where its feature put it.
  bool is_placed = false;
};

// At least one for each stranger.
struct Labels {
  std::vector<std::vector<Label>> faces, solids;
};

// In millimetres, whatever the file's unit.
class StepImport {
 public:
  // With `keep_split_faces`, neighbours on one surface stay apart unless a seam parts them.
  static absl::StatusOr<StepImport> Read(const std::string& content, bool keep_split_faces);

  const Strangers& strangers() const;
  // What of the file was left out.
  const std::vector<std::string>& warnings() const;

  absl::StatusOr<Part> Labelled(const Labels& labels, const Identity& feature) const;

  // The entities that the file's records have become, in the survey of a part from `Labelled`.
  std::multimap<std::int64_t, naming::EntityId> EntitiesByRecord(const Survey& survey) const;

 private:
  struct Data;

  explicit StepImport(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_STEP_IMPORT_H_
