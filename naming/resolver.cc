#include "naming/resolver.h"

#include <algorithm>
#include <optional>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/ingredients/carrier_identities.h"
#include "naming/loss.h"
#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

using Status = Resolution::Status;

Resolution NoName(const absl::Status& why) {
  return {.status = Status::kUnknown, .reason = absl::StrCat("this is no name: ", why.message())};
}

// For each side, the place in it of the first carrier that the candidate has.
std::vector<size_t> Seniority(const Complex& complex, const Shortlist& shortlist,
                              const Candidate& candidate) {
  std::vector<size_t> places;
  for (size_t i = 0; i < shortlist.sides.size(); ++i) {
    const std::vector<CarrierId>& side = shortlist.sides[i];
    if (!candidate.uses.empty() && candidate.uses[i] == nullptr) continue;
    const Entity& face =
        complex[candidate.uses.empty() ? candidate.entity : candidate.uses[i]->face];
    places.push_back(std::ranges::find_first_of(side, face.carriers) - side.begin());
  }
  return places;
}

// Quotes the ids of the features that border two or more of the pieces and came after them.
std::string Splitters(const Complex& complex, const Shortlist& shortlist) {
  int born = 0;
  for (const std::vector<CarrierId>& side : shortlist.sides) {
    if (!side.empty()) born = std::max(born, complex[side.front()].rank);
  }
  std::map<std::string, std::set<EntityId>> bordered;
  for (const Candidate& piece : shortlist.candidates) {
    const Entity& entity = complex[piece.entity];
    std::vector<EntityId> rim = entity.edges;
    if (entity.ends) rim.assign(entity.ends->begin(), entity.ends->end());
    if (entity.kind == Kind::kSolid) rim = {piece.entity};
    for (EntityId id : rim) {
      for (const Use& use : complex[id].uses) {
        const Carrier& carrier = complex[use.carriers.front()];
        if (carrier.rank > born) bordered[FeatureOf(carrier.key)].insert(piece.entity);
      }
    }
  }
  std::vector<std::string> features;
  for (const auto& [feature, pieces] : bordered) {
    if (pieces.size() > 1) features.push_back(Quote(feature));
  }
  return absl::StrJoin(features, " and ");
}

std::string WhySplit(const Complex& complex, const Shortlist& shortlist, bool came_apart) {
  const size_t count = shortlist.candidates.size();
  if (came_apart) return absl::StrCat("its carriers have come apart, into ", count, " pieces");
  const std::string splitters = Splitters(complex, shortlist);
  return absl::StrCat("it is now in ", count, " pieces", splitters.empty() ? "" : ", parted by ",
                      splitters);
}

// A point has no pieces, unless it was a coincidence of many faces.
bool AreRivalVertices(const Shortlist& shortlist) {
  return shortlist.kind == Kind::kVertex && shortlist.candidates.size() > 1 &&
         !Contains(shortlist.candidates.front().uses, nullptr);
}

bool RestsOnMatch(const Complex& complex, const Shortlist& shortlist) {
  return std::ranges::any_of(shortlist.sides, [&](const std::vector<CarrierId>& side) {
    return std::ranges::any_of(side, [&](CarrierId id) { return complex[id].matched; });
  });
}

// A key of the name that may stand for other carriers than those that it leads to. Empty if none
// does.
std::string DoubtfulKey(const Complex& complex,
                        const std::vector<std::vector<std::string>>& lists) {
  for (const std::vector<std::string>& words : lists) {
    for (const std::string& word : words) {
      if (!Contains(word, '.')) continue;
      const auto doubts = [&](CarrierId id) { return Contains(complex[id].doubtful, word); };
      if (std::ranges::any_of(complex.Find(word), doubts)) return word;
    }
  }
  return "";
}

// What an edge or a vertex is called now, if a replaced file has left it in place.
std::optional<Name> Renamed(const Lineage& lineage, const Name& name) {
  if (lineage.renamed.empty()) return std::nullopt;
  const auto entry = lineage.renamed.find(Digest(Format(name)));
  if (entry == lineage.renamed.end()) return std::nullopt;
  absl::StatusOr<Name> now = ParseName(entry->second);
  // The document may say anything, so a chain, which could be a circle, is not followed.
  if (!now.ok() || now->kind != name.kind || lineage.renamed.contains(Digest(Format(*now)))) {
    return std::nullopt;
  }
  return *std::move(now);
}

}  // namespace

Resolution Resolver::Resolve(std::string_view text) const {
  const absl::StatusOr<Name> name = ParseName(text);
  return name.ok() ? Resolve(*name) : NoName(name.status());
}

