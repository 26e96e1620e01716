#include "modeling/imports/identities.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "modeling/imports/carriers.h"
#include "modeling/imports/fresh_ids.h"
#include "naming/matching/matcher.h"
#include "naming/name.h"
#include "naming/ranges.h"

namespace toponym::modeling {
namespace {

using naming::matching::Descriptor;
using naming::matching::Descriptors;
using naming::matching::Fate;
using naming::matching::Matching;
using Ids = google::protobuf::RepeatedPtrField<std::string>;

// So many of those that are gone are remembered, if that is more than the file has.
constexpr size_t kMostGone = 200;

bool IsSolid(const Identity& identity) { return identity.geometry() == kSolidGeometry; }

std::vector<Identity> OfKind(const v1::ImportStep& step, bool solids) {
  std::vector<Identity> some;
  for (const Identity& identity : step.identities()) {
    if (IsSolid(identity) == solids) some.push_back(identity);
  }
  return some;
}

template <typename Range>
void AddAll(const Range& more, Ids& ids) {
  for (const std::string& id : more) {
    if (!naming::Contains(ids, id)) *ids.Add() = id;
  }
}

void Remove(const std::vector<std::string>& unwanted, Ids& ids) {
  const auto is_unwanted = [&](const std::string& id) { return naming::Contains(unwanted, id); };
  ids.erase(std::remove_if(ids.begin(), ids.end(), is_unwanted), ids.end());
}

// Finds the identities that were recorded of the very same geometry.
class Register {
 public:
  Register(const v1::ImportStep& step, bool solids) {
    for (const Identity& identity : step.identities()) {
      if (IsSolid(identity) == solids && !identity.gone())
        by_x_.emplace(identity.centroid(0), &identity);
    }
  }

  bool empty() const { return by_x_.empty(); }

  // Null if there is none. Where two solids touch, their faces differ only in whose they are.
  const Identity* Take(const Descriptor& stranger, const std::string& solid) {
    const auto last = by_x_.upper_bound(stranger.centroid.x + kSame);
    const auto misfit = [&](const Identity& kept) {
      return std::tuple(kept.solid() != solid,
                        Distance(VectorOf(kept.centroid()), stranger.centroid) +
                            Distance(VectorOf(kept.normal()), stranger.normal));
    };
    auto best = by_x_.end();
    for (auto entry = by_x_.lower_bound(stranger.centroid.x - kSame); entry != last; ++entry) {
      const Identity& kept = *entry->second;
      if (kept.geometry() == GeometryOf(stranger) &&
          Distance(VectorOf(kept.centroid()), stranger.centroid) <= kSame &&
          std::abs(kept.measure() - stranger.area) <= kSame * std::abs(stranger.area) &&
          (best == by_x_.end() || misfit(kept) < misfit(*best->second))) {
        best = entry;
      }
    }
    return best == by_x_.end() ? nullptr : by_x_.extract(best).mapped();
  }

 private:
  static constexpr double kSame = 1e-4;

  std::multimap<double, const Identity*> by_x_;
};

// Hands the identities of one kind on to their heirs.
class Succession {
 public:
  Succession(std::vector<Identity> old, const std::vector<Fate>& fates, size_t count)
      : old_(std::move(old)), heirs_(count), forebears_(count) {
    for (size_t i = 0; i < old_.size(); ++i) {
      if (!fates[i].doubtful && !fates[i].absorbed) Bequeath(old_[i], fates[i]);
    }
    for (size_t i = 0; i < old_.size(); ++i) {
      const Fate& fate = fates[i];
      for (const int heir : fate.doubtful || fate.absorbed ? fate.heirs : std::vector<int>()) {
        AddAll(KnownAs(old_[i]),
               fate.doubtful ? *heirs_[heir].mutable_perhaps() : *heirs_[heir].mutable_absorbed());
        AddAll(old_[i].perhaps(), *heirs_[heir].mutable_perhaps());
        if (!fate.doubtful) AddAll(old_[i].carriers(), *heirs_[heir].mutable_carriers());
      }
      if (fate.heirs.empty() || fate.doubtful || fate.absorbed) gone_.push_back(old_[i]);
    }
    // One that is back is no longer part of another, nor in doubt.
    for (Identity& heir : heirs_) {
      Remove(returned_, *heir.mutable_absorbed());
      Remove(returned_, *heir.mutable_perhaps());
    }
  }

