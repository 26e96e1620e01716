#include "modeling/arrangement/labels.h"

#include <algorithm>
#include <optional>

#include "modeling/arrangement/numbers.h"
#include "modeling/arrangement/transcript.h"
#include "modeling/errors.h"
#include "naming/generic/syntax.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::generic::Entity;
using Selector = v1::Arrangement::Selector;

class Labeller {
 public:
  Labeller(const kernel::Decomposition& decomposition, const Figures& figures,
           const Parameters& parameters, v1::Revision& revision)
      : decomposition_(decomposition),
        figures_(figures),
        parameters_(parameters),
        revision_(revision),
        entities_(decomposition.entities()),
        count_(static_cast<int>(entities_.size())) {}

  std::vector<Entity> Run() {
    const v1::Arrangement& arrangement = revision_.document().arrangement();
    const std::vector<bool> active = Union(arrangement.active(), "arrangement.active"),
                            passive = Union(arrangement.passive(), "arrangement.passive"),
                            essential = Union(arrangement.essential(), "arrangement.essential");
    for (int i = 0; i < count_; ++i) {
      entities_[i].active = (arrangement.active().empty() || active[i]) && !passive[i];
      entities_[i].essential = entities_[i].active || essential[i];
    }
    for (const v1::Arrangement::Carrier& carrier : arrangement.carriers()) {
      if (carrier.separates() && figures_.contains(carrier.id()))
        Separate(figures_.at(carrier.id()));
    }
    const v1::Naming& naming = revision_.document().naming();
    ApplyEach(naming.separators(), "naming.separators", [&](auto& one) { return Separate(one); });
    ApplyEach(naming.attributes(), "naming.attributes", [&](auto& one) { return Attach(one); });
    return std::move(entities_);
  }

 private:
  template <typename Items, typename Apply>
  void ApplyEach(const Items& items, const char* path, const Apply& apply) {
    for (int i = 0; i < items.size(); ++i) {
      const absl::Status status = apply(items[i]);
      if (status.ok()) continue;
      revision_.add_warnings(absl::StrCat("document.", path, "[", i, "]: ", status.message()));
    }
  }

  std::vector<bool> Union(const google::protobuf::RepeatedPtrField<Selector>& selectors,
                          const char* path) {
    std::vector<bool> selected(count_);
    ApplyEach(selectors, path, [&](const Selector& selector) -> absl::Status {
      ASSIGN_OR_RETURN(std::vector<bool> own, Select(selector));
      if (!naming::Contains(own, true)) return Failure("it selects nothing");
      // What bounds an entity comes after it, so one pass reaches all.
      for (int i = 0; i < count_; ++i) {
        if (!own[i]) continue;
        selected[i] = true;
        if (selector.open()) continue;
        for (const auto& bound : entities_[i].boundary) own[bound.entity] = true;
      }
      return absl::OkStatus();
    });
    return selected;
  }

  absl::StatusOr<std::vector<bool>> Select(const Selector& selector) const {
    std::vector<bool> fits(count_, true);
    const auto keep = [&](const auto& test) {
      for (int i = 0; i < count_; ++i) fits[i] = fits[i] && test(i);
    };
    for (const int side : {-1, 1}) {
      for (const std::string& id : side < 0 ? selector.inside() : selector.outside()) {
        if (!figures_.contains(id)) return Failure(naming::Quote(id), " has failed");
        keep([&](int i) { return decomposition_.SideOfCarrier(i, figures_.at(id)) == side; });
      }
    }
    for (const std::string& id : selector.on()) {
      keep([&](int i) { return naming::Contains(entities_[i].carriers, id); });
    }
    if (selector.kind() != v1::Entity::KIND_UNSPECIFIED) {
      keep([&](int i) { return entities_[i].dimension == DimensionOf(selector.kind()); });
    }
    if (!selector.at().empty()) {
      ASSIGN_OR_RETURN(const naming::Vec3 point, PointOf(selector.at(), parameters_));
      ASSIGN_OR_RETURN(const std::optional<int> holder, decomposition_.Holder(point));
      keep([&](int i) { return i == holder; });
    }
    return fits;
  }

  void Separate(const kernel::Figure& figure) {
    for (int i = 0; i < count_; ++i) {
      if (const int side = decomposition_.SideOfCarrier(i, figure)) {
        entities_[i].sides[figure.id] = side;
      }
    }
  }

  absl::Status Separate(const v1::Naming::Separator& separator) {
    ASSIGN_OR_RETURN(const kernel::Axis normal, NormalOf(separator.plane(), parameters_));
    for (int i = 0; i < count_; ++i) {
      ASSIGN_OR_RETURN(const int side, decomposition_.SideOfPlane(i, normal));
      if (side != 0) entities_[i].sides[separator.id()] = side;
    }
    return absl::OkStatus();
  }

  absl::Status Attach(const v1::Naming::Attribute& attribute) {
    const int dimension = DimensionOf(attribute.kind());
    ASSIGN_OR_RETURN(const naming::Vec3 point, PointOf(attribute.at(), parameters_));
    ASSIGN_OR_RETURN(const auto near, decomposition_.Within(dimension, point, kStandardPickReach));
    const std::vector<int> nearest = Nearest(near);
    if (nearest.size() != 1) {
      return Failure(nearest.empty() ? "no " : "more than one ",
                     naming::generic::KindWord(dimension), " is at its point");
    }
    entities_[nearest.front()].attributes[attribute.name()] = attribute.value();
    return absl::OkStatus();
  }

  const kernel::Decomposition& decomposition_;
  const Figures& figures_;
  const Parameters& parameters_;
  v1::Revision& revision_;
  std::vector<Entity> entities_;
  int count_;
};

}  // namespace

std::vector<Entity> Labelled(const kernel::Decomposition& decomposition, const Figures& figures,
                             const Parameters& parameters, v1::Revision& revision) {
  return Labeller(decomposition, figures, parameters, revision).Run();
}

std::vector<int> Nearest(const std::vector<kernel::Decomposition::Near>& near) {
  constexpr double kTie = 1e-7;
  std::vector<int> nearest;
  for (const auto [entity, distance] : near) {
    if (distance <= near.front().distance + kTie) nearest.push_back(entity);
  }
  return nearest;
}

}  // namespace toponym::modeling
