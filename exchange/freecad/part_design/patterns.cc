// Linear and polar patterns, mirrors, and several of them in a row.
#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "exchange/freecad/landmarks.h"
#include "exchange/freecad/part_design/readings.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using Ids = std::vector<std::string>;

// The values are the file's.
enum Mode { kExtent, kSpacing };
constexpr int kWholeShape = 1;

constexpr double kFullTurn = 360;

// A dress-up may bring along all that it rests on, down to a feature that adds or cuts.
absl::StatusOr<Ids> OriginalsOf(const Object& pattern, Conversion& conversion) {
  Ids ids;
  if (pattern.Index("TransformMode") == kWholeShape) return ids;
  for (const Link& link : pattern.Links("Originals")) {
    std::vector<const Object*> chain = {link.object};
    while (link.object->Flag("SupportTransform") && chain.back()->Has("SupportTransform")) {
      const absl::StatusOr<Link> base = OnlyLink(*chain.back(), "BaseFeature");
      if (!base.ok() || naming::Contains(chain, base->object)) break;
      chain.push_back(base->object);
    }
    std::ranges::reverse(chain);
    for (const Object* original : chain) {
      ASSIGN_OR_RETURN(const std::string id, conversion.IdOf(*original));
      naming::AddOnce(ids, id);
    }
  }
  return ids;
}

// `side` is "" or "2", as the names of the properties end.
template <typename Row>
absl::Status WriteRow(const Object& step, const std::string& side, Row& row,
                      Conversion& conversion) {
  Variables& variables = conversion.variables();
  ASSIGN_OR_RETURN(const Link direction, OnlyLink(step, ("Direction" + side).c_str()));
  ASSIGN_OR_RETURN(*row.mutable_axis(), AxisOrFixed(direction, step, conversion));
  row.set_reverse(step.Flag("Reversed" + side));
  Put(row.mutable_count(), variables.Of(step, "Occurrences" + side));
  if (step.Index("Mode" + side) == kSpacing) {
    Put(row.mutable_spacing(), variables.Of(step, "Offset" + side));
  } else {
    Put(row.mutable_length(), variables.Of(step, "Length" + side));
  }
  return absl::OkStatus();
}

absl::Status WriteRing(const Object& step, v1::CircularPattern& ring, Conversion& conversion) {
  Variables& variables = conversion.variables();
  ASSIGN_OR_RETURN(const Link axis, OnlyLink(step, "Axis"));
  ASSIGN_OR_RETURN(*ring.mutable_axis(), AxisOrFixed(axis, step, conversion));
  ring.set_reverse(step.Flag("Reversed"));
  Put(ring.mutable_count(), variables.Of(step, "Occurrences"));
  if (step.Index("Mode") == kSpacing) {
    Put(ring.mutable_spacing(), variables.Of(step, "Offset"));
  } else if (variables.IsSet(step, "Angle", kFullTurn)) {
    Put(ring.mutable_angle(), variables.Of(step, "Angle"));
  }
  return absl::OkStatus();
}

// A line of a sketch stands for the plane through it that is square to the sketch.
absl::StatusOr<v1::Plane> MirrorPlaneOf(const Object& step, Conversion& conversion) {
  ASSIGN_OR_RETURN(const Link link, OnlyLink(step, "MirrorPlane"));
  const bool is_line = link.object->IsSketch() && !link.sub.empty() && link.sub != "N_Axis";
  if (!is_line) return PlaneOrFixed(link, step, conversion);
  v1::Plane plane;
  ASSIGN_OR_RETURN(const std::string sketch, conversion.IdOf(*link.object));
  if (link.sub == "H_Axis" || link.sub == "V_Axis") {
    plane.set_datum(sketch);
    plane.set_named(link.sub == "H_Axis" ? v1::Plane::XZ : v1::Plane::YZ);
    return plane;
  }
  ASSIGN_OR_RETURN(*plane.mutable_normal_to(), AxisOf(link, conversion));
  plane.mutable_x_along()->set_datum(sketch);
  v1::Move& turn = *plane.add_moves();
  Put(turn.mutable_angle(), kFullTurn / 4);
  Put(turn.mutable_about(), Vec3{1, 0, 0});
  return plane;
}

