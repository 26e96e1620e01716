#include "modeling/worksite.h"

#include <algorithm>

#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::Archipelago;
using kernel::Neighbourhood;
using kernel::Part;

template <typename Value>
void Append(const std::vector<Value>& more, std::vector<Value>& values) {
  values.insert(values.end(), more.begin(), more.end());
}

absl::Status OutOfView() { return absl::AbortedError("it reaches beyond what was in view"); }

Archipelago::Islands IslandsIn(const Sight& sight, const Archipelago& part) {
  return sight.is_whole ? part.All() : part.In(sight.neighbourhood);
}

// A view must be joined and surveyed, and a feature that needs more is built twice. A few faces
// fewer do not pay for that.
bool LeavesOutMuch(const Archipelago& part, const Archipelago::Islands& islands) {
  constexpr size_t kManyFaces = 60, kTimesTheView = 2;
  if (part.size() - islands.size() > kManyFaces) return true;
  const size_t seen = part.CountFaces(islands);
  return part.CountFaces(part.All()) - seen > std::min(kManyFaces, kTimesTheView * seen);
}

}  // namespace

absl::StatusOr<kernel::Survey> Worksite::Survey() { return SurveyOf(part()); }

absl::StatusOr<kernel::Survey> Worksite::Glance() {
  sight_.is_whole |= !changes_.empty();
  return SurveyOf(Whole().part);
}

absl::StatusOr<kernel::Survey> Worksite::SurveyOf(const Part& shown) {
  constexpr size_t kMostSurveys = 3;
  const auto known = std::ranges::find_if(
      surveys_, [&](const kernel::Survey& one) { return &one.part().data() == &shown.data(); });
  if (known != surveys_.end()) {
    std::rotate(surveys_.begin(), known, known + 1);
    return surveys_.front();
  }
  ASSIGN_OR_RETURN(const kernel::Survey plain, kernel::Survey::Of(shown));
  if (surveys_.size() == kMostSurveys) surveys_.pop_back();
  surveys_.push_front(guide_.Apply(plain));
  return surveys_.front();
}

Part Worksite::Hull() {
  has_looked_ = true;
  if (changes_.empty()) {
    sight_.overhang = part_.Overhang();
  } else {
    sight_.is_whole = true;
  }
  return part_.Hull();
}

void Worksite::Focus(Neighbourhood neighbourhood) {
  if (!may_focus_) return;
  Append(reach_, neighbourhood.boxes);
  Note(neighbourhood);
  Archipelago::Islands islands = part_.In(neighbourhood);
  if (!LeavesOutMuch(part_, islands)) {
    focus_ = Whole();
    return;
  }
  if (!last_focus_ || last_focus_->islands != islands) {
    const std::optional<Part> view = part_.With(islands);
    if (!view) return;
    last_focus_ = Selection{std::move(islands), *view};
  }
  focus_ = last_focus_;
  was_partial_ = true;
}

bool Worksite::Covers(const Neighbourhood& neighbourhood) {
  if (!focus_) return true;
  const auto is_in_view = [&](const auto& one) { return naming::Contains(focus_->islands, one); };
  if (!std::ranges::all_of(part_.In(neighbourhood), is_in_view)) return false;
  Note(neighbourhood);
  return true;
}

absl::Status Worksite::DemandWhole() {
  sight_.is_whole = true;
  return View().islands.size() == part_.size() ? absl::OkStatus() : OutOfView();
}

absl::Status Worksite::Commit(const Part& next) {
  const Selection view = View();
  const std::optional<std::vector<kernel::Box>> region = RegionBetween(view.part, next);
  if (region) {
    Note({*region});
  } else {
    sight_.is_whole = true;
  }
  if (!as_found_) as_found_ = part_;
  const bool saw_all = view.islands.size() == part_.size();
  const Archipelago::Islands noted = saw_all ? IslandsIn(sight_, part_) : view.islands;
  std::optional<Archipelago::Change> change =
      part_.Commit(view.islands, view.part, next, shortcuts_.islands);
  if (!change) {
    if (region && reach_.empty() && !Covers({*region})) reach_ = *region;
    return OutOfView();
  }
  const auto is_noted = [&](const auto& island) { return naming::Contains(noted, island); };
  sight_.is_whole |= !std::ranges::all_of(change->taken, is_noted);
  changes_.push_back(*std::move(change));
  DropViews();
  return absl::OkStatus();
}

void Worksite::Begin(bool may_focus) {
  may_focus_ = may_focus && shortcuts_.islands;
  was_partial_ = has_looked_ = has_widened_ = is_watching_ = false;
  as_found_.reset();
  reach_.clear();
  sight_ = {};
  changes_.clear();
  slacks_.clear();
}

bool Worksite::Undo() {
  if (!changes_.empty()) {
    part_ = *as_found_;
    changes_.clear();
    DropViews();
  }
  if (!std::exchange(was_partial_, false)) {
    sight_.is_whole |= has_looked_;
    return false;
  }
  may_focus_ = !reach_.empty() && !std::exchange(has_widened_, true);
  return true;
}

std::pair<Sight, Changes> Worksite::Finish() {
  is_watching_ = false;
  if (has_looked_) {
    sight_.mainland = AsFound().mainland();
    sight_.islands = IslandsIn(sight_, AsFound());
  }
  return {std::move(sight_), std::move(changes_)};
}

double Worksite::VolumeGained() const {
  double gained = 0;
  for (const Archipelago::Change& change : changes_) gained += change.volume;
  return gained;
}

bool Worksite::HasAlteredInput() const {
  return std::ranges::any_of(slacks_,
                             [](const auto& one) { return Slack(one.first) != one.second; });
}

bool Worksite::WouldSee(const Sight& sight) const {
  return sight.mainland == nullptr ||
         (sight.mainland == part_.mainland() && sight.islands == IslandsIn(sight, part_) &&
          (!sight.overhang || *sight.overhang == part_.Overhang()));
}

bool Worksite::Redo(const Changes& changes) {
  if (changes.empty()) return true;
  // One change is made whole or not at all.
  const std::optional<Archipelago> before =
      changes.size() > 1 ? std::optional(part_) : std::nullopt;
  if (!std::ranges::all_of(changes, [&](const auto& one) { return part_.Apply(one); })) {
    if (before) part_ = *before;
    return false;
  }
  DropViews();
  return true;
}

const Worksite::Selection& Worksite::View() {
  has_looked_ = true;
  sight_.is_whole |= !focus_;
  const Selection& view = focus_ ? *focus_ : Whole();
  if (is_watching_) NoteShown(view.part);
  return view;
}

const Worksite::Selection& Worksite::Whole() {
  if (!whole_) {
    Archipelago::Islands all = part_.All();
    const std::optional<Part> part = part_.With(all);
    is_broken_ |= !part;
    whole_ = Selection{std::move(all), part.value_or(Part())};
  }
  return *whole_;
}

void Worksite::Note(const Neighbourhood& neighbourhood) {
  has_looked_ = true;
  Append(neighbourhood.boxes, sight_.neighbourhood.boxes);
  Append(neighbourhood.kin, sight_.neighbourhood.kin);
  Append(neighbourhood.cut, sight_.neighbourhood.cut);
}

void Worksite::NoteShown(const Part& part) {
  const auto is_same = [&](const auto& one) { return &one.first.data() == &part.data(); };
  if (std::ranges::none_of(slacks_, is_same)) slacks_.emplace_back(part, Slack(part));
}

void Worksite::DropViews() {
  whole_.reset();
  focus_.reset();
  last_focus_.reset();
}

}  // namespace toponym::modeling
