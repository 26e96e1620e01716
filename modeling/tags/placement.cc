#include "modeling/tags/placement.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>

#include "modeling/api_types.h"
#include "modeling/snapshot.h"
#include "modeling/tags/checks.h"
#include "modeling/tags/conflict.h"
#include "modeling/tags/provenance.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using v1::Placement;
using v1::Resolution;
using v1::Tag;

// So that the work and the answer stay in proportion, however many tags meet on one entity.
constexpr int kMostConflicts = 10;

void AddReason(Placement& placement, const std::string& reason) {
  absl::StrAppend(placement.mutable_reason(), placement.reason().empty() ? "" : "; ", reason);
}

void AskForReview(Placement& placement, const std::string& reason) {
  placement.set_needs_review(true);
  AddReason(placement, reason);
}

void Worsen(Placement& placement, Placement::State state) {
  placement.set_state(std::max(placement.state(), state));
}

void AddOnce(const v1::Entity& entity, PlacedEntities& entities) {
  if (std::ranges::count(entities, entity.id(), &v1::Entity::id) == 0) *entities.Add() = entity;
}

// Tags that were put on one name together are meant together, and so are loads. But one from a
// later revision, such as a new file's tolerance, may be meant in place of the other.
bool MaySupersede(const Tag& a, const Tag& b) {
  return a.revision() != b.revision() && !a.has_boundary_condition() &&
         KindOf(a) != Tag::ATTRIBUTES &&
         std::ranges::is_permutation(a.targets(), b.targets(), {}, &Tag::Target::name,
                                     &Tag::Target::name);
}

class Placer {
 public:
  explicit Placer(const Catalog& part) : part_(part) {}

  void Place(Tag& tag) {
    tag.clear_placement();
    Placement& placement = *tag.mutable_placement();
    placement.set_state(Placement::ATTACHED);
    for (const Tag::Target& target : tag.targets()) {
      for (const v1::Entity& entity : Follow(AnswerFor(target.name()), tag)) {
        AddOnce(entity, *placement.mutable_entities());
        tenants_[entity.id()][target.name()].push_back(&tag);
      }
    }
    for (const Tag::Target& origin : tag.origins()) {
      for (const v1::Entity& entity : Follow(AnswerFor(origin.name()), tag)) {
        AddOnce(entity, *placement.mutable_origins());
      }
    }
  }

  void FlagConflicts() {
    for (const auto& [entity, groups] : tenants_) {
      for (const auto& [name, tags] : groups) {
        for (const auto& [other_name, others] : groups) {
          for (Tag* tag : tags) FlagConflicts(*tag, others, name == other_name);
        }
      }
    }
  }

 private:
  struct Answer {
    Resolution resolution;
    // Those of its entities that reach beyond what was named.
    std::set<int> merged;
  };

  const Answer& AnswerFor(const std::string& name) {
    const auto [entry, is_new] = answers_.try_emplace(name);
    Answer& answer = entry->second;
    if (!is_new) return answer;
    answer.resolution = part_.Resolve(name);
    const Resolution::Status status = answer.resolution.status();
    if (status == Resolution::MERGED) answer.merged = {answer.resolution.entities(0).id()};
    if (status == Resolution::SPLIT) answer.merged = MergedPieces(name);
    return answer;
  }

  // SPLIT does not say whether a piece has also merged with something else.
  std::set<int> MergedPieces(const std::string& text) const {
    const absl::StatusOr<naming::Name> name = naming::ParseName(text);
    if (part_.part() == nullptr || !name.ok()) return {};
    const auto shortlist = StandardPipeline().Weigh(part_.part()->complex, *name);
    if (!shortlist.ok()) return {};
    std::set<int> merged;
    for (const naming::Candidate& piece : shortlist->candidates) {
      if (piece.merged) merged.insert(ToApi(piece.entity));
    }
    return merged;
  }