// Without what it repeats.
absl::StatusOr<v1::Feature> LayoutOf(const Object& step, Conversion& conversion) {
  v1::Feature feature = conversion.Start(step);
  if (step.type().ends_with("::Mirrored")) {
    ASSIGN_OR_RETURN(*feature.mutable_mirror()->mutable_plane(), MirrorPlaneOf(step, conversion));
  } else if (step.type().ends_with("::PolarPattern")) {
    RETURN_IF_ERROR(WriteRing(step, *feature.mutable_circular_pattern(), conversion));
  } else if (!step.type().ends_with("::LinearPattern")) {
    return Failure("a ", step.type(), " is not imported");
  } else if (step.Index("Occurrences2") > 1) {
    v1::RectangularPattern& grid = *feature.mutable_rectangular_pattern();
    RETURN_IF_ERROR(WriteRow(step, "", *grid.mutable_first(), conversion));
    RETURN_IF_ERROR(WriteRow(step, "2", *grid.mutable_second(), conversion));
  } else {
    RETURN_IF_ERROR(WriteRow(step, "", *feature.mutable_linear_pattern(), conversion));
  }
  return feature;
}

// No ids mean the whole part.
void Seed(const Ids& ids, v1::Feature& feature) {
  const auto seed = [&](auto* pattern) {
    pattern->mutable_features()->Assign(ids.begin(), ids.end());
    pattern->set_whole_part(ids.empty());
  };
  if (feature.has_mirror()) seed(feature.mutable_mirror());
  if (feature.has_circular_pattern()) seed(feature.mutable_circular_pattern());
  if (feature.has_linear_pattern()) seed(feature.mutable_linear_pattern());
  if (feature.has_rectangular_pattern()) seed(feature.mutable_rectangular_pattern());
}

// Each step repeats all that the one before has made.
Features Chained(Features steps, Ids originals) {
  for (v1::Feature& step : steps) {
    Seed(originals, step);
    if (!originals.empty()) originals = {step.id()};
  }
  return steps;
}

// A pattern repeats in the order of the history, and FreeCAD in the order of its list.
Features OneByOne(const Features& steps, const Ids& originals, Ledger& ledger) {
  Features all;
  for (const std::string& original : originals) {
    Features own = steps;
    if (&original != &originals.back()) {
      for (v1::Feature& step : own) step.set_id(ledger.NewId(step.id() + " of " + original));
    }
    for (v1::Feature& step : Chained(std::move(own), {original})) all.push_back(std::move(step));
  }
  return all;
}

}  // namespace

absl::StatusOr<Readings> ReadPattern(const Object& object, Conversion& conversion) {
  ASSIGN_OR_RETURN(const Ids originals, OriginalsOf(object, conversion));
  const std::vector<Link> links =
      object.Has("Transformations") ? object.Links("Transformations") : std::vector{Link{&object}};
  if (links.empty()) return Failure("it has no transformation");
  Features steps;
  for (const Link& link : links) {
    ASSIGN_OR_RETURN(steps.emplace_back(), LayoutOf(*link.object, conversion));
  }
  steps.back().set_id(conversion.ledger().IdOf(object));
  Readings readings = {{Chained(steps, originals)}};
  // A face gives FreeCAD the normal of its surface, which need not point outward.
  for (size_t i = 0; i < steps.size(); ++i) {
    if (!steps[i].has_linear_pattern()) continue;
    Features turned = steps;
    turned[i].mutable_linear_pattern()->set_reverse(!steps[i].linear_pattern().reverse());
    readings.push_back({Chained(std::move(turned), originals)});
  }
  if (originals.size() > 1) readings.push_back({OneByOne(steps, originals, conversion.ledger())});
  return readings;
}

}  // namespace toponym::freecad
