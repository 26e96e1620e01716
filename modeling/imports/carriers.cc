#include "modeling/imports/carriers.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/name.h"
#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::modeling {
namespace {

using naming::Carrier;
using naming::Geometry;
using naming::Sweep;
using naming::Vec3;

// The ranks that adopted carriers had, in order.
std::set<int> AdoptedRanks(const Roster& roster) {
  std::set<int> ranks;
  for (const std::vector<Identity>* some : {&roster.faces, &roster.solids}) {
    for (const Identity& identity : *some) {
      for (const Carrier& carrier : AdoptedBy(identity)) ranks.insert(carrier.rank);
    }
  }
  return ranks;
}

class Labeller {
 public:
  Labeller(const Roster& roster, const std::vector<pmi::Bearers>& brought,
           const kernel::Author& author)
      : author_(author), frame_{TurnOf(roster.solids.front())} {
    for (const int rank : AdoptedRanks(roster)) ranks_.emplace(rank, author.rank + ranks_.size());
    for (const auto& [carrier, records] : brought) records_[carrier.key] = records;
    for (const Identity& gone : roster.gone) {
      for (const Carrier& carrier : AdoptedBy(gone)) {
        for (const std::string& id : KnownAs(gone)) adopted_keys_[id].push_back(carrier.key);
      }
    }
  }

  std::vector<kernel::Label> Of(const Identity& identity,
                                const naming::matching::Descriptor& stranger) const {
    const bool is_solid = identity.geometry() == kSolidGeometry;
    std::vector<kernel::Label> labels;
    for (Carrier& carrier : AdoptedBy(identity)) {
      const auto records = records_.find(carrier.key);
      carrier.rank = ranks_.at(carrier.rank);
      carrier.body = absl::StrCat(author_.rank, ":", carrier.body);
      carrier.subtracted = carrier.subtracted != author_.subtracts;
      carrier.surface = stranger.surface.geometry;
      labels.push_back(
          {carrier, records == records_.end() ? kernel::Records() : records->second, true});
    }
    for (const std::string& id : labels.empty() ? KnownAs(identity) : std::vector<std::string>()) {
      Carrier carrier{.key = Key(is_solid, id),
                      .rank = author_.rank + std::max(0, static_cast<int>(ranks_.size()) - 1),
                      .body = absl::StrCat(author_.rank, "/", is_solid ? id : identity.solid()),
                      .subtracted = author_.subtracts,
                      .fixed = true};
      if (!is_solid) Orient(identity, stranger, carrier);
      labels.push_back({std::move(carrier)});
    }
    for (const std::string& id : identity.perhaps()) {
      const auto adopted = adopted_keys_.find(id);
      for (const std::string& key :
           adopted == adopted_keys_.end() ? std::vector{Key(is_solid, id)} : adopted->second) {
        naming::AddOnce(labels.front().carrier.aliases, key);
        naming::AddOnce(labels.front().carrier.doubtful, key);
      }
    }
    return labels;
  }

 private:
  std::string Key(bool is_solid, const std::string& id) const {
    return naming::CarrierKey(author_.feature.id, is_solid ? "solid" : "face",
                              naming::EscapeId(id));
  }

  // The surface's own axis stands in for a sweep, and the part's frame for a sketch's.
  void Orient(const Identity& identity, const naming::matching::Descriptor& face,
              Carrier& carrier) const {
    const naming::matching::Surface& surface = face.surface;
    Sweep& sweep = carrier.sweep;
    sweep.direction =
        Dot(surface.axis, VectorOf(identity.axis())) < 0 ? -surface.axis : surface.axis;
    if (Norm(surface.axis) > 0) {
      sweep.motion = surface.is_rotary ? Sweep::Motion::kRotary : Sweep::Motion::kLinear;
      sweep.origin = surface.origin;
    }
    // Skew, so that nothing in a real part is square to it.
    sweep.start = Unit(Reject(frame_.Turned({0.9014, -0.3779, 0.2113}), sweep.direction));
    if (surface.geometry != Geometry::kPlane) return;
    const Vec3 x = Reject(frame_.Turned({1, 0, 0}), face.normal);
    carrier.x_direction =
        Unit(Norm(x) > naming::kRightAngle ? x : Reject(frame_.Turned({0, 1, 0}), face.normal));
  }

