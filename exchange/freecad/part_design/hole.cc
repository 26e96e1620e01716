#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "exchange/freecad/part_design/profiles.h"

namespace toponym::freecad {
namespace {

// The values are the file's. Later ones are screws' heads, in an order that each version chooses.
enum Cut { kNone, kCounterbore, kCountersink, kCounterdrill };
enum Centres { kPoints = 1, kCircles = 2, kArcs = 4 };

// Empty if the hole's own choice, all that is not for construction, is the same.
std::vector<std::string> CentresOf(const Object& hole, const Object& sketch) {
  const int wanted = hole.Has("BaseProfileType") ? hole.Index("BaseProfileType") : kCircles | kArcs;
  std::vector<std::string> ids;
  bool takes_all = true;
  size_t position = 0;
  for (const pugi::xml_node geometry : sketch.Value("Geometry").children("Geometry")) {
    const std::string id = CurveId(geometry, position++);
    const int kind = (id.starts_with("point") ? kPoints : 0) |
                     (id.starts_with("circle") ? kCircles : 0) |
                     (id.starts_with("arc") ? kArcs : 0);
    if (kind == 0 || IsConstruction(geometry)) continue;
    if ((kind & wanted) != 0) ids.push_back(id);
    takes_all &= (kind & wanted) != 0;
  }
  return takes_all ? std::vector<std::string>{} : ids;
}

void AddCut(int cut, const Object& object, Variables& variables, v1::Hole& hole) {
  const auto put = [&](Scalar* scalar, const char* property) {
    Put(scalar, variables.Of(object, property));
  };
  if (cut == kCounterbore || cut == kCounterdrill) {
    put(hole.mutable_counterbore()->mutable_diameter(), "HoleCutDiameter");
    put(hole.mutable_counterbore()->mutable_depth(), "HoleCutDepth");
  }
  if (cut == kCountersink) put(hole.mutable_countersink()->mutable_diameter(), "HoleCutDiameter");
  if (cut == kCountersink || cut == kCounterdrill) {
    put(hole.mutable_countersink()->mutable_angle(), "HoleCutCountersinkAngle");
  }
}

}  // namespace

absl::StatusOr<Readings> ReadHole(const Object& object, Conversion& conversion) {
  if (object.Flag("Threaded") && object.Flag("ModelThread")) {
    return Failure("a modelled thread is not imported");
  }
  Variables& variables = conversion.variables();
  v1::Feature feature = conversion.Start(object);
  v1::Hole& hole = *feature.mutable_hole();
  hole.set_reverse(object.Flag("Reversed"));
  Put(hole.mutable_diameter(), variables.Of(object, "Diameter"));
  hole.set_through_all(object.Index("DepthType") != 0);
  if (!hole.through_all()) Put(hole.mutable_depth(), variables.Of(object, "Depth"));
  if (!hole.through_all() && object.Index("DrillPoint") != 0) {
    Put(hole.mutable_point_angle(), variables.Of(object, "DrillPointAngle"));
    hole.set_depth_to_tip(object.Flag("DrillForDepth"));
  }
  if (object.Flag("Tapered")) {
    Put(hole.mutable_taper(), "90 - " + variables.Of(object, "TaperedAngle"));
  }
  std::vector<int> cuts = {kNone};
  if (const int cut = object.Index("HoleCutType"); cut != kNone) {
    cuts = {kCounterbore, kCountersink, kCounterdrill, kNone};
    std::stable_partition(cuts.begin(), cuts.end(), [&](int one) { return one == cut; });
  }
  Features choices;
  for (const int cut : cuts) {
    AddCut(cut, object, variables, *choices.emplace_back(feature).mutable_hole());
  }
  // Up to 0.19 the depth reaches to the tip, whatever the file says.
  if (hole.has_point_angle() && !hole.depth_to_tip()) {
    Vary(choices, [](v1::Feature& one) { one.mutable_hole()->set_depth_to_tip(true); });
  }
  // Versions before 0.19 ignore `Reversed`, and an edge has no side of its own.
  Vary(choices, [](v1::Feature& one) { one.mutable_hole()->set_reverse(!one.hole().reverse()); });
  const auto give = [&](const Profile& profile, v1::Feature& one) {
    one.mutable_hole()->set_sketch(profile.sketch);
    if (!profile.made.features.empty()) return;
    for (const std::string& id : CentresOf(object, *object.Links("Profile").front().object)) {
      one.mutable_hole()->add_centers(id);
    }
  };
  return WithProfile(object, Takes::kSketch, choices, give, conversion);
}

}  // namespace toponym::freecad
