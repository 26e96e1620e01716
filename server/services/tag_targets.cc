#include "server/services/tag_targets.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/base/status.h"

namespace toponym::server {
namespace {

struct Slot {
  v1::Tag::Target* target;
  std::string path;
  bool is_excused;
};

std::vector<Slot> SlotsOf(modeling::Tags& tags, const std::vector<std::set<std::string>>& excused) {
  std::vector<Slot> slots;
  for (size_t i = 0; i < tags.size(); ++i) {
    for (const auto& [field, targets] : {std::pair("targets", tags[i].mutable_targets()),
                                         std::pair("origins", tags[i].mutable_origins())}) {
      for (int k = 0; k < targets->size(); ++k) {
        slots.push_back({targets->Mutable(k), absl::StrCat("tags[", i, "].", field, "[", k, "]"),
                         excused[i].contains(targets->Get(k).name())});
      }
    }
  }
  return slots;
}

// Gives an id to each target that has a point.
absl::Status RunPicks(const std::vector<Slot>& slots, Revisions& revisions,
                      const RevisionKey& key) {
  internal::Job job;
  std::vector<const Slot*> picks;
  for (const Slot& slot : slots) {
    const v1::Tag::Target& target = *slot.target;
    if (target.at().empty()) continue;
    picks.push_back(&slot);
    v1::EntitySelector& selector = *job.mutable_pick()->add_selectors();
    selector.set_kind(target.kind() == v1::Entity::KIND_UNSPECIFIED ? v1::Entity::FACE
                                                                    : target.kind());
    *selector.mutable_at() = target.at();
    selector.set_tolerance(target.tolerance());
  }
  if (picks.empty()) return absl::OkStatus();
  const absl::StatusOr<internal::JobResult> result = revisions.RunOn(key, std::move(job));
  absl::Status status = result.status();
  for (int i = 0; i < std::ssize(picks); ++i) {
    if (result.ok()) picks[i]->target->set_id(result->picked(i));
    status = Recited(absl::StrCat("entities[", i, "]"), picks[i]->path, status);
  }
  return status;
}

absl::Status Bind(const Slot& slot, const modeling::Catalog& part) {
  v1::Tag::Target& target = *slot.target;
  if (target.id() < 0 || target.id() > part.size()) {
    return InvalidField(slot.path + ".id",
                        absl::StrCat("this revision has no entity ", target.id()));
  }
  const std::string name = target.id() == 0 ? target.name() : part.Entity(target.id()).name();
  const v1::Entity::Kind kind = target.kind();
  target.Clear();
  target.set_name(name);
  if (slot.is_excused) return absl::OkStatus();
  const v1::Resolution resolution = part.Resolve(name);
  if (resolution.entities().empty() || resolution.status() == v1::Resolution::AMBIGUOUS) {
    return InvalidField(slot.path, absl::StrCat(Quoted(name), " is ",
                                                v1::Resolution::Status_Name(resolution.status()),
                                                ": ", resolution.message()));
  }
  const v1::Entity::Kind actual = resolution.entities(0).kind();
  if (kind == v1::Entity::KIND_UNSPECIFIED || kind == actual) return absl::OkStatus();
  return InvalidField(slot.path + ".kind",
                      "the entity is of kind " + v1::Entity::Kind_Name(actual));
}

}  // namespace

absl::Status BindTargets(modeling::Tags& tags, const std::vector<std::set<std::string>>& excused,
                         Revisions& revisions, const RevisionKey& key) {
  const std::vector<Slot> slots = SlotsOf(tags, excused);
  for (const Slot& slot : slots) {
    const v1::Tag::Target& target = *slot.target;
    const auto ways = {!target.name().empty(), target.id() != 0, !target.at().empty()};
    if (std::ranges::count(ways, true) != 1) {
      return InvalidField(slot.path, "give one of `name`, `id` and `at`");
    }
  }
  RETURN_IF_ERROR(RunPicks(slots, revisions, key));
  ASSIGN_OR_RETURN(const modeling::Catalog part, revisions.CatalogOf(key));
  for (const Slot& slot : slots) RETURN_IF_ERROR(Bind(slot, part));
  return absl::OkStatus();
}

}  // namespace toponym::server
