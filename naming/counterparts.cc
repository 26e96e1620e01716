#include "naming/counterparts.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

using Status = Resolution::Status;

// The worst first.
enum class Fit : std::uint8_t { kNone, kOtherFaces, kSameFaces };

// Every pairing of faces is tried, so a vertex with more than this has no counterpart.
constexpr size_t kMostFaces = 7;

// One face round an entity, as it should be in the other instance.
struct Flank {
  // Carriers of the other complex: the images of those that are repeated, and the rest themselves.
  std::vector<CarrierId> images, kept;
  // The first of each sort, as they are at the entity.
  const Carrier* repeated = nullptr;
  const Carrier* foreign = nullptr;
};

Flank FlankOf(const Complex& from, const std::vector<CarrierId>& carriers, const Complex& to,
              const Correspondence& correspondence) {
  Flank flank;
  for (const CarrierId id : carriers) {
    const std::optional<std::string> image = correspondence.image(from[id].key);
    const Carrier*& first = image ? flank.repeated : flank.foreign;
    if (first == nullptr) first = &from[id];
    for (const CarrierId found : to.Find(image.value_or(from[id].key))) {
      (image ? flank.images : flank.kept).push_back(found);
    }
  }
  return flank;
}

// How an edge lies to a sweep, seen from the face of `use`: through that face, and along its
// border.
std::pair<int, int> Bearing(const Entity& edge, const Use& use, const Sweep& sweep) {
  const int along = Along(edge, use.forward ? 1 : -1, sweep).Constant();
  return {Outward(edge, use, Carrier(), sweep).Constant(), IsAligned(edge, sweep) ? along : 0};
}

class Search {
 public:
  Search(const Complex& from, EntityId entity, const Complex& to,
         const Correspondence& correspondence)
      : entity_(from[entity]), to_(to), reflects_(correspondence.reflects) {
    if (entity_.kind >= Kind::kFace) {
      flanks_.push_back(FlankOf(from, entity_.carriers, to, correspondence));
      return;
    }
    for (const Use& use : entity_.uses) {
      flanks_.push_back(FlankOf(from, use.carriers, to, correspondence));
    }
  }

  Counterparts Run() const {
    std::vector<EntityId> pool;
    int rank = 0;
    for (const Flank& flank : flanks_) {
      for (const CarrierId image : flank.images) {
        const std::span<const EntityId> on = to_.On(image, entity_.kind);
        pool.insert(pool.end(), on.begin(), on.end());
        rank = std::max(rank, to_[image].rank);
      }
    }
    SortUnique(pool);
    if (entity_.kind >= Kind::kFace) return {pool};
    Counterparts found;
    for (const EntityId id : pool) {
      const Fit fit = BestFit(to_[id], rank);
      if (fit == Fit::kSameFaces) found.on_same_faces.push_back(id);
      if (fit == Fit::kOtherFaces) found.on_other_faces.push_back(id);
    }
    return found;
  }

 private:
  Fit BestFit(const Entity& candidate, int rank) const {
    if (candidate.uses.size() != flanks_.size() || flanks_.size() > kMostFaces) return Fit::kNone;
    std::vector<size_t> order(flanks_.size());
    std::iota(order.begin(), order.end(), 0);
    Fit best = Fit::kNone;
    do {
      Fit fit = Fit::kSameFaces;
      for (size_t i = 0; i < order.size(); ++i) {
        fit = std::min(fit, FitOf(flanks_[i], candidate.uses[order[i]], rank));
      }
      if (fit > best && LiesAlike(candidate, order, fit)) best = fit;
    } while (std::next_permutation(order.begin(), order.end()));
    return best;
  }

  // Another face may stand in for a foreign one if the instance, whose rank this is, ran into it,
  // or if one feature made both.
  Fit FitOf(const Flank& flank, const Use& use, int rank) const {
    if (Intersect(flank.images, use.carriers) || Intersect(flank.kept, to_[use.face].carriers)) {
      return Fit::kSameFaces;
    }
    if (flank.foreign == nullptr) return Fit::kNone;
    const Carrier& other = to_[use.carriers.front()];
    const bool stands_in =
        FeatureOf(other.key) == FeatureOf(flank.foreign->key) ||
        (other.rank < rank && other.replaces.empty() == flank.foreign->replaces.empty());
    return stands_in ? Fit::kOtherFaces : Fit::kNone;
  }

  // On the same faces it is enough that no sign is opposite. On others they must be equal.
  bool LiesAlike(const Entity& candidate, const std::vector<size_t>& order, Fit fit) const {
    if (entity_.kind != Kind::kEdge || flanks_.size() != 2) return true;
    const auto agree = [&](int a, int b) { return fit == Fit::kSameFaces ? a * b >= 0 : a == b; };
    for (const size_t side : {0, 1}) {
      const Flank& flank = flanks_[side];
      if (flank.images.empty()) continue;
      const auto [through, along] = Bearing(entity_, entity_.uses[1 - side], flank.repeated->sweep);
      const auto [its_through, its_along] =
          Bearing(candidate, candidate.uses[order[1 - side]], to_[flank.images.front()].sweep);
      if (!agree(through, its_through) || !agree(reflects_ ? -along : along, its_along)) {
        return false;
      }
    }
    return true;
  }

