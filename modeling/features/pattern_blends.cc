#include "modeling/features/pattern_blends.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "kernel_adapter/copy.h"
#include "modeling/errors.h"
#include "naming/blend_carriers.h"
#include "naming/counterparts.h"
#include "naming/orientation.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::BlendEdge;
using kernel::Placement;
using naming::Carrier;
using naming::Complex;
using naming::Entity;
using naming::EntityId;
using naming::Vec3;

// In millimetres. The kernel approximates the curves in which curved faces meet.
constexpr double kCongruent = 1e-4;

bool IsImage(const Entity& edge, const Placement& placement, const Entity& other) {
  return other.kind == edge.kind &&
         Distance(placement.Point(edge.centroid), other.centroid) <= kCongruent &&
         std::abs(edge.measure - other.measure) <= kCongruent * std::max(edge.measure, 1.0);
}

// The face at `other` that lies as `face` does at `edge`, judged where the two come nearest.
EntityId LikeFace(const Entity& edge, EntityId face, const Placement& placement,
                  const Entity& other) {
  const size_t middle = edge.samples.size() / 2;
  const Vec3 there = placement.Point(edge.samples[middle].point);
  const size_t nearest = std::ranges::min_element(other.samples, {},
                                                  [&](const naming::Sample& one) {
                                                    return Distance(one.point, there);
                                                  }) -
                         other.samples.begin();
  const auto lean = [](const Entity& of, size_t sample) {
    return of.uses[0].normals[sample] - of.uses[1].normals[sample];
  };
  const bool same_order = Dot(placement.Vector(lean(edge, middle)), lean(other, nearest)) > 0;
  return other.uses[same_order == (edge.uses[0].face == face) ? 0 : 1].face;
}

// The inner patterns act first.
naming::Correspondence CorrespondenceOf(const Step& copy, const naming::Lineage& lineage) {
  const auto image = [&](const std::string& key) {
    std::optional<std::string> last;
    std::for_each(copy.instances.rbegin(), copy.instances.rend(), [&](const auto& instance) {
      if (auto next = KeyIn(instance, last.value_or(key), lineage)) last = std::move(next);
    });
    return last;
  };
  return {image, copy.placement.Reflects()};
}

class Carriage {
 public:
  Carriage(const Original& original, const kernel::Survey& now, Workbench& bench)
      : use_(std::get<BlendUse>(original.deed)),
        author_(original.author),
        pattern_{bench.author().feature, bench.TakeRanks(1)},
        now_(now),
        bench_(bench),
        spine_(use_.edges) {
    for (const BlendEdge& listed : spine_) blended_.push_back(listed.edge);
    for (const EntityId gone : use_.before.ConsumedBy(use_.after)) {
      if (before()[gone].kind != naming::Kind::kEdge || naming::Contains(blended_, gone)) continue;
      spine_.push_back({gone});
      blended_.push_back(gone);
    }
    for (Carrier& carrier : kernel::CarriersOf(use_.after, author_.rank)) {
      originals_.emplace(carrier.key, std::move(carrier));
    }
  }

  void Add(const Step& copy) {
    const naming::Correspondence correspondence = CorrespondenceOf(copy, bench_.lineage());
    const int rank = bench_.TakeRanks(1);
    bool has_edge = false, is_sure = true;
    for (const BlendEdge& model : spine_) {
      for (const EntityId edge : Likes(model.edge, copy, correspondence, is_sure)) {
        if (after()[edge].uses.size() != 2 || IsSmooth(after()[edge])) continue;
        has_edge = true;
        if (taken_.insert(edge).second) Take(model, edge, copy, rank);
      }
    }
    for (const auto& [key, original] : originals_) {
      if (naming::RoleOf(key) != "corner") continue;
      std::vector<std::string> keys = original.replaces;
      for (std::string& one : keys) one = correspondence.image(one).value_or(one);
      std::ranges::sort(keys);
      corners_.emplace(std::move(keys), Model{&original, &copy, rank});
    }
    if (!has_edge) bare_.push_back(&copy);
    if (!is_sure) unsure_.push_back(&copy);
  }

  absl::Status Finish() {
    const std::string blend = naming::Quote(author_.feature.id);
    if (!bare_.empty()) {
      bench_.Warn(absl::StrCat(blend, " finds no edge in ", ListInstances(bare_)));
    }
    if (!unsure_.empty()) {
      bench_.Warn(absl::StrCat("an edge of ", blend, " is ambiguous in ", ListInstances(unsure_),
                               ", and every candidate is taken"));
    }
    if (edges_.empty()) return absl::OkStatus();
    const absl::StatusOr<kernel::Part> next = kernel::Blend(now_, edges_, use_.shape, pattern_);
    if (!next.ok()) return Failure("repeating ", blend, ": ", next.status().message());
    return bench_.Commit(Relabelled(*next, pattern_.rank, [&](Carrier& one) { Rename(one); }));
  }

