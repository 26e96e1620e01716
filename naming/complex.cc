#include "naming/complex.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/abridgement.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

// Finds what would make the rest of the library read out of bounds.
class Checker {
 public:
  Checker(std::span<const Carrier> carriers, std::span<const Entity> entities)
      : carriers_(carriers), entities_(entities) {}

  // Null if there is none.
  const char* Fault(const Entity& entity) const {
    if (entity.kind > Kind::kSolid) return "has no kind";
    if (entity.kind >= Kind::kFace && !AreCarriers(entity.carriers)) return "has no carrier";
    for (const Use& use : entity.uses) {
      if (!Is(use.face, Kind::kFace)) return "is used by something that is no face";
      if (!AreCarriers(use.carriers)) return "has a use with no carrier";
      if (use.normals.size() != entity.samples.size()) return "lacks a normal for each sample";
    }
    if (entity.kind != Kind::kEdge) return nullptr;
    if (entity.uses.empty()) return "is an edge with no face";
    if (entity.samples.size() < 2) return "is an edge with fewer than two samples";
    const auto is_vertex = [&](EntityId id) { return Is(id, Kind::kVertex); };
    return !entity.ends || std::ranges::all_of(*entity.ends, is_vertex) ? nullptr
                                                                        : "ends at no vertex";
  }

 private:
  bool Is(EntityId id, Kind kind) const {
    return Index(id) >= 0 && Index(id) < std::ssize(entities_) && entities_[Index(id)].kind == kind;
  }

  bool AreCarriers(std::span<const CarrierId> ids) const {
    return !ids.empty() && std::ranges::all_of(ids, [&](CarrierId id) {
      return Index(id) >= 0 && Index(id) < std::ssize(carriers_);
    });
  }

  std::span<const Carrier> carriers_;
  std::span<const Entity> entities_;
};

void AddUse(Entity& vertex, const Use& of_edge) {
  auto use = std::ranges::find(vertex.uses, of_edge.face, &Use::face);
  if (use == vertex.uses.end()) use = vertex.uses.insert(use, Use{.face = of_edge.face});
  for (CarrierId carrier : of_edge.carriers) AddOnce(use->carriers, carrier);
}

}  // namespace

const Use* Entity::UseBy(EntityId face) const {
  const auto use = std::ranges::find(uses, face, &Use::face);
  return use == uses.end() ? nullptr : &*use;
}

absl::StatusOr<Complex> Complex::Create(std::vector<Carrier> carriers,
                                        std::vector<Entity> entities) {
  Complex complex;
  complex.carriers_ = std::move(carriers);
  complex.entities_ = std::move(entities);
  const Checker checker(complex.carriers_, complex.entities_);
  for (int i = 0; i < complex.size(); ++i) {
    Entity& entity = complex.entities_[i];
    entity.edges.clear();
    if (entity.kind == Kind::kVertex) entity.uses.clear();
    if (const char* fault = checker.Fault(entity)) {
      return absl::InvalidArgumentError(absl::StrCat("entity ", i, " ", fault));
    }
  }
  for (int i = 0; i < complex.size(); ++i) {
    if (complex.entities_[i].kind == Kind::kEdge) complex.Link(EntityId{i});
  }
  for (Entity& entity : complex.entities_) {
    if (entity.kind == Kind::kVertex && entity.edges.empty()) {
      return absl::InvalidArgumentError("a vertex is the end of no edge");
    }
    complex.SortCarriers(entity.carriers);
    for (Use& use : entity.uses) complex.SortCarriers(use.carriers);
    std::ranges::stable_sort(entity.uses, {}, &Use::face);
  }
  complex.BuildIndexes();
  return complex;
}

std::span<const CarrierId> Complex::Find(const std::string& key) const {
  const auto found = by_key_.find(key);
  if (found == by_key_.end()) return {};
  return found->second;
}

bool Complex::Earlier(CarrierId a, CarrierId b) const {
  return std::tie((*this)[a].rank, (*this)[a].key) < std::tie((*this)[b].rank, (*this)[b].key);
}

void Complex::Link(EntityId edge) {
  const auto attach = [&](EntityId to) -> Entity& {
    Entity& entity = entities_[Index(to)];
    if (entity.edges.empty() || entity.edges.back() != edge) entity.edges.push_back(edge);
    return entity;
  };
  const Entity& entity = (*this)[edge];
  for (const Use& use : entity.uses) {
    attach(use.face);
    if (!entity.ends) continue;
    for (EntityId end : *entity.ends) AddUse(attach(end), use);
  }
}

void Complex::SortCarriers(std::vector<CarrierId>& carriers) const {
  std::ranges::sort(carriers, [&](CarrierId a, CarrierId b) { return Earlier(a, b); });
  carriers.erase(std::unique(carriers.begin(), carriers.end()), carriers.end());
}

void Complex::BuildIndexes() {
  const int count = static_cast<int>(carriers_.size());
  for (int i = 0; i < count; ++i) by_key_[carriers_[i].key].push_back(CarrierId{i});
  for (int i = 0; i < count; ++i) {
    for (const std::string& alias : carriers_[i].aliases) AddOnce(by_key_[alias], CarrierId{i});
    if (carriers_[i].replaces.empty()) continue;
    AddOnce(by_key_[Abridged(carriers_[i].key)], CarrierId{i});
    for (const std::string& alias : carriers_[i].aliases)
      AddOnce(by_key_[Abridged(alias)], CarrierId{i});
  }

  on_carrier_.resize(count);
  for (int i = 0; i < size(); ++i) {
    const Entity& entity = entities_[i];
    const auto enter = [&](const Entity& bearer) {
      for (CarrierId carrier : bearer.carriers) {
        std::vector<EntityId>& on = on_carrier_[Index(carrier)][static_cast<int>(entity.kind)];
        if (on.empty() || on.back() != EntityId{i}) on.push_back(EntityId{i});
      }
    };
    enter(entity);
    if (entity.kind == Kind::kSolid) continue;
    for (const Use& use : entity.uses) enter((*this)[use.face]);
  }
}

}  // namespace toponym::naming
