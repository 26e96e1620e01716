// The state of a part while its history is replayed.
#ifndef TOPONYM_MODELING_WORKBENCH_H_
#define TOPONYM_MODELING_WORKBENCH_H_

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "modeling/guidance.h"
#include "modeling/sketch/curve.h"
#include "modeling/structure.h"
#include "naming/lineage.h"

namespace toponym::modeling {

struct BuiltSketch {
  kernel::Frame frame;
  // As solved. A shorthand has become its members.
  std::vector<Curve> curves, construction;
  std::vector<SketchPoint> points;
};

class Workbench {
 public:
  // Refers to its arguments, which must outlive it.
  Workbench(const Guide& guide, const Files& files, naming::Lineage lineage)
      : guide_(guide), files_(files), lineage_(std::move(lineage)) {}

  const naming::Pipeline& pipeline() const { return guide_.pipeline(); }
  const Files& files() const { return files_; }
  const naming::Lineage& lineage() const { return lineage_; }
  const kernel::Part& part() const { return part_; }

  // Made when it is first asked for, since most features need none.
  absl::StatusOr<kernel::Survey> Survey();

  // Fails if that sketch was not built.
  absl::StatusOr<const BuiltSketch*> Sketch(const std::string& id) const;
  // The frame of a datum or a sketch. Fails likewise.
  absl::StatusOr<kernel::Frame> Datum(const std::string& id) const;

  // The feature being built.
  const kernel::Author& author() const { return author_; }
  void Begin(std::string id, kernel::Author author);
  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }
  // Goes into its result, whether or not it fails.
  std::optional<v1::SketchResult>& sketch_result() { return sketch_result_; }
  void Commit(BuiltSketch sketch) { sketches_[id_] = std::move(sketch); }
  void CommitDatum(const kernel::Frame& frame) { datums_[id_] = frame; }
  absl::Status Commit(kernel::Part next);
  // Returns its warnings.
  std::vector<std::string> End(naming::Lineage::Fate fate);

 private:
  const Guide& guide_;
  const Files& files_;
  naming::Lineage lineage_;
  kernel::Part part_;
  std::optional<kernel::Survey> survey_;
  std::map<std::string, BuiltSketch> sketches_;
  std::map<std::string, kernel::Frame> datums_;
  // By the ids that the document has, which need not be those in names.
  std::map<std::string, naming::Lineage::Fate> fates_;
  std::string id_;
  kernel::Author author_;
  std::vector<std::string> warnings_;
  std::optional<v1::SketchResult> sketch_result_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_WORKBENCH_H_
