#include "modeling/workbench.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>
#include <tuple>

#include <absl/hash/hash.h>

#include "modeling/errors.h"
#include "modeling/focus.h"
#include "modeling/memo.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using Fate = naming::Lineage::Fate;

template <typename... Values>
size_t DigestOf(const Values&... values) {
  return absl::Hash<std::tuple<const Values&...>>()(std::tie(values...));
}

// Null or zero if there is none.
template <typename Map>
typename Map::mapped_type At(const Map& map, const std::string& id) {
  const auto found = map.find(id);
  return found == map.end() ? typename Map::mapped_type() : found->second;
}

template <typename Reads, typename Map>
bool AreCurrent(const Reads& reads, const Map& map) {
  return std::ranges::all_of(reads,
                             [&](const auto& one) { return At(map, one.first) == one.second; });
}

// Whether later features can tell it from another memo, other than by its sketch or its datum.
bool LeavesAMark(const Memo& memo) {
  return !memo.changes.empty() || memo.pattern || memo.deeds || !memo.adopted.empty() ||
         !memo.renamed.empty();
}

}  // namespace

Workbench::Workbench(const Guide& guide, const Files& files, naming::Lineage lineage,
                     Journal journal, const Shortcuts& shortcuts)
    : guide_(guide),
      files_(files),
      lineage_(std::move(lineage)),
      journal_(std::move(journal)),
      site_(guide, shortcuts),
      roster_(DigestOf(lineage_.features)),
      history_(DigestOf(lineage_.known_as)),
      memo_(std::make_shared<Memo>()) {}

const Journal::Entry* Workbench::DeedsOf(const std::string& id) const {
  memo_->originals.emplace_back(id, At(serials_, id));
  return journal_.Find(id);
}

Fate Workbench::FateOf(const std::string& id) const {
  memo_->history = history_;
  return fates_.at(id);
}

absl::StatusOr<const BuiltSketch*> Workbench::Sketch(const std::string& id) const {
  const auto sketch = memo_->sketches.emplace_back(id, At(sketches_, id)).second;
  if (sketch != nullptr) return sketch.get();
  const bool suppressed = FateOf(id) == Fate::kSuppressed;
  return Failure("its sketch ", naming::Quote(id), suppressed ? " is suppressed" : " failed");
}

absl::StatusOr<kernel::Frame> Workbench::Datum(const std::string& id) const {
  if (const auto datum = memo_->datums.emplace_back(id, At(datums_, id)).second) return *datum;
  if (sketches_.contains(id)) return (*Sketch(id))->frame;
  const bool suppressed = FateOf(id) == Fate::kSuppressed;
  return Failure("its datum ", naming::Quote(id), suppressed ? " is suppressed" : " failed");
}

void Workbench::Begin(std::string id, kernel::Author author) {
  id_ = std::move(id);
  author_ = std::move(author);
  consumed_before_ = lineage_.consumed.size();
  memo_ = std::make_shared<Memo>();
  site_.Begin(/*may_focus=*/true);
}

void Workbench::Commit(BuiltSketch sketch) {
  sketches_[id_] = memo_->sketch = std::make_shared<BuiltSketch>(std::move(sketch));
}

void Workbench::CommitDatum(const kernel::Frame& frame) {
  datums_[id_] = memo_->datum = std::make_shared<kernel::Frame>(frame);
}

absl::Status Workbench::Commit(const kernel::Part& next) {
  if (next.ConsumedAnything()) RETURN_IF_ERROR(NoteConsumed(next));
  return site_.Commit(next);
}

absl::Status Workbench::NoteConsumed(const kernel::Part& next) {
  ASSIGN_OR_RETURN(const kernel::Survey before, Survey());
  for (const naming::EntityId gone : before.ConsumedBy(next)) {
    Casualty casualty{pipeline().NameOf(before.complex(), gone)};
    if (!IsSettled(casualty.name, before.complex(), *this)) {
      const naming::Entity& entity = before.complex()[gone];
      if (const std::optional<naming::Name> name = NameOnWhole(entity)) {
        casualty.name = *name;
        if (!site_.has_changed()) casualty.entity = entity;
      } else {
        RETURN_IF_ERROR(site_.DemandWhole());
      }
    }
    lineage_.consumed.push_back({casualty.name, id_});
    memo_->consumed.push_back(std::move(casualty));
  }
  return absl::OkStatus();
}

std::optional<naming::Name> Workbench::NameOnWhole(const naming::Entity& entity) {
  constexpr double kNoise = 1e-6;
  const absl::StatusOr<kernel::Survey> whole = site_.Glance();
  if (!whole.ok()) return std::nullopt;
  const auto is_alike = [&](const naming::Entity& other) {
    return other.kind == entity.kind && Distance(other.centroid, entity.centroid) < kNoise &&
           std::abs(other.measure - entity.measure) <= kNoise * entity.measure;
  };
  const auto all = whole->complex().entities();
  if (std::ranges::count_if(all, is_alike) != 1) return std::nullopt;
  const auto index = static_cast<int>(std::ranges::find_if(all, is_alike) - all.begin());
  return pipeline().NameOf(whole->complex(), naming::EntityId{index});
}

