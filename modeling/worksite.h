// The part on a workbench, and how much of it a feature gets to see.
//
// A feature sees the whole part unless it asks for less, with a `Focus`. All that it sees is noted,
// so that its changes can be made again wherever it would see the same.
#ifndef TOPONYM_MODELING_WORKSITE_H_
#define TOPONYM_MODELING_WORKSITE_H_

#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/archipelago.h"
#include "kernel_adapter/survey.h"
#include "modeling/guidance.h"
#include "modeling/shortcuts.h"

namespace toponym::modeling {

// What a feature has seen of the part as it found it.
struct Sight {
  // Null if it has seen nothing.
  kernel::Archipelago::Mainland mainland;
  bool is_whole = false;
  kernel::Neighbourhood neighbourhood;
  kernel::Archipelago::Islands islands;
  std::optional<kernel::Box> overhang;
};

using Changes = std::vector<kernel::Archipelago::Change>;

class Worksite {
 public:
  // `guide` must outlive it.
  Worksite(const Guide& guide, const Shortcuts& shortcuts) : guide_(guide), shortcuts_(shortcuts) {}

  // What is in view.
  const kernel::Part& part() { return View().part; }
  absl::StatusOr<kernel::Survey> Survey();
  kernel::Part Hull();
  // Surveys the whole part. Before the feature's first change that is not noted, so whoever makes
  // its changes again must glance again.
  absl::StatusOr<kernel::Survey> Glance();

  // Until `Unfocus` or `Commit`, the view is the mainland with the islands in `neighbourhood`. The
  // others may be there too, but the feature then counts as not having seen them.
  void Focus(kernel::Neighbourhood neighbourhood);
  void Unfocus() { focus_.reset(); }
  bool is_focused() const { return focus_.has_value(); }
  // Whether all its islands are in view.
  bool Covers(const kernel::Neighbourhood& neighbourhood);
  // For a feature that needs the whole part after all. ABORTED unless that is what is in view.
  absl::Status DemandWhole();

  // `next` was made from `part()`. ABORTED if that was too little of the part.
  absl::Status Commit(const kernel::Part& next);

  // One feature's work lies between `Begin` and `Finish`.
  void Begin(bool may_focus);
  // Takes back its changes. If it may have failed only for what was out of view, returns true, and
  // the next attempt will see more.
  bool Undo();
  std::pair<Sight, Changes> Finish();
  // Of the last attempt.
  double VolumeGained() const;
  bool has_changed() const { return !changes_.empty(); }
  bool was_partial() const { return was_partial_; }
  // Whether the kernel has altered a shape that was in view since `WatchInput`. That matters, and
  // is watched for, only if there are memos to share the shape.
  void WatchInput() { is_watching_ = shortcuts_.memos != nullptr; }
  bool HasAlteredInput() const;

  bool WouldSee(const Sight& sight) const;
  // Makes all the changes again, or else none.
  bool Redo(const Changes& changes);

  // The islands did not make one solid. No view since then has been right.
  bool is_broken() const { return is_broken_; }

 private:
  struct Selection {
    kernel::Archipelago::Islands islands;
    kernel::Part part;
  };

  const Selection& View();
  const Selection& Whole();
  absl::StatusOr<kernel::Survey> SurveyOf(const kernel::Part& shown);
  void Note(const kernel::Neighbourhood& neighbourhood);
  void NoteShown(const kernel::Part& part);
  const kernel::Archipelago& AsFound() const { return as_found_ ? *as_found_ : part_; }
  void DropViews();

  const Guide& guide_;
  const Shortcuts shortcuts_;
  kernel::Archipelago part_;
  bool is_broken_ = false;

  std::optional<Selection> whole_, focus_, last_focus_;
  // The last used first. Sketches on faces keep coming back to the mainland's.
  std::deque<kernel::Survey> surveys_;

  // Of the feature at work.
  std::optional<kernel::Archipelago> as_found_;
  bool may_focus_ = false, was_partial_ = false, has_looked_ = false, is_watching_ = false;
  // Where its first attempt turned out to reach.
  std::vector<kernel::Box> reach_;
  bool has_widened_ = false;
  Sight sight_;
  Changes changes_;
  std::vector<std::pair<kernel::Part, double>> slacks_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_WORKSITE_H_
