#include "naming/ingredients/carrier_identities.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include <absl/container/inlined_vector.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/abridgement.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

using Carriers = std::vector<CarrierId>;

// Past this many, an edge lists only the carriers that reach it, and the face's earliest.
constexpr size_t kMostCarriersListed = 4;

bool HasFeature(const Complex& complex, const Use& use, int rank) {
  return std::ranges::any_of(use.carriers, [&](CarrierId id) { return complex[id].rank == rank; });
}

// The carriers of `use` whose feature has a carrier on every face round the entity.
Carriers ProtoCarriers(const Complex& complex, const Entity& entity, const Use& use) {
  Carriers carriers = use.carriers;
  std::erase_if(carriers, [&](CarrierId id) {
    return !std::ranges::all_of(
        entity.uses, [&](const Use& any) { return HasFeature(complex, any, complex[id].rank); });
  });
  return carriers;
}

Carriers CollisionCarriers(const Complex& complex, const Use& use) {
  Carriers carriers = complex[use.face].carriers;
  if (carriers.size() <= kMostCarriersListed) return carriers;
  const auto is_far = [&](CarrierId id) { return !Contains(use.carriers, id); };
  carriers.erase(std::remove_if(carriers.begin() + 1, carriers.end(), is_far), carriers.end());
  return carriers;
}

// A vertex can lie on four blends, which in full would say the same faces over and over.
Side Keys(const Complex& complex, std::span<const CarrierId> carriers, Kind of) {
  Side side;
  for (CarrierId id : carriers) {
    const bool abridge = of == Kind::kVertex && !complex[id].replaces.empty();
    side.push_back(abridge ? Abridged(complex[id].key) : complex[id].key);
  }
  return side;
}

std::vector<EntityId> EntitiesOn(const Complex& complex, const Carriers& side, Kind kind) {
  std::vector<EntityId> entities;
  for (CarrierId id : side) {
    const std::span<const EntityId> on = complex.On(id, kind);
    entities.insert(entities.end(), on.begin(), on.end());
  }
  SortUnique(entities);
  return entities;
}

bool AllAmong(const Carriers& some, const Carriers& all) {
  return std::ranges::all_of(some, [&](CarrierId id) { return Contains(all, id); });
}

// Where on a merged face a side of one carrier can be.
enum class Reach : std::uint8_t { kFootprint, kWholeFace };

// Pairs the sides of a name with the faces round one entity, as many as possible. Two faces can
// share a carrier, so this is a bipartite matching.
class Pairing {
 public:
  Pairing(const Complex& complex, const std::vector<Carriers>& sides, const Entity& entity,
          Reach reach = Reach::kFootprint)
      : complex_(complex),
        sides_(sides),
        entity_(entity),
        reach_(reach),
        side_of_use_(entity.uses.size(), -1) {
    for (int side = 0; side < std::ssize(sides); ++side) {
      tried_.assign(entity.uses.size(), false);
      size_ += Place(side) ? 1 : 0;
    }
  }

  size_t size() const { return size_; }

  std::vector<const Use*> Uses() const {
    std::vector<const Use*> uses(sides_.size());
    for (size_t i = 0; i < side_of_use_.size(); ++i) {
      if (side_of_use_[i] >= 0) uses[side_of_use_[i]] = &entity_.uses[i];
    }
    return uses;
  }

 private:
  // While a face that was named as merged stays so, the entity may be anywhere on it.
  bool Fits(const Carriers& side, const Use& use) const {
    return Intersect(side, use.carriers) ||
           ((side.size() > 1 || (side.size() == 1 && reach_ == Reach::kWholeFace)) &&
            AllAmong(side, complex_[use.face].carriers));
  }

  bool Place(int side) {
    for (size_t i = 0; i < entity_.uses.size(); ++i) {
      if (tried_[i] || !Fits(sides_[side], entity_.uses[i])) continue;
      tried_[i] = true;
      if (side_of_use_[i] < 0 || Place(side_of_use_[i])) {
        side_of_use_[i] = side;
        return true;
      }
    }
    return false;
  }

