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
#include "modeling/journal.h"
#include "modeling/sketch/curve.h"
#include "modeling/structure.h"
#include "naming/lineage.h"
#include "toponym/v1/tag.pb.h"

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
  Workbench(const Guide& guide, const Files& files, naming::Lineage lineage, Journal journal)
      : guide_(guide), files_(files), lineage_(std::move(lineage)), journal_(std::move(journal)) {}

  const naming::Pipeline& pipeline() const { return guide_.pipeline(); }
  const Files& files() const { return files_; }
  const naming::Lineage& lineage() const { return lineage_; }
  const kernel::Part& part() const { return part_; }
  Journal& journal() { return journal_; }
  // Of an earlier feature, by the id that the document has.
  naming::Lineage::Fate FateOf(const std::string& id) const { return fates_.at(id); }

  // The first of so many ranks that no carrier has yet.
  int TakeRanks(int count) { return std::exchange(next_rank_, next_rank_ + count); }

  // Made when it is first asked for, since most features need none.
  absl::StatusOr<kernel::Survey> Survey();

  // Fails if that sketch was not built.
  absl::StatusOr<const BuiltSketch*> Sketch(const std::string& id) const;
  // The frame of a datum or a sketch. Fails likewise.
  absl::StatusOr<kernel::Frame> Datum(const std::string& id) const;

  // The feature being built.
  const std::string& id() const { return id_; }
  const kernel::Author& author() const { return author_; }
  void Begin(std::string id, kernel::Author author);
  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }
  // Goes into its result, whether or not it fails.
  std::optional<v1::SketchResult>& sketch_result() { return sketch_result_; }
  void Commit(BuiltSketch sketch) { sketches_[id_] = std::move(sketch); }
  void CommitDatum(const kernel::Frame& frame) { datums_[id_] = frame; }
  absl::Status Commit(kernel::Part next);
  // Notes a feature of another part, whose names an imported file brings.
  void Adopt(const std::string& id) { lineage_.features[id] = naming::Lineage::Fate::kBuilt; }
  void Rename(const std::string& digest, const std::string& name) {
    lineage_.renamed[digest] = name;
  }
  // The tags that imported files bring, by the id in names of the feature.
  void Bring(std::vector<v1::Tag> tags) { tags_[author_.feature.id] = std::move(tags); }
  const std::map<std::string, std::vector<v1::Tag>>& tags() const { return tags_; }
  void CommitPattern(naming::Lineage::Pattern pattern);
  // Notes what it did, if a pattern is going to repeat it.
  void Record(Deed deed) { journal_.Record(id_, author_, std::move(deed)); }
  // Returns its warnings. If it has failed, whatever it did to the part is undone.
  std::vector<std::string> End(naming::Lineage::Fate fate);

 private:
  void Undo();

  const Guide& guide_;
  const Files& files_;
  naming::Lineage lineage_;
  Journal journal_;
  int next_rank_ = 0;
  kernel::Part part_;
  std::optional<kernel::Survey> survey_;
  std::map<std::string, BuiltSketch> sketches_;
  std::map<std::string, kernel::Frame> datums_;
  // By the ids that the document has, which need not be those in names.
  std::map<std::string, naming::Lineage::Fate> fates_;
  std::string id_;
  kernel::Author author_;
  std::map<std::string, std::vector<v1::Tag>> tags_;
  kernel::Part part_before_;
  std::vector<std::string> warnings_;
  std::optional<v1::SketchResult> sketch_result_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_WORKBENCH_H_