Resolution Resolver::Resolve(const Name& name) const {
  if (const std::optional<Name> now = Renamed(lineage_, name)) return Resolve(*now);
  absl::StatusOr<Shortlist> shortlist = pipeline_.Weigh(complex_, name);
  if (!shortlist.ok()) return NoName(shortlist.status());
  std::vector<Candidate>& candidates = shortlist->candidates;
  if (candidates.empty()) {
    return ExplainLoss(pipeline_.registry(), complex_, lineage_, name, *shortlist);
  }

  const auto seniority = [&](const Candidate& one) { return Seniority(complex_, *shortlist, one); };
  std::ranges::stable_sort(candidates, {}, seniority);
  Resolution resolution{.rests_on_match = RestsOnMatch(complex_, *shortlist)};
  for (const Candidate& candidate : candidates) resolution.entities.push_back(candidate.entity);

  for (const auto* lists : {&name.clauses, &name.sides}) {
    const std::string key = DoubtfulKey(complex_, *lists);
    if (key.empty()) continue;
    shortlist->doubt =
        absl::StrCat("the file was replaced, and it is in doubt which face is now ", key);
  }
  if (AreRivalVertices(*shortlist) && shortlist->doubt.empty()) {
    shortlist->doubt = absl::StrCat("its faces now meet in ", candidates.size(), " places");
  }
  if (shortlist->are_rivals && candidates.size() > 1 && shortlist->doubt.empty()) {
    shortlist->doubt = absl::StrCat("what told it from others now holds for ", candidates.size());
  }
  if (!shortlist->doubt.empty()) {
    resolution.status = Status::kAmbiguous;
    resolution.reason = std::move(shortlist->doubt);
  } else if (candidates.size() > 1) {
    resolution.status = Status::kSplit;
    resolution.came_apart = seniority(candidates.front()) != seniority(candidates.back());
    resolution.reason = WhySplit(complex_, *shortlist, resolution.came_apart);
  } else if (candidates.front().merged) {
    resolution.status = Status::kMerged;
    resolution.reason = absl::StrCat("it is now part of ",
                                     Format(pipeline_.NameOf(complex_, candidates.front().entity)));
  } else {
    resolution.status = Status::kFound;
    resolution.reason = absl::StrCat("one ", Format(name.kind), " fits the name");
  }
  return resolution;
}

Vec3 Resolver::DirectionOf(const Name& name, EntityId edge) const {
  const Entity& entity = complex_[edge];
  if (entity.geometry != Geometry::kLine && entity.geometry != Geometry::kCircle) return {};
  const int sense = SenseOf(name, edge);
  const Vec3 as_sampled =
      entity.geometry == Geometry::kLine ? entity.samples.front().tangent : entity.direction;
  if (sense == 0) return {};
  return sense > 0 ? as_sampled : -as_sampled;
}

int Resolver::SenseOf(const Name& name, EntityId edge) const {
  if (const std::optional<Name> now = Renamed(lineage_, name)) return SenseOf(*now, edge);
  std::vector<std::vector<CarrierId>> sides;
  sides.reserve(name.sides.size());
  for (const Side& side : name.sides) sides.push_back(FindAll(complex_, side));
  if (sides.size() < 2 || sides[1].empty()) return 0;
  std::vector<const Use*> uses = UsesBySide(complex_, sides, complex_[edge]);
  if (uses.empty()) {
    // It may have slid onto a flush face, or be one of those into which a meeting has broken up.
    const absl::StatusOr<Shortlist> shortlist = pipeline_.Weigh(complex_, {name.kind, name.sides});
    if (!shortlist.ok()) return 0;
    const auto candidate = std::ranges::find(shortlist->candidates, edge, &Candidate::entity);
    if (candidate == shortlist->candidates.end() || candidate->uses[0] == nullptr) return 0;
    uses = candidate->uses;
  }
  return Sense(complex_, *uses[0], sides[0].front(), sides[1].front());
}

Vec3 Resolver::XDirectionOf(const Name& name, EntityId face) const {
  const Entity& entity = complex_[face];
  if (entity.geometry != Geometry::kPlane) return {};
  std::vector<CarrierId> carriers;
  for (const std::string& key : name.sides.front()) {
    for (CarrierId id : complex_.Find(key)) {
      if (Contains(entity.carriers, id)) carriers.push_back(id);
    }
  }
  const Carrier& carrier = complex_[carriers.empty() ? entity.carriers.front() : carriers.front()];
  // An imported face has none of its own, and does not move.
  const Sweep& sweep = carrier.sweep;
  for (const Vec3 x : {carrier.x_direction, sweep.direction, sweep.start, Vec3{1, 0, 0}}) {
    const Vec3 in_plane = Reject(x, entity.direction);
    if (Norm(in_plane) > kRightAngle) return Unit(in_plane);
  }
  return Unit(Reject({0, 1, 0}, entity.direction));
}

Resolution Resolver::ResolveWhole(Name name) const {
  if (name.kind == Kind::kVertex) return Resolve(name);
  const Ingredient* intrinsic = pipeline_.registry().ById("feature_orientation");
  std::erase_if(name.clauses, [&](const Clause& clause) {
    return pipeline_.registry().ByKeyword(clause.front()) != intrinsic;
  });
  return Resolve(name);
}

}  // namespace toponym::naming