  const Entity& entity_;
  const Complex& to_;
  const bool reflects_;
  std::vector<Flank> flanks_;
};

// A name with the keys of one instance exchanged for those of another.
struct Transcript {
  Name name;
  // Its clauses still say what they did. A mirror turns signs round, and a neighbour in a third
  // instance is not where it was.
  bool is_faithful = true;
};

Transcript Transcribe(const Name& name, const std::string& pattern,
                      const Correspondence& correspondence, const Lineage& lineage) {
  Transcript transcript{name, !correspondence.reflects || name.clauses.empty()};
  const auto exchange = [&](std::string& key) {
    if (std::optional<std::string> image = correspondence.image(key)) {
      key = *std::move(image);
    } else if (InstanceOf(key, pattern, lineage)) {
      transcript.is_faithful = false;
    }
  };
  for (Side& side : transcript.name.sides) std::ranges::for_each(side, exchange);
  for (Clause& clause : transcript.name.clauses) {
    for (std::string& word : clause) {
      if (ParseName("face:" + word).ok()) exchange(word);
    }
  }
  if (!transcript.is_faithful) transcript.name.clauses.clear();
  return transcript;
}

std::optional<Instance> SourceOf(const Name& name, const std::string& pattern,
                                 const Lineage& lineage) {
  for (const Side& side : name.sides) {
    for (const std::string& key : side) {
      if (std::optional<Instance> instance = InstanceOf(key, pattern, lineage)) return instance;
    }
  }
  return std::nullopt;
}

Resolution InDoubt(std::vector<EntityId> entities, const Instance& target) {
  return {Status::kAmbiguous, std::move(entities),
          absl::StrCat("what tells it from its like does not carry over to ", Format(target))};
}

// Weighs what the transcript of a name leads to against the counterparts of the name's entities.
Resolution Reconcile(Resolution by_name, bool is_faithful, bool is_whole,
                     const std::vector<Counterparts>& counterparts, const Instance& target) {
  std::vector<EntityId> found;
  bool on_same_faces = true;
  for (const Counterparts& one : counterparts) {
    found.insert(found.end(), one.Best().begin(), one.Best().end());
    on_same_faces &= one.on_other_faces.empty() || !one.on_same_faces.empty();
  }
  SortUnique(found);
  const bool is_confirmed =
      std::ranges::all_of(by_name.entities, [&](EntityId id) { return Contains(found, id); });
  if (is_faithful && on_same_faces && is_confirmed) return by_name;
  if (found.empty()) {
    return {Status::kDeleted, {}, absl::StrCat(Format(target), " has nothing like it")};
  }
  if (!is_whole || found.size() > counterparts.size()) return InDoubt(std::move(found), target);
  const Status status = found.size() == 1 ? Status::kFound : Status::kSplit;
  return {status, std::move(found), absl::StrCat("it is its like in ", Format(target))};
}

}  // namespace

Counterparts FindCounterparts(const Complex& from, EntityId entity, const Complex& to,
                              const Correspondence& correspondence) {
  return Search(from, entity, to, correspondence).Run();
}

Resolution ResolveIn(const Instance& target, const Name& name, const Resolver& resolver) {
  const Lineage& lineage = resolver.lineage();
  const Complex& complex = resolver.complex();
  Resolution model = resolver.Resolve(name);
  const std::optional<Instance> source = SourceOf(name, target.pattern, lineage);
  if (source == target || (!source && model.entities.empty())) return model;
  if (!source) {
    return {Status::kDeleted, {}, absl::StrCat(Quote(target.pattern), " does not repeat it")};
  }
  const Correspondence correspondence{[&](const std::string& key) {
                                        const bool is_own =
                                            InstanceOf(key, target.pattern, lineage) == source;
                                        return is_own ? KeyIn(target, key, lineage) : std::nullopt;
                                      },
                                      lineage.patterns.at(target.pattern).reflects};
  const Transcript transcript = Transcribe(name, target.pattern, correspondence, lineage);
  Resolution by_name = resolver.Resolve(transcript.name);
  if (model.entities.empty() || model.status == Status::kAmbiguous) {
    const bool is_sure = transcript.is_faithful || by_name.entities.empty();
    return is_sure ? by_name : InDoubt(by_name.entities, target);
  }
  std::vector<Counterparts> counterparts;
  counterparts.reserve(model.entities.size());
  for (const EntityId entity : model.entities) {
    counterparts.push_back(FindCounterparts(complex, entity, complex, correspondence));
  }
  const bool is_whole = resolver.ResolveWhole(name).entities.size() == model.entities.size();
  return Reconcile(std::move(by_name), transcript.is_faithful, is_whole, counterparts, target);
}

}  // namespace toponym::naming