  const Complex& complex_;
  const std::vector<Carriers>& sides_;
  const Entity& entity_;
  Reach reach_;
  absl::InlinedVector<int, 4> side_of_use_;
  absl::InlinedVector<bool, 4> tried_;
  size_t size_ = 0;
};

// Whether an edge now also runs along a carrier that its name does not know.
bool RunsFurther(const Complex& complex, const Shortlist& shortlist, const Candidate& candidate) {
  const Entity& edge = complex[candidate.entity];
  const auto is_plain = [&](const Use& use) { return complex[use.face].carriers.size() == 1; };
  if (std::ranges::all_of(edge.uses, is_plain)) return false;
  const std::vector<Carriers> named = NamingCarriers(complex, edge);
  for (size_t side = 0; side < candidate.uses.size(); ++side) {
    const Use* use = candidate.uses[side];
    if (use == nullptr) continue;
    for (CarrierId id : named[use - edge.uses.data()]) {
      if (Contains(use->carriers, id) && !Contains(shortlist.sides[side], id)) return true;
    }
  }
  return false;
}

void ListBearers(const Complex& complex, Shortlist& shortlist) {
  const Carriers& side = shortlist.sides.front();
  for (EntityId id : EntitiesOn(complex, side, shortlist.kind)) {
    const Carriers& own = complex[id].carriers;
    const bool merged =
        shortlist.kind == Kind::kSolid ? !Contains(side, own.front()) : !AllAmong(own, side);
    shortlist.candidates.push_back({.entity = id, .merged = merged});
  }
}

// Far cheaper than a pairing, since it touches only the indexes.
bool IsOnAll(const Complex& complex, const Shortlist& shortlist, EntityId entity) {
  const auto bears_it = [&](CarrierId id) {
    return std::ranges::binary_search(complex.On(id, shortlist.kind), entity);
  };
  return std::ranges::all_of(
      shortlist.sides, [&](const Carriers& side) { return std::ranges::any_of(side, bears_it); });
}

// The entities that have a face for every side.
void ListMeetings(const Complex& complex, Reach reach, Shortlist& shortlist) {
  const auto load = [&](const Carriers& side) {
    size_t count = 0;
    for (CarrierId id : side) count += complex.On(id, shortlist.kind).size();
    return count;
  };
  const Carriers& rarest = *std::ranges::min_element(shortlist.sides, {}, load);
  for (EntityId id : EntitiesOn(complex, rarest, shortlist.kind)) {
    if (!IsOnAll(complex, shortlist, id)) continue;
    const Pairing pairing(complex, shortlist.sides, complex[id], reach);
    if (pairing.size() < shortlist.sides.size()) continue;
    shortlist.candidates.push_back({id, pairing.Uses(), pairing.size() < complex[id].uses.size()});
  }
  // Two vertices with different faces are different vertices.
  if (shortlist.kind == Kind::kVertex &&
      !std::ranges::all_of(shortlist.candidates, &Candidate::merged)) {
    std::erase_if(shortlist.candidates, [](const Candidate& one) { return one.merged; });
  }
}

// A feature that collides with an earlier face can slide onto one that is flush with it. Its own
// faces must still reach the entity, and those that it meets must be another's.
void ListSlidMeetings(const Complex& complex, Shortlist& shortlist) {
  const std::vector<Carriers>& sides = shortlist.sides;
  if (std::ranges::any_of(sides, [](const Carriers& side) { return side.empty(); })) return;
  const auto rank_of = [&](const Carriers& side) { return complex[side.front()].rank; };
  const int latest = rank_of(std::ranges::max(sides, {}, rank_of));
  ListMeetings(complex, Reach::kWholeFace, shortlist);
  std::erase_if(shortlist.candidates, [&](const Candidate& candidate) {
    for (size_t i = 0; i < sides.size(); ++i) {
      const Use& use = *candidate.uses[i];
      if (Intersect(sides[i], use.carriers)) continue;
      if (rank_of(sides[i]) == latest || HasFeature(complex, use, latest)) return true;
    }
    return false;
  });
}