void Workbench::Adopt(const std::string& id) {
  lineage_.features[id] = Fate::kBuilt;
  memo_->adopted.push_back(id);
  memo_->roster = roster_;
}

void Workbench::Rename(const std::string& digest, const std::string& name) {
  lineage_.renamed[digest] = memo_->renamed[digest] = name;
}

void Workbench::Bring(std::vector<v1::Tag> tags) {
  memo_->tags = tags_[author_.feature.id] = std::move(tags);
}

void Workbench::CommitPattern(naming::Lineage::Pattern pattern) {
  memo_->pattern = lineage_.patterns[author_.feature.id] = std::move(pattern);
}

void Workbench::Record(Journal::Entry pattern, int instances) {
  memo_->most_instances = instances;
  journal_.Record(id_, author_, std::move(pattern), instances);
}

std::shared_ptr<Memo> Workbench::Perform(const std::function<absl::Status()>& attempt,
                                         bool may_focus) {
  const int first_rank = next_rank_;
  Memo& memo = *memo_;
  site_.Begin(may_focus);
  site_.WatchInput();
  for (memo.status = attempt(); !memo.status.ok(); memo.status = attempt()) {
    journal_.Forget(id_);
    lineage_.patterns.erase(author_.feature.id);
    memo.pattern.reset();
    lineage_.consumed.resize(consumed_before_);
    memo.consumed.clear();
    warnings_.clear();
    if (!site_.Undo()) break;
    memo.was_retried = true;
    next_rank_ = first_rank;
    sketch_result_.reset();
  }
  memo.was_local = site_.was_partial();
  memo.altered_input = site_.HasAlteredInput();
  std::tie(memo.sight, memo.changes) = site_.Finish();
  // The lineage says what a set holds, and why a reference is lost.
  if (memo.sight.is_whole || !memo.status.ok()) memo.history = history_;
  if (!memo.status.ok()) memo.roster = roster_;
  memo.warnings = warnings_;
  memo.sketch_result = sketch_result_;
  if (const Journal::Entry* deeds = journal_.Find(id_)) memo.deeds = *deeds;
  memo.next_rank = next_rank_;
  return memo_;
}

bool Workbench::Recall(const Memo& memo) {
  if (memo.history.value_or(history_) != history_ || memo.roster.value_or(roster_) != roster_ ||
      !AreCurrent(memo.sketches, sketches_) || !AreCurrent(memo.datums, datums_) ||
      !AreCurrent(memo.originals, serials_) || !site_.WouldSee(memo.sight)) {
    return false;
  }
  std::vector<naming::Lineage::Consumption> consumed;
  for (const auto& [name, entity] : memo.consumed) {
    std::optional<naming::Name> now = entity ? NameOnWhole(*entity) : name;
    if (!now) return false;
    consumed.push_back({*std::move(now), id_});
  }
  if (!site_.Redo(memo.changes)) return false;
  warnings_ = memo.warnings;
  sketch_result_ = memo.sketch_result;
  if (memo.sketch) sketches_[id_] = memo.sketch;
  if (memo.datum) datums_[id_] = memo.datum;
  std::ranges::move(consumed, std::back_inserter(lineage_.consumed));
  if (memo.pattern) CommitPattern(*memo.pattern);
  journal_.Record(id_, author_, memo.deeds.value_or(Journal::Entry()), memo.most_instances);
  if (!memo.deeds) journal_.Forget(id_);
  if (memo.deeds) serials_[id_] = memo.serial;
  for (const std::string& id : memo.adopted) Adopt(id);
  for (const auto& [digest, name] : memo.renamed) Rename(digest, name);
  if (memo.tags) Bring(*memo.tags);
  next_rank_ = memo.next_rank;
  if (LeavesAMark(memo)) history_ = DigestOf(history_, memo.serial);
  memo_ = std::make_shared<Memo>();
  return true;
}

std::vector<std::string> Workbench::End(Fate fate) {
  if (LeavesAMark(*memo_)) history_ = DigestOf(history_, memo_->serial);
  if (memo_->deeds) serials_[id_] = memo_->serial;
  // These can differ between two uses of one memo.
  for (const auto& [name, feature] : std::span(lineage_.consumed).subspan(consumed_before_)) {
    history_ = DigestOf(history_, name.sides, name.clauses);
  }
  history_ = DigestOf(history_, id_, author_.feature.aliases, fate);
  fates_[id_] = lineage_.features[author_.feature.id] = fate;
  for (const std::string& alias : author_.feature.aliases) lineage_.features[alias] = fate;
  return std::exchange(warnings_, {});
}

}  // namespace toponym::modeling
