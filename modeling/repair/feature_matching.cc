#include "modeling/repair/feature_matching.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include <google/protobuf/util/message_differencer.h>

#include "modeling/repair/known_ids.h"

namespace toponym::modeling {
namespace {

using google::protobuf::util::MessageDifferencer;

// A feature that only one of the two documents has.
struct Stray {
  std::string id;
  int position;
  // With no id, and nothing that the server wrote into it.
  v1::Feature content;
  std::string sketch_id;
  v1::Sketch sketch;
};

const std::string& SketchIdOf(const v1::Feature& feature) {
  if (feature.has_sweep()) return feature.sweep().sketch();
  if (feature.has_helix()) return feature.helix().sketch();
  if (feature.has_hole()) return feature.hole().sketch();
  return feature.has_extrude() ? feature.extrude().sketch() : feature.revolve().sketch();
}

// Leaves what its author wrote.
void ClearChoices(v1::Sketch& sketch) {
  if (sketch.plane().has_face()) sketch.mutable_plane()->clear_x();
  for (v1::Curve& curve : *sketch.mutable_curves()) {
    if (curve.has_project()) curve.mutable_project()->clear_drawn();
  }
  for (v1::Constraint& constraint : *sketch.mutable_constraints()) constraint.clear_side();
}

Stray StrayOf(const v1::Document& document, int position, const std::string& id) {
  const v1::Feature& feature = document.features(position);
  Stray stray{id, position, feature, SketchIdOf(feature)};
  if (const v1::Sketch* sketch = SketchOf(feature, document)) stray.sketch = *sketch;
  ClearChoices(stray.sketch);
  stray.content.clear_id();
  stray.content.clear_suppressed();
  if (feature.has_extrude()) stray.content.mutable_extrude()->clear_sketch();
  if (feature.has_revolve()) stray.content.mutable_revolve()->clear_sketch();
  if (feature.has_sweep()) stray.content.mutable_sweep()->clear_sketch();
  if (feature.has_helix()) stray.content.mutable_helix()->clear_sketch();
  if (feature.has_hole()) stray.content.mutable_hole()->clear_sketch();
  if (feature.has_import_step()) stray.content.mutable_import_step()->clear_identities();
  return stray;
}

std::vector<Stray> StraysOf(const v1::Document& document, const v1::Document& other) {
  const KnownIds ids(document), other_ids(other);
  std::set<std::string> others;
  for (const v1::Feature& feature : other.features()) others.insert(other_ids.Of(feature.id()));
  std::vector<Stray> strays;
  for (int i = 0; i < document.features_size(); ++i) {
    const std::string& id = ids.Of(document.features(i).id());
    if (document.features(i).has_sketch() || others.contains(id)) continue;
    strays.push_back(StrayOf(document, i, id));
  }
  return strays;
}

bool HaveOneSketch(const Stray& a, const Stray& b) {
  return a.sketch_id == b.sketch_id || MessageDifferencer::Equals(a.sketch, b.sketch);
}

bool SayTheSame(const Stray& a, const Stray& b) {
  return HaveOneSketch(a, b) && MessageDifferencer::Equals(a.content, b.content);
}

// What a feature works on and how, without its sizes.
v1::Feature Gist(const v1::Feature& feature) {
  v1::Feature gist = feature;
  const auto adds_unless_given = [](auto& sweep) {
    const auto operation = std::max(sweep.operation(), v1::Boolean::ADD);
    sweep.Clear();
    sweep.set_operation(operation);
  };
  if (gist.has_extrude()) adds_unless_given(*gist.mutable_extrude());
  if (gist.has_revolve()) adds_unless_given(*gist.mutable_revolve());
  if (gist.has_fillet()) gist.mutable_fillet()->clear_radius();
  if (gist.has_chamfer()) gist.mutable_chamfer()->clear_distance();
  return gist;
}

bool DoTheSame(const Stray& a, const Stray& b) {
  return HaveOneSketch(a, b) && MessageDifferencer::Equals(Gist(a.content), Gist(b.content));
}

// Moves the pairs in which each fits only the other out of the two lists.
void TakeClear(bool (*fit)(const Stray&, const Stray&), std::vector<Stray>& lost,
               std::vector<Stray>& fresh, Pairs& pairs) {
  const auto count = [&](const Stray& one, const std::vector<Stray>& others) {
    return std::ranges::count_if(others, [&](const Stray& other) { return fit(one, other); });
  };
  for (const Stray& old : lost) {
    for (const Stray& one : fresh) {
      if (fit(old, one) && count(old, fresh) == 1 && count(one, lost) == 1) {
        pairs.clear.push_back({one.id, old.id});
      }
    }
  }
  for (const Pair& pair : pairs.clear) {
    std::erase_if(lost, [&](const Stray& one) { return one.id == pair.lost; });
    std::erase_if(fresh, [&](const Stray& one) { return one.id == pair.fresh; });
  }
}

}  // namespace

Pairs MatchFeatures(const v1::Document& before, const v1::Document& after) {
  std::vector<Stray> lost = StraysOf(before, after);
  if (lost.empty()) return {};
  std::vector<Stray> fresh = StraysOf(after, before);
  Pairs pairs;
  TakeClear(SayTheSame, lost, fresh, pairs);
  TakeClear(DoTheSame, lost, fresh, pairs);
  for (const Stray& old : lost) {
    for (const Stray& one : fresh) {
      if (old.content.kind_case() != one.content.kind_case()) continue;
      const double likeness = DoTheSame(old, one)                                    ? 1
                              : MessageDifferencer::Equals(old.content, one.content) ? 0.6
                                                                                     : 0.3;
      const double nearness = 1.0 / (1 + std::abs(old.position - one.position));
      pairs.guesses.push_back({one.id, old.id, false, likeness * (0.5 + 0.4 * nearness)});
    }
  }
  return pairs;
}

const v1::Sketch* SketchOf(const v1::Feature& feature, const v1::Document& document) {
  const std::string& id = SketchIdOf(feature);
  if (id.empty()) return nullptr;
  const auto found = std::ranges::find(document.features(), id, &v1::Feature::id);
  return found == document.features().end() ? nullptr : &found->sketch();
}

}  // namespace toponym::modeling