// More faces than usual meet only by coincidence, as at a pyramid's tip. These are the entities
// into which such a meeting breaks up.
void ListFragments(const Complex& complex, Shortlist& shortlist) {
  const size_t usual = shortlist.kind == Kind::kVertex ? 3 : 2;
  if (shortlist.sides.size() <= usual) return;
  Carriers all;
  for (const Carriers& side : shortlist.sides) all.insert(all.end(), side.begin(), side.end());
  for (EntityId id : EntitiesOn(complex, all, shortlist.kind)) {
    const Pairing pairing(complex, shortlist.sides, complex[id]);
    if (pairing.size() >= usual && pairing.size() == complex[id].uses.size()) {
      shortlist.candidates.push_back({id, pairing.Uses()});
    }
  }
}

// The key's own spelling is kept, since unescaped it need not be valid text.
std::string KeyInWords(const std::string& key) {
  const std::string feature = key.substr(0, key.find('.')), role = RoleOf(key);
  const size_t open = key.find('(');
  if (open == std::string::npos) return absl::StrCat("the ", role, " of ", feature);
  const std::string detail = key.substr(open + 1, key.size() - open - 2);
  if (role == "side")
    return absl::StrCat("the face that ", feature, " sweeps from the curve ", detail);
  if (role == "blend" || role == "corner") {
    return absl::StrCat("the face that ", feature, " puts in place of the ",
                        role == "blend" ? "edge " : "vertex ", detail);
  }
  return absl::StrCat("the ", role, " ", detail, " of ", feature);
}

}  // namespace

std::vector<Carriers> NamingCarriers(const Complex& complex, const Entity& entity) {
  std::vector<Carriers> sides;
  for (const Use& use : entity.uses) {
    Carriers proto = ProtoCarriers(complex, entity, use);
    sides.push_back(proto.empty() ? CollisionCarriers(complex, use) : std::move(proto));
  }
  return sides;
}

Carriers FindAll(const Complex& complex, const Side& side) {
  Carriers carriers;
  for (const std::string& key : side) {
    for (CarrierId id : complex.Find(key)) AddOnce(carriers, id);
  }
  return carriers;
}

std::vector<const Use*> UsesBySide(const Complex& complex, const std::vector<Carriers>& sides,
                                   const Entity& entity) {
  const Pairing pairing(complex, sides, entity);
  return pairing.size() == sides.size() ? pairing.Uses() : std::vector<const Use*>();
}

void CarrierIdentities::Describe(const Complex& complex, EntityId entity, const Shortlist&,
                                 Name& name) const {
  const Entity& subject = complex[entity];
  if (subject.kind == Kind::kSolid) {
    name.sides = {{complex[subject.carriers.front()].key}};
  } else if (subject.kind == Kind::kFace) {
    name.sides = {Keys(complex, subject.carriers, subject.kind)};
  } else {
    for (const Carriers& side : NamingCarriers(complex, subject)) {
      name.sides.push_back(Keys(complex, side, subject.kind));
    }
    std::ranges::sort(name.sides);
  }
}

absl::Status CarrierIdentities::Judge(const Complex& complex, const Name& name,
                                      std::span<const Clause>, Shortlist& shortlist) const {
  shortlist.sides.reserve(name.sides.size());
  for (const Side& side : name.sides) shortlist.sides.push_back(FindAll(complex, side));
  if (shortlist.kind >= Kind::kFace) {
    ListBearers(complex, shortlist);
    return absl::OkStatus();
  }
  ListMeetings(complex, Reach::kFootprint, shortlist);
  if (shortlist.candidates.empty()) ListFragments(complex, shortlist);
  if (shortlist.candidates.empty()) ListSlidMeetings(complex, shortlist);
  if (shortlist.kind != Kind::kEdge) return absl::OkStatus();
  for (Candidate& edge : shortlist.candidates) edge.merged |= RunsFurther(complex, shortlist, edge);
  return absl::OkStatus();
}

std::string CarrierIdentities::Explain(const Name& name, const Clause&) const {
  std::vector<std::string> faces;
  for (const Side& side : name.sides)
    faces.push_back(
        absl::StrJoin(side, " merged with ",
                      [](std::string* out, const std::string& key) { *out += KeyInWords(key); }));
  if (name.kind >= Kind::kFace) return "it is " + faces.front() + ", or a piece of that";
  return "it lies where these meet: " + absl::StrJoin(faces, "; ");
}

}  // namespace toponym::naming