  // The entities that take the tag from this name. Notes in its placement how the name fared.
  static std::vector<v1::Entity> Follow(const Answer& answer, Tag& tag) {
    const Resolution& resolution = answer.resolution;
    std::vector<v1::Entity> heirs(resolution.entities().begin(), resolution.entities().end());
    if (resolution.status() == Resolution::FOUND) return heirs;
    Placement& placement = *tag.mutable_placement();
    const bool has_several = tag.targets_size() + tag.origins_size() > 1;
    AddReason(placement, (has_several ? resolution.name() + ": " : "") + resolution.message());
    if (resolution.status() != Resolution::SPLIT && resolution.status() != Resolution::MERGED) {
      for (const v1::Entity& one : heirs) AddOnce(one, *placement.mutable_candidates());
      const bool is_ambiguous = resolution.status() == Resolution::AMBIGUOUS;
      Worsen(placement, is_ambiguous ? Placement::AMBIGUOUS : Placement::LOST);
      placement.set_needs_review(true);
      return {};
    }
    if (resolution.status() == Resolution::SPLIT) ApplySplitPolicy(tag, heirs);
    const auto is_merged = [&](const v1::Entity& one) { return answer.merged.contains(one.id()); };
    if (std::ranges::none_of(heirs, is_merged)) return heirs;
    Worsen(placement, Placement::MERGED);
    if (resolution.status() == Resolution::SPLIT) AddReason(placement, "a piece is merged");
    if (MergePolicyOf(tag) == Tag::REVIEW_MERGE) AskForReview(placement, "a merge needs review");
    return heirs;
  }

  static void ApplySplitPolicy(Tag& tag, std::vector<v1::Entity>& pieces) {
    Placement& placement = *tag.mutable_placement();
    Worsen(placement, Placement::SPLIT);
    if (SplitPolicyOf(tag) == Tag::REVIEW_SPLIT) AskForReview(placement, "a split needs review");
    if (SplitPolicyOf(tag) != Tag::FIRST_PIECE) return;
    pieces.resize(1);
    AddReason(placement, "only the first piece keeps the tag");
  }

  static void FlagConflicts(Tag& tag, const std::vector<Tag*>& others, bool share_name) {
    Placement& placement = *tag.mutable_placement();
    for (const Tag* other : others) {
      if (placement.conflicts_size() == kMostConflicts) return;
      if (other == &tag || (share_name && !MaySupersede(tag, *other)) ||
          !AreInConflict(tag, *other) ||
          std::ranges::count(placement.conflicts(), other->id()) > 0) {
        continue;
      }
      placement.add_conflicts(other->id());
      AskForReview(placement, absl::StrCat("it conflicts with ", Label(*other), ", ",
                                           json::Shorten(Summary(*other))));
    }
  }

  const Catalog& part_;
  std::map<std::string, Answer> answers_;
  // The tags on each entity, by the name that leads there. Two names do so after a merge.
  std::map<int, std::map<std::string, std::vector<Tag*>>> tenants_;
};

void ShareForce(Placement& placement) {
  const auto weight = [](const v1::Entity& entity) {
    return entity.kind() == v1::Entity::VERTEX ? 1 : entity.measure();
  };
  double total = 0;
  for (const v1::Entity& entity : placement.entities()) total += weight(entity);
  for (const v1::Entity& one : placement.entities()) placement.add_shares(weight(one) / total);
}

void FlagUnsoundDatums(Tags& tags) {
  std::map<std::string, bool> in_doubt;
  for (const Tag& tag : tags) in_doubt[DatumLabelOf(tag)] |= tag.placement().needs_review();
  for (Tag& tag : tags) {
    for (const std::string& label : CitedDatums(tag)) {
      const auto datum = in_doubt.find(label);
      if (datum != in_doubt.end() && !datum->second) continue;
      AskForReview(*tag.mutable_placement(),
                   absl::StrCat("its datum ", json::Excerpt(label),
                                datum == in_doubt.end() ? " is not defined" : " needs review"));
    }
  }
}

}  // namespace

void PlaceTags(const Catalog& part, Tags& tags) {
  Placer placer(part);
  for (Tag& tag : tags) {
    tag.set_summary(Summary(tag));
    placer.Place(tag);
    if (const std::string misfit = Misfit(tag); !misfit.empty()) {
      AskForReview(*tag.mutable_placement(), misfit);
    }
    const std::string objection = part.part() ? Objection(tag, part.part()->file_tags) : "";
    if (!objection.empty()) AskForReview(*tag.mutable_placement(), objection);
    if (tag.boundary_condition().type() == v1::BoundaryCondition::FORCE) {
      ShareForce(*tag.mutable_placement());
    }
  }
  placer.FlagConflicts();
  FlagUnsoundDatums(tags);
}

}  // namespace toponym::modeling