  // What a stranger has taken over, or null if it is new.
  const Identity* ForebearOf(size_t heir) const { return forebears_[heir]; }

  // Those that have taken over no id get one of `fresh`, changed if an earlier face has had it.
  std::vector<Identity> Heirs(const std::vector<std::string>& fresh) const {
    std::set<std::string> taken;
    for (const Identity& old : old_) {
      for (const std::string& id : IdsInUse(old)) taken.insert(id);
    }
    std::vector<Identity> heirs = heirs_;
    for (size_t i = 0; i < heirs.size(); ++i) {
      if (keep_id_.contains(i)) continue;
      std::string id = fresh[i];
      while (!taken.insert(id).second) id = naming::Digest(id);
      heirs[i].set_id(id);
    }
    return heirs;
  }

  const std::vector<Identity>& gone() const { return gone_; }

 private:
  // The first piece keeps the id, and names know the others by it too.
  void Bequeath(const Identity& old, const Fate& fate) {
    for (const int position : fate.heirs) {
      Identity& heir = heirs_[position];
      const bool is_taken = forebears_[position] != nullptr;
      if (!is_taken && position == fate.heirs.front()) {
        heir.set_id(old.id());
        keep_id_.insert(position);
      } else if (old.piece_of().empty()) {
        AddAll(std::vector{old.id()},
               is_taken ? *heir.mutable_absorbed() : *heir.mutable_piece_of());
      }
      AddAll(old.piece_of(), is_taken ? *heir.mutable_absorbed() : *heir.mutable_piece_of());
      AddAll(old.absorbed(), *heir.mutable_absorbed());
      AddAll(old.perhaps(), *heir.mutable_perhaps());
      AddAll(old.carriers(), *heir.mutable_carriers());
      if (!is_taken) forebears_[position] = &old;
      if (old.gone()) returned_.push_back(old.id());
    }
  }

