#include "modeling/history/chronicle.h"

#include <algorithm>
#include <optional>

#include "modeling/api_types.h"
#include "modeling/history/tolerance.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

using naming::CarrierId;
using naming::Complex;
using naming::EntityId;
using naming::Kind;

namespace {

size_t CarrierCount(const naming::Entity& entity) {
  size_t count = entity.carriers.size();
  for (const naming::Use& use : entity.uses) count += use.carriers.size();
  return count;
}

bool IsReshaped(const naming::Entity& before, const naming::Entity& after) {
  return !IsSameMeasure(before.measure, after.measure) ||
         Distance(before.centroid, after.centroid) > kSamePlace;
}

// Whether it has grown onto a face of the feature's own solid that lies flush with it.
bool HasTakenIn(const naming::Entity& before, const naming::Entity& after) {
  return before.kind != Kind::kSolid && IsReshaped(before, after) &&
         CarrierCount(after) > CarrierCount(before);
}

// Whether `keys` are carriers of all its faces, and of no others.
bool LiesOn(const Complex& complex, const naming::Entity& entity,
            const std::vector<std::string>& keys) {
  std::set<std::string> unmet(keys.begin(), keys.end());
  for (const naming::Use& use : entity.uses) {
    const size_t before = unmet.size();
    for (const CarrierId carrier : use.carriers) unmet.erase(complex[carrier].key);
    if (unmet.size() == before) return false;
  }
  return unmet.empty();
}

}  // namespace

// One feature's effect.
struct Chronicle::Step {
  const std::string& feature;
  const Complex& before;
  const Complex& after;
  const naming::Pipeline& pipeline;
  Succession links;

  const std::vector<EntityId>& Successors(EntityId old) const {
    return links.successors[Index(old)];
  }
  const std::vector<EntityId>& Predecessors(EntityId entity) const {
    return links.predecessors[Index(entity)];
  }

  bool IsJoined(EntityId entity) const {
    const std::vector<EntityId>& sources = Predecessors(entity);
    return sources.size() > 1 ||
           (sources.size() == 1 && HasTakenIn(before[sources.front()], after[entity]));
  }

  bool GoesOn(EntityId old) const {
    return Successors(old).size() == 1 && !IsJoined(Successors(old).front());
  }

  // The edge or vertex in whose place a blend's face stands. Two rims of one slot have the same
  // carriers, so the nearest is taken.
  std::optional<EntityId> ReplacedBy(EntityId face, const naming::Carrier& blend) const {
    std::vector<EntityId> gone;
    for (int i = 0; i < before.size() && !blend.replaces.empty(); ++i) {
      const naming::Entity& old = before[EntityId{i}];
      if (old.kind < Kind::kFace && Successors(EntityId{i}).empty() &&
          LiesOn(before, old, blend.replaces)) {
        gone.push_back(EntityId{i});
      }
    }
    if (gone.empty()) return std::nullopt;
    return std::ranges::min(gone, {}, [&](EntityId old) {
      return Distance(before[old].centroid, after[face].centroid);
    });
  }

  void Note(v1::LineageRecord& record, Event::Type type, double measure = 0) const {
    Event& event = *record.add_events();
    event.set_type(type);
    event.set_feature(feature);
    event.set_measure(measure);
  }
};

absl::Status Chronicle::Advance(const std::string& feature, const kernel::Survey& next,
                                const naming::Lineage& lineage, const naming::Pipeline& pipeline) {
  Step step{feature, stage_.complex(), next.complex(), pipeline};
  ASSIGN_OR_RETURN(step.links, FindSuccession(stage_, next, lineage, pipeline));
  std::vector<int> next_numbers(step.after.size());
  for (int i = 0; i < step.after.size(); ++i) {
    const std::vector<EntityId>& sources = step.Predecessors(EntityId{i});
    const bool goes_on = !sources.empty() && step.GoesOn(sources.front());
    next_numbers[i] = goes_on ? Continue(step, EntityId{i}) : Begin(step, EntityId{i});
  }
  for (int i = 0; i < step.before.size(); ++i) {
    if (!step.GoesOn(EntityId{i})) End(step, EntityId{i}, next_numbers);
  }
  BuryHiddenFaces(step);
  numbers_ = std::move(next_numbers);
  stage_ = next;
  return absl::OkStatus();
}

