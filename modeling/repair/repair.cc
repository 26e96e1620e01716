#include "modeling/repair/repair.h"

#include <algorithm>
#include <map>
#include <set>

#include "modeling/errors.h"
#include "modeling/repair/feature_matching.h"
#include "modeling/repair/known_ids.h"
#include "modeling/sketch/members.h"
#include "modeling/sketch/solver.h"
#include "modeling/structure.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Quote;

constexpr int kMostCandidates = 5;
// A point at which a hole is drilled is matched as a circle of this radius.
constexpr double kDot = 0.5;

v1::Match MatchOf(const std::string& feature, const std::string& curve, const std::string& known_as,
                  bool shared = false) {
  v1::Match match;
  match.set_feature(feature);
  match.set_curve(curve);
  match.set_known_as(known_as);
  match.set_shared(shared);
  return match;
}

absl::Status CheckMatches(const v1::Document& document) {
  std::set<std::pair<std::string, std::string>> subjects, identities;
  for (int i = 0; i < document.matches_size(); ++i) {
    const v1::Match& match = document.matches(i);
    const std::string path = absl::StrCat("document.matches[", i, "]");
    RETURN_IF_ERROR(CheckId(match.feature(), path + ".feature"));
    RETURN_IF_ERROR(CheckId(match.known_as(), path + ".knownAs"));
    if (match.shared()) {
      RETURN_IF_ERROR(Require(!match.curve().empty(), path + ".curve"));
    } else if (!subjects.emplace(match.feature(), match.curve()).second) {
      return Refusal(path, "an earlier match is for the same feature or curve");
    } else if (!identities.emplace(match.curve().empty() ? "" : match.feature(), match.known_as())
                    .second) {
      return Refusal(path + ".knownAs", "an earlier match is known as ", Quote(match.known_as()),
                     " too");
    }
  }
  return absl::OkStatus();
}

bool HasCurve(const v1::Sketch* sketch, const std::string& id) {
  return sketch != nullptr && MayHaveCurve(*sketch, id);
}

// The profile's curves under the ids that names use. None if they cannot be drawn. They are solved
// if that can be done without the part, which projections need; else they are as drawn.
std::optional<std::vector<Curve>> Outline(const v1::Feature& feature, const v1::Document& document,
                                          const Parameters& parameters) {
  v1::Sketch sketch = *SketchOf(feature, document);
  sketch.clear_plane();
  if (!parameters.Substitute(sketch, "").ok()) return std::nullopt;
  Drawing drawing;
  for (const v1::Curve& curve : sketch.curves()) {
    if (!curve.has_project() && !Draw(curve, drawing).ok() && !curve.construction())
      return std::nullopt;
  }
  const Solution solution = Solve(drawing, sketch);
  const KnownIds ids(document);
  std::vector<Curve> curves;
  for (const Figure& figure : solution.status.ok() ? solution.figures : drawing.figures) {
    if (figure.construction) continue;
    const std::string& id = ids.Of(feature.id(), figure.id);
    if (figure.curve) {
      curves.push_back(figure.curve->Renamed(id));
    } else if (feature.has_hole()) {
      curves.push_back(*Curve::Circle(id, figure.at, kDot));
    }
  }
  std::ranges::sort(curves, {}, &Curve::id);
  return curves;
}

class Repairer {
 public:
  Repairer(const v1::Document& previous, const Parameters& parameters, v1::Revision& revision)
      : previous_(previous),
        parameters_(parameters),
        revision_(revision),
        document_(*revision.mutable_document()) {
    for (const v1::Feature& feature : document_.features()) features_[feature.id()] = &feature;
  }

  void Run() {
    const auto own = std::exchange(*document_.mutable_matches(), {});
    for (const v1::Match& match : own) Keep(match);
    for (const v1::Match& match : previous_.matches()) {
      if (match.curve().empty()) Keep(match);
    }
    for (const v1::Feature& feature : document_.features()) MakeRoom(feature.id(), "");
    Record("", MatchFeatures(previous_, document_));

    const KnownIds old_ids(previous_), ids(document_);
    std::map<std::string, const v1::Feature*> before;
    for (const v1::Feature& feature : previous_.features())
      before[old_ids.Of(feature.id())] = &feature;
    for (const v1::Feature& feature : document_.features())
      RepairCurves(before[ids.Of(feature.id())], feature);
  }