  const std::vector<Identity> old_;
  std::vector<Identity> heirs_, gone_;
  std::vector<const Identity*> forebears_;
  std::set<size_t> keep_id_;
  std::vector<std::string> returned_;
};

// A solid goes where its faces go. Of those that go to one solid, the largest gives it its id.
std::vector<Fate> FatesOfSolids(const std::vector<Identity>& solids,
                                const std::vector<Identity>& faces, const Matching& matching,
                                const kernel::Strangers& strangers) {
  std::vector<Fate> fates(solids.size());
  if (solids.size() == 1 && strangers.solids.size() == 1) return {{.heirs = {0}}};
  std::map<int, size_t> largest;
  for (size_t solid = 0; solid < solids.size(); ++solid) {
    std::vector<int> sure, possible;
    for (size_t face = 0; face < faces.size(); ++face) {
      if (faces[face].solid() != solids[solid].id()) continue;
      const Fate& fate = matching.fates[face];
      for (const int heir : fate.heirs) {
        naming::AddOnce(fate.doubtful ? possible : sure, strangers.solid_of[heir]);
      }
    }
    std::ranges::sort(sure, {},
                      [&](int heir) { return std::pair(-strangers.solids[heir].area, heir); });
    fates[solid] = {sure.empty() ? possible : sure, sure.empty() && !possible.empty()};
    if (sure.size() != 1) continue;
    size_t& first = largest.try_emplace(sure.front(), solid).first->second;
    if (first == solid) continue;
    const bool is_larger = solids[solid].measure() > solids[first].measure();
    fates[is_larger ? std::exchange(first, solid) : solid].absorbed = true;
  }
  return fates;
}

void RecordAll(const kernel::Strangers& strangers, const Descriptors& faces,
               const naming::matching::Matrix& turn, Roster& roster) {
  for (size_t i = 0; i < faces.size(); ++i) {
    Record(faces[i], roster.faces, roster.faces[i]);
    roster.faces[i].set_solid(roster.solids[strangers.solid_of[i]].id());
  }
  for (size_t i = 0; i < roster.solids.size(); ++i) {
    Record(strangers.solids[i], {}, roster.solids[i]);
    SetTurn(turn, roster.solids[i]);
  }
}

// The latest to go come first, and are the last to be forgotten.
std::vector<Identity> Remembered(std::vector<Identity> gone, const Roster& roster,
                                 const naming::matching::Motion& motion) {
  std::ranges::stable_sort(gone, {}, &Identity::gone);
  const auto just_gone = static_cast<size_t>(std::ranges::count(gone, false, &Identity::gone));
  gone.resize(std::min(gone.size(), std::max({just_gone, kMostGone, roster.faces.size()})));
  for (Identity& identity : gone) {
    identity.set_gone(true);
    Move(motion, identity);
    MoveCarriers(motion, identity);
  }
  return gone;
}

}  // namespace

std::optional<Roster> Recognize(const kernel::Strangers& strangers, const v1::ImportStep& kept) {
  Register solids(kept, true), faces(kept, false);
  Roster roster;
  for (const Descriptor& solid : strangers.solids) {
    const Identity* identity = solids.Take(solid, "");
    if (identity == nullptr) return std::nullopt;
    roster.solids.push_back(*identity);
  }
  for (size_t i = 0; i < strangers.faces.size(); ++i) {
    const Identity* identity =
        faces.Take(strangers.faces[i], roster.solids[strangers.solid_of[i]].id());
    if (identity == nullptr) return std::nullopt;
    roster.faces.push_back(*identity);
  }
  if (!solids.empty() || !faces.empty()) return std::nullopt;
  for (const Identity& identity : kept.identities()) {
    if (identity.gone()) roster.gone.push_back(identity);
  }
  // Identities that were written by hand may say no more than it takes to recognize them.
  if (kept.file_digest().empty())
    RecordAll(strangers, strangers.faces, naming::matching::kNoTurn, roster);
  return roster;
}

Roster Succeed(const kernel::Strangers& strangers, const v1::ImportStep& kept) {
  const std::vector<Identity> old_faces = OfKind(kept, false), old_solids = OfKind(kept, true);
  const Matching matching = naming::matching::Match(Recall(old_faces), strangers.faces);
  const naming::matching::Motion& motion = matching.motion;
  const Succession faces(old_faces, matching.fates, strangers.faces.size());
  const Succession solids(old_solids, FatesOfSolids(old_solids, old_faces, matching, strangers),
                          strangers.solids.size());
  Roster roster{faces.Heirs(FreshFaceIds(strangers, !matching.marks_are_reused)),
                solids.Heirs(FreshSolidIds(strangers))};

  // Signs in names are read against axes, so each must point as it did.
  Descriptors oriented = strangers.faces;
  for (size_t i = 0; i < oriented.size(); ++i) {
    naming::Vec3& axis = oriented[i].surface.axis;
    const Identity* forebear = faces.ForebearOf(i);
    if (forebear != nullptr && Dot(axis, motion.Turned(VectorOf(forebear->axis()))) < 0)
      axis = -axis;
  }
  const auto present = std::ranges::find(old_solids, false, &Identity::gone);
  const naming::matching::Matrix so_far =
      TurnOf(present == old_solids.end() ? Identity() : *present);
  RecordAll(strangers, oriented, naming::matching::Product(motion.turn, so_far), roster);
  for (Identity& face : roster.faces) MoveCarriers(motion, face);

  std::vector<Identity> gone = faces.gone();
  gone.insert(gone.end(), solids.gone().begin(), solids.gone().end());
  roster.motion = motion;
  roster.motion_is_doubtful = matching.motion_is_doubtful;
  roster.gone = Remembered(std::move(gone), roster, motion);
  return roster;
}

void Keep(const Roster& roster, v1::ImportStep& step) {
  step.clear_identities();
  for (const std::vector<Identity>* some : {&roster.solids, &roster.faces, &roster.gone}) {
    step.mutable_identities()->Add(some->begin(), some->end());
  }
  std::stable_sort(step.mutable_identities()->pointer_begin(),
                   step.mutable_identities()->pointer_end(),
                   [](const Identity* a, const Identity* b) { return a->id() < b->id(); });
}

std::vector<std::string> KnownAs(const Identity& identity) {
  std::vector<std::string> ids(identity.piece_of().begin(), identity.piece_of().end());
  if (ids.empty()) ids.push_back(identity.id());
  for (const std::string& id : identity.absorbed()) naming::AddOnce(ids, id);
  return ids;
}

}  // namespace toponym::modeling