 private:
  // What a new carrier is a copy of.
  struct Model {
    const Carrier* original;
    const Step* copy;
    int rank;
  };

  const Complex& before() const { return use_.before.complex(); }
  const Complex& after() const { return now_.complex(); }

  // The very image of the edge where there is one. An edge with no repeated face has no other like.
  std::vector<EntityId> Likes(EntityId edge, const Step& copy,
                              const naming::Correspondence& correspondence, bool& is_sure) const {
    const auto is_image = [&](EntityId id) {
      return IsImage(before()[edge], copy.placement, after()[id]);
    };
    const naming::Correspondence itself{[&](const std::string& key) {
      return correspondence.image(key) ? std::optional(key) : std::nullopt;
    }};
    const std::vector<EntityId> siblings =
        FindCounterparts(before(), edge, before(), itself).on_same_faces;
    if (siblings.empty()) {
      for (int i = 0; i < after().size(); ++i) {
        if (is_image(EntityId{i})) return {EntityId{i}};
      }
      return {};
    }
    const naming::Counterparts found = FindCounterparts(before(), edge, after(), correspondence);
    for (const std::vector<EntityId>* some : {&found.on_same_faces, &found.on_other_faces}) {
      if (const auto image = std::ranges::find_if(*some, is_image); image != some->end()) {
        return {*image};
      }
    }
    const bool is_whole =
        std::ranges::all_of(siblings, [&](EntityId id) { return naming::Contains(blended_, id); });
    const bool has_rivals = found.on_same_faces.empty() && found.on_other_faces.size() > 1;
    is_sure &= found.Best().empty() || (is_whole && !has_rivals);
    return found.Best();
  }

  void Take(const BlendEdge& model, EntityId edge, const Step& copy, int rank) {
    if (model.first_face) {
      edges_.push_back(
          {edge, LikeFace(before()[model.edge], *model.first_face, copy.placement, after()[edge])});
    } else if (!use_.shape.is_uneven()) {
      edges_.push_back({edge});
    }
    const std::vector<Carrier> old =
        naming::BlendCarriers(before(), blended_, author_.feature.id, 0).OfEdge(model.edge);
    const std::vector<Carrier> fresh =
        naming::BlendCarriers(after(), {}, pattern_.feature.id, 0).OfEdge(edge);
    // An edge between merged faces has several carriers. Those beyond the original's stay as they
    // are.
    for (size_t i = 0; i < std::min(old.size(), fresh.size()); ++i) {
      const auto original = originals_.find(old[i].key);
      if (original == originals_.end()) continue;
      blends_.emplace(fresh[i].key, Model{&original->second, &copy, rank});
    }
  }

  // A face that the original does not have keeps the name that any blend would give it.
  void Rename(Carrier& carrier) const {
    for (std::string& key : carrier.replaces) {
      const auto blend = blends_.find(key);
      if (blend == blends_.end()) continue;
      key = blend->second.copy->prefixes.front() + blend->second.original->key;
    }
    const Model* model = ModelOf(carrier);
    if (model == nullptr) return;
    NameAsCopy(*model->original, *model->copy, carrier);
    carrier.rank = model->rank;
    // The sense of a blend's sweep follows the order of its faces' keys, which differs in a copy.
    const naming::Sweep sweep = Moved(model->original->sweep, model->copy->placement);
    Vec3& direction = carrier.sweep.direction;
    if (Dot(direction, sweep.direction) < 0) direction = -direction;
  }

  const Model* ModelOf(const Carrier& carrier) const {
    if (const auto blend = blends_.find(carrier.key); blend != blends_.end()) return &blend->second;
    std::vector<std::string> keys = carrier.replaces;
    std::ranges::sort(keys);
    const auto corner = corners_.find(keys);
    return corner == corners_.end() ? nullptr : &corner->second;
  }

  const BlendUse& use_;
  const kernel::Author& author_;
  const kernel::Author pattern_;
  const kernel::Survey& now_;
  Workbench& bench_;

  // Of the original: the edges that it lists and then those that tangency carried along, and its
  // carriers by key.
  std::vector<BlendEdge> spine_;
  std::vector<EntityId> blended_;
  std::map<std::string, Carrier> originals_;

  std::vector<BlendEdge> edges_;
  std::set<EntityId> taken_;
  // By the key that the kernel's blend gives, and by the keys of the faces round the corner.
  std::map<std::string, Model> blends_;
  std::map<std::vector<std::string>, Model> corners_;
  std::vector<const Step*> bare_, unsure_;
};

}  // namespace

absl::Status RepeatBlend(std::span<const Step> copies, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Survey now, bench.Survey());
  Carriage carriage(*copies.front().original, now, bench);
  for (const Step& copy : copies) carriage.Add(copy);
  return carriage.Finish();
}

}  // namespace toponym::modeling
