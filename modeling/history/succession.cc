#include "modeling/history/succession.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>
#include <utility>

#include "naming/ranges.h"
#include "naming/resolver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Complex;
using naming::EntityId;
using naming::Kind;

// In millimetres. The kernel approximates the curves in which curved faces meet.
constexpr double kOnEntity = 1e-4;

// What a feature did not touch is measured again to the last bit. The rest takes the slow way.
auto Fingerprint(const Complex& complex, EntityId id) {
  const naming::Entity& entity = complex[id];
  std::vector<std::string_view> keys;
  if (entity.kind == Kind::kFace) keys.emplace_back(complex[entity.carriers.front()].key);
  for (const naming::Use& use : entity.uses) keys.emplace_back(complex[use.carriers.front()].key);
  std::ranges::sort(keys);
  return std::tuple(entity.kind, entity.measure, entity.centroid.x, entity.centroid.y,
                    entity.centroid.z, std::move(keys));
}

// Which entities of one survey lie under a point of each of another's. Asks the kernel only once.
class Underlay {
 public:
  Underlay(const kernel::Survey& below, const Complex& above) : below_(below), above_(above) {}

  absl::StatusOr<bool> IsUnder(EntityId lower, EntityId upper) {
    const auto [known, is_new] = under_.try_emplace(upper);
    if (is_new) {
      ASSIGN_OR_RETURN(known->second,
                       below_.Nearest(above_[upper].kind, above_[upper].point, kOnEntity));
    }
    return std::ranges::count(known->second, lower, &kernel::Nearby::entity) > 0;
  }

 private:
  const kernel::Survey& below_;
  const Complex& above_;
  std::map<EntityId, std::vector<kernel::Nearby>> under_;
};

class Linker {
 public:
  Linker(const kernel::Survey& before, const kernel::Survey& after, const naming::Lineage& lineage,
         const naming::Pipeline& pipeline)
      : before_(before.complex()),
        after_(after.complex()),
        pipeline_(pipeline),
        resolver_(pipeline, after_, lineage),
        earlier_(before, after_),
        later_(after, before_),
        untouched_(after_.size()) {
    links_.successors.resize(before_.size());
    links_.predecessors.resize(after_.size());
  }

  absl::StatusOr<Succession> Run() && {
    const std::map<EntityId, naming::Name> touched = LinkUntouched();
    for (const auto& [old, name] : touched) RETURN_IF_ERROR(LinkOverlapping(old, name));
    const Succession certain = links_;
    for (const auto& [old, name] : touched) LinkByName(old, name, certain);
    LinkSolids();
    for (std::vector<EntityId>& ids : links_.successors) naming::SortUnique(ids);
    for (std::vector<EntityId>& ids : links_.predecessors) naming::SortUnique(ids);
    return std::move(links_);
  }

 private:
  void Link(EntityId old, EntityId next) {
    naming::AddOnce(links_.successors[Index(old)], next);
    naming::AddOnce(links_.predecessors[Index(next)], old);
  }

  // Gives the names of the other faces, edges and vertices.
  std::map<EntityId, naming::Name> LinkUntouched() {
    std::map<decltype(Fingerprint(after_, {})), EntityId> by_fingerprint;
    for (int i = 0; i < after_.size(); ++i) {
      by_fingerprint.emplace(Fingerprint(after_, EntityId{i}), EntityId{i});
    }
    std::map<EntityId, naming::Name> touched;
    for (int i = 0; i < before_.size(); ++i) {
      const EntityId old{i};
      if (before_[old].kind == Kind::kSolid) continue;
      if (const auto same = by_fingerprint.extract(Fingerprint(before_, old))) {
        Link(old, same.mapped());
        untouched_[Index(same.mapped())] = true;
      } else {
        touched.emplace(old, pipeline_.NameOf(before_, old));
      }
    }
    return touched;
  }

  absl::Status LinkOverlapping(EntityId old, const naming::Name& name) {
    for (const EntityId next : resolver_.Resolve(naming::Name{name.kind, name.sides}).entities) {
      if (untouched_[Index(next)]) continue;
      ASSIGN_OR_RETURN(bool overlap, earlier_.IsUnder(old, next));
      if (!overlap) {
        ASSIGN_OR_RETURN(overlap, later_.IsUnder(next, old));
      }
      if (overlap) Link(old, next);
    }
    return absl::OkStatus();
  }

  void LinkByName(EntityId old, const naming::Name& name, const Succession& certain) {
    const naming::Resolution resolution = resolver_.Resolve(name);
    if (resolution.status == naming::Resolution::Status::kAmbiguous) return;
    for (const EntityId next : resolution.entities) {
      if (certain.predecessors[Index(next)].empty()) Link(old, next);
    }
  }

  // A solid goes on in every solid that has one of its faces.
  void LinkSolids() {
    std::map<EntityId, EntityId> solid_of;
    for (int i = 0; i < after_.size() && after_[EntityId{i}].kind == Kind::kSolid; ++i) {
      for (const naming::Use& use : after_[EntityId{i}].uses) solid_of[use.face] = EntityId{i};
    }
    for (int i = 0; i < before_.size() && before_[EntityId{i}].kind == Kind::kSolid; ++i) {
      for (const naming::Use& use : before_[EntityId{i}].uses) {
        for (const EntityId face : links_.successors[Index(use.face)]) {
          if (const auto solid = solid_of.find(face); solid != solid_of.end()) {
            Link(EntityId{i}, solid->second);
          }
        }
      }
    }
  }

  const Complex& before_;
  const Complex& after_;
  const naming::Pipeline& pipeline_;
  const naming::Resolver resolver_;
  Underlay earlier_, later_;
  // By entity after the feature.
  std::vector<bool> untouched_;
  Succession links_;
};

}  // namespace

absl::StatusOr<Succession> FindSuccession(const kernel::Survey& before, const kernel::Survey& after,
                                          const naming::Lineage& lineage,
                                          const naming::Pipeline& pipeline) {
  return Linker(before, after, lineage, pipeline).Run();
}

}  // namespace toponym::modeling
