// The state of a part while its history is replayed.
#ifndef TOPONYM_MODELING_WORKBENCH_H_
#define TOPONYM_MODELING_WORKBENCH_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "modeling/guidance.h"
#include "modeling/journal.h"
#include "modeling/shortcuts.h"
#include "modeling/sketch/curve.h"
#include "modeling/structure.h"
#include "modeling/worksite.h"
#include "naming/lineage.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

struct BuiltSketch {
  kernel::Frame frame;
  // As solved. A shorthand has become its members.
  std::vector<Curve> curves, construction;
  std::vector<SketchPoint> points;
};

struct Memo;

// A feature reads and writes nothing but the bench and its own copy in the document. The bench
// notes both, so that the feature need not be built again while it would read the same.
class Workbench {
 public:
  // Refers to `guide` and `files`, which must outlive it.
  Workbench(const Guide& guide, const Files& files, naming::Lineage lineage, Journal journal,
            const Shortcuts& shortcuts = {});

  const naming::Pipeline& pipeline() const { return guide_.pipeline(); }
  const Files& files() const { return files_; }
  // For use with the part. Reading it alone is not noted.
  const naming::Lineage& lineage() const { return lineage_; }
  // For a pattern that the document does not have yet.
  void KeepDeedsOf(const std::string& id) { journal_.Want(id); }
  // What an earlier feature did, or null if it did nothing.
  const Journal::Entry* DeedsOf(const std::string& id) const;
  // Like `lineage`, for use with the whole part.
  int most_instances() const { return journal_.most_instances(); }
  // Of an earlier feature, by the id that the document has.
  naming::Lineage::Fate FateOf(const std::string& id) const;

  // The first of so many ranks that no carrier has yet.
  int TakeRanks(int count) { return std::exchange(next_rank_, next_rank_ + count); }

  // The whole part, unless a `Focus` is in force. Whoever looks at it is redone after every edit
  // that comes earlier.
  const kernel::Part& part() const { return site_.part(); }
  // Of `part()`. Made when it is first asked for, since most features need none.
  absl::StatusOr<kernel::Survey> Survey() { return site_.Survey(); }
  // Stands in for the whole part where only `empty` and a loose `Extent` are asked of it.
  kernel::Part Hull() const { return site_.Hull(); }
  Worksite& site() { return site_; }

  // Fails if that sketch was not built.
  absl::StatusOr<const BuiltSketch*> Sketch(const std::string& id) const;
  // The frame of a datum or a sketch. Fails likewise.
  absl::StatusOr<kernel::Frame> Datum(const std::string& id) const;

  // The feature being built.
  const std::string& id() const { return id_; }
  const kernel::Author& author() const { return author_; }
  // Whether a pattern is going to repeat it.
  bool IsRepeated() const { return journal_.Wants(id_); }
  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }
  // Goes into its result, whether or not it fails.
  std::optional<v1::SketchResult>& sketch_result() { return sketch_result_; }
  void Commit(BuiltSketch sketch);
  void CommitDatum(const kernel::Frame& frame);
  // `next` is what one operation made of `part()`.
  absl::Status Commit(const kernel::Part& next);
  // Notes a feature of another part, whose names an imported file brings.
  void Adopt(const std::string& id);
  void Rename(const std::string& digest, const std::string& name);
  // The tags that imported files bring, by the id in names of the feature.
  void Bring(std::vector<v1::Tag> tags);
  const std::map<std::string, std::vector<v1::Tag>>& tags() const { return tags_; }
  void CommitPattern(naming::Lineage::Pattern pattern);
  // Notes what it did, if a pattern is going to repeat it.
  void Record(Deed deed) { journal_.Record(id_, author_, std::move(deed)); }
  void Record(Journal::Entry pattern, int instances);

  // For the replay: `Begin`, then at most one `Perform` or successful `Recall`, then `End`.
  void Begin(std::string id, kernel::Author author);
  // If `attempt` fails, what it did to the part is undone. If it had seen only some of the part, it
  // is then called again to see more.
  std::shared_ptr<Memo> Perform(const std::function<absl::Status()>& attempt, bool may_focus);
  // Does what the memo says, unless the feature would now read something else.
  bool Recall(const Memo& memo);
  // Returns its warnings.
  std::vector<std::string> End(naming::Lineage::Fate fate);

 private:
  absl::Status NoteConsumed(const kernel::Part& next);
  // Of an entity of a view. None unless the whole part has just one like it.
  std::optional<naming::Name> NameOnWhole(const naming::Entity& entity);

  const Guide& guide_;
  const Files& files_;
  naming::Lineage lineage_;
  Journal journal_;
  int next_rank_ = 0;
  // Looking at the part is noted.
  mutable Worksite site_;
  std::map<std::string, std::shared_ptr<const BuiltSketch>> sketches_;
  std::map<std::string, std::shared_ptr<const kernel::Frame>> datums_;
  // By the ids that the document has, which need not be those in names.
  std::map<std::string, naming::Lineage::Fate> fates_;
  std::map<std::string, std::uint64_t> serials_;  // Of their memos, if they have deeds.
  std::map<std::string, std::vector<v1::Tag>> tags_;
  // As in `Memo`.
  const size_t roster_;
  size_t history_;

  std::string id_;
  kernel::Author author_;
  size_t consumed_before_ = 0;
  std::vector<std::string> warnings_;
  std::optional<v1::SketchResult> sketch_result_;
  std::shared_ptr<Memo> memo_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_WORKBENCH_H_