void Chronicle::Settle(const v1::Entity& entity) {
  v1::LineageRecord& record = records_[NumberOf(EntityIdOf(entity.id())) - 1];
  record.set_entity(entity.id());
  record.set_name(entity.name());
}

v1::LineageRecord& Chronicle::Open(Kind kind, naming::Geometry geometry) {
  v1::LineageRecord& record = records_.emplace_back();
  record.set_number(static_cast<int>(records_.size()));
  record.set_kind(ToApi(kind));
  record.set_geometry(ToApi(geometry));
  return record;
}

int Chronicle::Continue(const Step& step, EntityId entity) {
  const EntityId old = step.Predecessors(entity).front();
  if (IsReshaped(step.before[old], step.after[entity])) {
    step.Note(records_[NumberOf(old) - 1], Event::RESHAPED, step.after[entity].measure);
  }
  return NumberOf(old);
}

int Chronicle::Begin(const Step& step, EntityId entity) {
  const naming::Entity& born = step.after[entity];
  v1::LineageRecord& record = Open(born.kind, born.geometry);
  for (const EntityId parent : step.Predecessors(entity)) record.add_parents(NumberOf(parent));
  if (!record.parents().empty()) {
    step.Note(record, step.IsJoined(entity) ? Event::JOINED : Event::SPLIT_OFF, born.measure);
    return record.number();
  }
  step.Note(record, Event::CREATED, born.measure);
  if (born.kind != Kind::kFace) return record.number();
  for (const CarrierId carrier : born.carriers) {
    const std::optional<EntityId> replaced = step.ReplacedBy(entity, step.after[carrier]);
    if (replaced && !naming::Contains(record.replaces(), NumberOf(*replaced))) {
      record.add_replaces(NumberOf(*replaced));
    }
  }
  return record.number();
}

void Chronicle::End(const Step& step, EntityId old, const std::vector<int>& next_numbers) {
  v1::LineageRecord& record = records_[NumberOf(old) - 1];
  record.set_name(Format(step.pipeline.NameOf(step.before, old)));
  double obliterated = step.before[old].measure;
  for (const EntityId child : step.Successors(old)) {
    record.add_children(next_numbers[Index(child)]);
    obliterated -= step.after[child].measure;
  }
  if (record.children_size() < 2) {
    step.Note(record, record.children().empty() ? Event::CONSUMED : Event::MERGED);
    return;
  }
  step.Note(record, Event::SPLIT);
  v1::SplitRow& row = splits_.emplace_back();
  row.set_kind(record.kind());
  row.set_feature(step.feature);
  row.set_whole(record.number());
  *row.mutable_pieces() = record.children();
  row.set_obliterated(std::max(obliterated, 0.0));
}

// Faces of the feature's own solid that never reach the part's boundary, such as a boss's foot.
void Chronicle::BuryHiddenFaces(const Step& step) {
  for (int i = 0; i < std::ssize(step.after.carriers()); ++i) {
    const naming::Carrier& carrier = step.after[CarrierId{i}];
    if (!known_carriers_.insert(carrier.key).second) continue;
    // A carrier with no surface stands for a solid.
    if (carrier.surface == naming::Geometry::kNone) continue;
    if (!step.after.On(CarrierId{i}, Kind::kFace).empty()) continue;
    v1::LineageRecord& record = Open(Kind::kFace, carrier.surface);
    record.set_name(Format(naming::Name{Kind::kFace, {{carrier.key}}}));
    step.Note(record, Event::CREATED);
    step.Note(record, Event::CONSUMED);
  }
}

}  // namespace toponym::modeling