 private:
  // Unless what it speaks of is gone, or the document says otherwise.
  void Keep(const v1::Match& match) {
    const auto feature = features_.find(match.feature());
    if (feature == features_.end()) return;
    if (!match.curve().empty() && !HasCurve(SketchOf(*feature->second, document_), match.curve()))
      return;
    const auto clashes = [&](const v1::Match& other) {
      if (other.shared() != match.shared() || other.curve().empty() != match.curve().empty())
        return false;
      const bool same_subject =
          other.feature() == match.feature() && other.curve() == match.curve();
      const bool same_id = other.known_as() == match.known_as() &&
                           (match.curve().empty() || other.feature() == match.feature());
      return match.shared() ? same_subject && same_id : same_subject || same_id;
    };
    if (std::ranges::none_of(document_.matches(), clashes)) *document_.add_matches() = match;
  }

  // A newcomer whose id names already use for something else is known by another.
  void MakeRoom(const std::string& feature, const std::string& curve) {
    if (document_.matches().empty()) return;
    const KnownIds ids(document_);
    const std::string& id = curve.empty() ? feature : curve;
    if (ids.Of(feature, curve) != id || !ids.IsLent(feature, curve)) return;
    const auto is_taken = [&](const std::string& other) {
      if (curve.empty()) return features_.contains(other) || ids.IsLent(other);
      return HasCurve(SketchOf(*features_.at(feature), document_), other) ||
             ids.IsLent(feature, other);
    };
    int number = 2;
    while (is_taken(absl::StrCat(id, "-", number))) ++number;
    Add(MatchOf(feature, curve, absl::StrCat(id, "-", number)));
  }

  void RepairCurves(const v1::Feature* old, const v1::Feature& feature) {
    const v1::Sketch* sketch = SketchOf(feature, document_);
    if (sketch == nullptr) return;
    const v1::Sketch* old_sketch = old == nullptr ? nullptr : SketchOf(*old, previous_);
    for (v1::Match match : previous_.matches()) {
      if (old_sketch == nullptr || match.feature() != old->id() || match.curve().empty()) continue;
      // Pieces stop answering to an id when a curve with that id comes back.
      if (match.shared() && HasCurve(sketch, match.known_as()) &&
          !HasCurve(old_sketch, match.known_as()))
        continue;
      match.set_feature(feature.id());
      Keep(match);
    }
    const std::vector<std::string> ids = CurveIds(*sketch);
    for (const std::string& id : ids) MakeRoom(feature.id(), id);
    if (old_sketch == nullptr) return;
    const std::vector<std::string> old_ids = CurveIds(*old_sketch);
    if (std::ranges::all_of(ids,
                            [&](const std::string& id) { return naming::Contains(old_ids, id); }))
      return;

    std::vector<std::vector<Curve>> befores;
    const absl::StatusOr<Parameters> old_parameters = Parameters::Of(previous_);
    for (const Parameters* values :
         {&parameters_, old_parameters.ok() ? &*old_parameters : &parameters_}) {
      if (auto drawing = Outline(*old, previous_, *values)) befores.push_back(*std::move(drawing));
    }
    if (const auto after = Outline(feature, document_, parameters_))
      Record(feature.id(), MatchCurves(befores, *after));
  }

  // The pairs are of the curves of `feature`, or without one of features.
  void Record(const std::string& feature, Pairs pairs) {
    const auto match_of = [&](const Pair& pair) {
      return feature.empty() ? MatchOf(pair.fresh, "", pair.lost)
                             : MatchOf(feature, pair.fresh, pair.lost, pair.shared);
    };
    for (const Pair& pair : pairs.clear) Add(match_of(pair));
    std::ranges::stable_sort(pairs.guesses, std::greater(), &Pair::score);
    std::map<std::string, v1::Proposal> proposals;
    for (const Pair& guess : pairs.guesses) {
      v1::Proposal& proposal = proposals[guess.lost];
      if (proposal.candidates_size() == kMostCandidates) continue;
      *proposal.add_candidates()->mutable_match() = match_of(guess);
      proposal.mutable_candidates()->rbegin()->set_score(guess.score);
    }
    for (auto& [lost, proposal] : proposals) {
      proposal.set_message(absl::StrCat(feature.empty() ? "the feature " : "the curve ",
                                        Quote(lost), feature.empty() ? "" : " of " + Quote(feature),
                                        " is gone, and no new one is clearly the same"));
      *revision_.add_proposals() = std::move(proposal);
    }
  }

  void Add(const v1::Match& match) {
    const int count = document_.matches_size();
    Keep(match);
    if (document_.matches_size() > count) *revision_.add_new_matches() = match;
  }

  const v1::Document& previous_;
  const Parameters& parameters_;
  v1::Revision& revision_;
  v1::Document& document_;
  std::map<std::string, const v1::Feature*> features_;
};

}  // namespace

absl::Status Repair(const v1::Document& previous, const Parameters& parameters,
                    v1::Revision& revision) {
  RETURN_IF_ERROR(CheckMatches(revision.document()));
  Repairer(previous, parameters, revision).Run();
  return absl::OkStatus();
}

}  // namespace toponym::modeling
