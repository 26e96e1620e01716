// Pipes, helices and lofts.
#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "exchange/freecad/landmarks.h"
#include "exchange/freecad/part_design/profiles.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

// The values are the file's.
enum Orientation { kStandard, kFixed, kFrenet };
enum Transition { kTransformed, kRightCorner, kRoundCorner };
enum HelixMode { kPitchAndHeight, kPitchAndTurns, kHeightAndTurns, kGrowth };

absl::Status AddPath(const std::vector<Link>& spine, v1::Sweep& sweep, Conversion& conversion) {
  if (spine.empty()) return Failure("it has no path in this file");
  const Object& source = *spine.front().object;
  if (source.IsSolid()) return conversion.BindAll(spine, *sweep.mutable_edges());
  ASSIGN_OR_RETURN(*sweep.mutable_path(), conversion.IdOf(source));
  for (const Link& edge : spine) {
    if (!edge.sub.starts_with("Edge")) continue;
    ASSIGN_OR_RETURN(const std::string curve, conversion.MemberOf(edge));
    if (!naming::Contains(sweep.path_curves(), curve)) sweep.add_path_curves(curve);
  }
  return absl::OkStatus();
}

// The links of each section, with the profile's first.
std::vector<std::vector<Link>> SectionsOf(const Object& loft) {
  std::vector<std::vector<Link>> sections = {loft.Links("Profile")};
  for (const Link& link : loft.Links("Sections")) sections.push_back({link});
  return sections;
}

// Null unless the section is a point.
std::optional<Link> PointOf(const std::vector<Link>& section, const Project& project) {
  if (section.size() != 1) return std::nullopt;
  const Link& link = section.front();
  if (link.sub.starts_with("Vertex") || link.object->type().ends_with("Point")) return link;
  const Link vertex{link.object, "Vertex1"};
  if (project.ElementAt({link.object, "Edge1"}).ok() || !project.ElementAt(vertex).ok()) {
    return std::nullopt;
  }
  return vertex;
}

}  // namespace

absl::StatusOr<Readings> ReadPipe(const Object& object, Conversion& conversion) {
  if (object.Index("Transformation") != 0 && !object.Links("Sections").empty()) {
    return Failure("a pipe through several sections is not imported");
  }
  v1::Feature feature = conversion.Start(object);
  v1::Sweep& sweep = *feature.mutable_sweep();
  sweep.set_operation(OperationOf(object));
  RETURN_IF_ERROR(AddPath(object.Links("Spine"), sweep, conversion));
  if (object.Index("Mode") == kFixed) sweep.set_attitude(v1::Sweep::FIXED);
  if (object.Index("Mode") == kFrenet) sweep.set_attitude(v1::Sweep::FRENET);
  if (object.Index("Transition") == kRoundCorner) sweep.set_corner(v1::Sweep::ROUND);
  Features choices = {feature};
  // It matters only on a path with a corner, and there it is rarely what the author wants.
  if (object.Index("Transition") == kTransformed) {
    Vary(choices, [](v1::Feature& one) { one.mutable_sweep()->set_corner(v1::Sweep::SHEARED); });
  }
  const auto give = [](const Profile& profile, v1::Feature& one) {
    one.mutable_sweep()->set_sketch(profile.sketch);
  };
  ASSIGN_OR_RETURN(Readings readings,
                   WithProfile(object, Takes::kSketch, choices, give, conversion));
  if (object.Index("Mode") > kFrenet) {
    for (Reading& reading : readings) reading.caveat = "no second path or binormal guides it";
  }
  return readings;
}

absl::StatusOr<Readings> ReadHelix(const Object& object, Conversion& conversion) {
  Variables& variables = conversion.variables();
  v1::Feature feature = conversion.Start(object);
  v1::Helix& helix = *feature.mutable_helix();
  helix.set_operation(OperationOf(object));
  helix.set_left_handed(object.Flag("LeftHanded"));
  helix.set_reverse(object.Flag("Reversed"));
  ASSIGN_OR_RETURN(const Link axis, OnlyLink(object, "ReferenceAxis"));
  ASSIGN_OR_RETURN(*helix.mutable_axis(), AxisOrFixed(axis, object, conversion));
  const int mode = object.Index("Mode");
  if (mode < kHeightAndTurns) Put(helix.mutable_pitch(), variables.Of(object, "Pitch"));
  if (mode != kPitchAndTurns) Put(helix.mutable_height(), variables.Of(object, "Height"));
  if (mode != kPitchAndHeight) Put(helix.mutable_turns(), variables.Of(object, "Turns"));
  if (const char* spread = mode == kGrowth ? "Growth" : "Angle"; variables.IsSet(object, spread)) {
    Put(mode == kGrowth ? helix.mutable_growth() : helix.mutable_cone_angle(),
        variables.Of(object, spread));
  }
  Features choices = {feature};
  if (helix.reverse()) {
    Vary(choices, [](v1::Feature& one) {
      one.mutable_helix()->set_left_handed(!one.helix().left_handed());
    });
  }
  const auto give = [](const Profile& profile, v1::Feature& one) {
    one.mutable_helix()->set_sketch(profile.sketch);
  };
  return WithProfile(object, Takes::kSketch, choices, give, conversion);
}

absl::StatusOr<Readings> ReadLoft(const Object& object, Conversion& conversion) {
  v1::Feature feature = conversion.Start(object);
  v1::Loft& loft = *feature.mutable_loft();
  loft.set_operation(OperationOf(object));
  loft.set_ruled(object.Flag("Ruled"));
  Reading made;
  const std::vector<std::vector<Link>> sections = SectionsOf(object);
  for (const std::vector<Link>& section : sections) {
    if (const std::optional<Link> point = PointOf(section, conversion.project())) {
      ASSIGN_OR_RETURN(
          *(loft.sketches().empty() ? loft.mutable_start_point() : loft.mutable_end_point()),
          LocationOf(*point, conversion));
      continue;
    }
    ASSIGN_OR_RETURN(const std::vector<Profile> profiles,
                     ProfilesOf(section, Takes::kSketch, object, conversion));
    const Profile& profile = profiles.front();
    loft.add_sketches(profile.sketch);
    for (const v1::Feature& sketch : profile.made.features) made.features.push_back(sketch);
    if (!profile.made.caveat.empty()) made.caveat = profile.made.caveat;
  }
  // Curves are numbered in each sketch by itself, so equal ids mean nothing.
  loft.set_least_twist(true);
  Features choices = {feature};
  Vary(choices, [](v1::Feature& one) { one.mutable_loft()->set_least_twist(false); });
  // Versions before 1.0 ignore `Closed`.
  if (object.Flag("Closed")) {
    Vary(choices, [](v1::Feature& one) { one.mutable_loft()->set_closed(true); });
  }
  Readings readings;
  for (const v1::Feature& choice : choices) readings.emplace_back(made).features.push_back(choice);
  return readings;
}

}  // namespace toponym::freecad