  const kernel::Author& author_;
  const naming::matching::Motion frame_;
  std::map<int, int> ranks_;
  std::map<std::string, kernel::Records> records_;
  // By the ids of faces that are gone.
  std::map<std::string, std::vector<std::string>> adopted_keys_;
};

}  // namespace

bool Adopt(const std::vector<pmi::Bearers>& brought, const kernel::Strangers& strangers,
           Roster& roster) {
  std::map<pmi::RecordId, std::vector<std::string>> on_record;
  for (const auto& [carrier, records] : brought) {
    for (const pmi::RecordId record : records)
      on_record[record].push_back(pmi::FormatCarrier(carrier));
  }
  const auto adopt = [&](const std::vector<kernel::Records>& records,
                         std::vector<Identity>& identities) {
    for (size_t i = 0; i < records.size(); ++i) {
      std::set<std::string> texts;
      for (const pmi::RecordId record : records[i]) {
        texts.insert(on_record[record].begin(), on_record[record].end());
      }
      if (texts.empty()) return false;
      identities[i].mutable_carriers()->Assign(texts.begin(), texts.end());
    }
    return true;
  };
  Roster adopted = roster;
  if (!adopt(strangers.face_records, adopted.faces) ||
      !adopt(strangers.solid_records, adopted.solids)) {
    return false;
  }
  roster = std::move(adopted);
  return true;
}

std::vector<Carrier> AdoptedBy(const Identity& identity) {
  std::vector<Carrier> carriers;
  for (const std::string& text : identity.carriers()) {
    std::optional<Carrier> carrier = pmi::ParseCarrier(text);
    if (carrier && std::ranges::count(carriers, carrier->key, &Carrier::key) == 0) {
      carriers.push_back(*std::move(carrier));
    }
  }
  return carriers;
}

void MoveCarriers(const naming::matching::Motion& motion, Identity& identity) {
  std::vector<Carrier> carriers = AdoptedBy(identity);
  identity.clear_carriers();
  const Vec3 axis = Unit(VectorOf(identity.axis())), normal = Unit(VectorOf(identity.normal()));
  const auto along = [](Vec3 now, Vec3 was) { return Dot(now, was) < 0 ? -now : now; };
  for (Carrier& carrier : carriers) {
    Sweep& sweep = carrier.sweep;
    sweep = {sweep.motion, motion(sweep.origin), motion.Turned(sweep.direction),
             motion.Turned(sweep.start)};
    if (Norm(axis) > 0 && sweep.motion != Sweep::Motion::kNone) {
      sweep.direction = along(axis, sweep.direction);
      sweep.origin = VectorOf(identity.origin());
    }
    carrier.x_direction = motion.Turned(carrier.x_direction);
    if (Norm(carrier.normal) > 0) carrier.normal = along(normal, motion.Turned(carrier.normal));
    carrier.middle =
        VectorOf(identity.geometry() == "CYLINDER" ? identity.origin() : identity.centroid());
    identity.add_carriers(pmi::FormatCarrier(carrier));
  }
}

std::vector<std::string> IdsInUse(const Identity& identity) {
  std::vector<std::string> ids = KnownAs(identity);
  ids.push_back(identity.id());
  ids.insert(ids.end(), identity.perhaps().begin(), identity.perhaps().end());
  for (const Carrier& carrier : AdoptedBy(identity)) {
    const size_t open = carrier.key.rfind('(') + 1;
    if (carrier.fixed && open > 0)
      ids.push_back(carrier.key.substr(open, carrier.key.size() - open - 1));
  }
  return ids;
}

int CountRanks(const Roster& roster) {
  return std::max(1, static_cast<int>(AdoptedRanks(roster).size()));
}

kernel::Labels LabelsOf(const Roster& roster, const kernel::Strangers& strangers,
                        const std::vector<pmi::Bearers>& brought, const kernel::Author& author) {
  const Labeller labeller(roster, brought, author);
  kernel::Labels labels;
  for (size_t i = 0; i < roster.faces.size(); ++i) {
    labels.faces.push_back(labeller.Of(roster.faces[i], strangers.faces[i]));
  }
  for (size_t i = 0; i < roster.solids.size(); ++i) {
    labels.solids.push_back(labeller.Of(roster.solids[i], strangers.solids[i]));
  }
  return labels;
}

}  // namespace toponym::modeling
