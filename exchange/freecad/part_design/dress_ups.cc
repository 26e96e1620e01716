// Fillets, chamfers, thicknesses and drafts.
#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "exchange/freecad/landmarks.h"
#include "exchange/freecad/part_design/readings.h"
#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "naming/orientation.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using Links = std::vector<Link>;
using modeling::References;

// The values are the file's.
enum ChamferType { kEven, kTwoDistances, kDistanceAndAngle };
enum Join { kArc, kIntersection };

bool IsFace(const Link& link) { return link.sub.starts_with("Face"); }

absl::StatusOr<Links> SelectionOf(const Object& object, const Project& project) {
  const Links links = object.Links("Base");
  if (links.empty()) return Failure("its Base is not set");
  if (object.Flag("UseAllEdges")) return project.EdgesOf(*links.front().object);
  return links;
}

// With the edges of each face in its place.
absl::StatusOr<Links> EdgesOf(const Links& selection, const Project& project) {
  Links edges;
  for (const Link& link : selection) {
    ASSIGN_OR_RETURN(const Links some, IsFace(link) ? project.BordersOf(link) : Links{link});
    edges.insert(edges.end(), some.begin(), some.end());
  }
  return edges;
}

// FreeCAD passes over seams and smooth edges, and so does this. The stored shape shows if an edge
// that matters is among those that are not found.
absl::StatusOr<References> Creases(const Links& links, Conversion& conversion) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, conversion.bench().Survey());
  References creases;
  std::set<naming::EntityId> seen;
  absl::Status first_error;
  for (const Link& link : links) {
    const absl::StatusOr<naming::EntityId> entity = conversion.Locate(link);
    first_error.Update(entity.status());
    if (!entity.ok() || !seen.insert(*entity).second) continue;
    if (!IsFace(link) && IsSmooth(survey.complex()[*entity])) continue;
    v1::Reference& reference = *creases.Add();
    ASSIGN_OR_RETURN(*(IsFace(link) ? reference.mutable_edges_of() : &reference),
                     conversion.Bind(link));
  }
  if (creases.empty()) RETURN_IF_ERROR(first_error);
  return creases;
}

// A face stands for its edges, unless it is only a piece of the part's face.
template <typename Blend>
absl::StatusOr<Features> WithEdges(const Object& object, Blend* (v1::Feature::*blend)(),
                                   const v1::Feature& bare, Conversion& conversion) {
  v1::Feature feature = bare;
  ASSIGN_OR_RETURN(const Links selection, SelectionOf(object, conversion.project()));
  ASSIGN_OR_RETURN(*(feature.*blend)()->mutable_edges(), Creases(selection, conversion));
  Features choices = {feature};
  if (std::ranges::none_of(selection, IsFace)) return choices;
  ASSIGN_OR_RETURN(const Links edges, EdgesOf(selection, conversion.project()));
  ASSIGN_OR_RETURN(*(feature.*blend)()->mutable_edges(), Creases(edges, conversion));
  choices.push_back(feature);
  return choices;
}

// FreeCAD takes a selected face as an edge's first, and failing that the one of lower number.
absl::StatusOr<Links> FirstFaces(const Object& chamfer, const Project& project) {
  ASSIGN_OR_RETURN(const Links selection, SelectionOf(chamfer, project));
  ASSIGN_OR_RETURN(const Links edges, EdgesOf(selection, project));
  std::map<int, Link> by_number;
  for (const Link& edge : edges) {
    ASSIGN_OR_RETURN(const Links faces, project.BordersOf(edge));
    if (!faces.empty()) by_number[NumberAfter("Face", faces[0].sub).value_or(0)] = faces[0];
  }
  Links faces;
  for (const auto& [number, face] : by_number) faces.push_back(face);
  return faces;
}

// Where none is chosen, FreeCAD takes the one through the first edge of the first face that is
// square to that face.
absl::StatusOr<kernel::Axis> GuessedNeutral(const Link& face, const Project& project) {
  ASSIGN_OR_RETURN(const kernel::Element surface, project.ElementAt(face));
  ASSIGN_OR_RETURN(const Links edges, project.BordersOf(face));
  if (edges.empty()) return Failure("its NeutralPlane is not set");
  ASSIGN_OR_RETURN(const kernel::Element edge, project.ElementAt(edges.front()));
  if (const auto* conic = edge.curve ? std::get_if<kernel::SpaceConic>(&*edge.curve) : nullptr) {
    return kernel::Axis{conic->centre, Unit(Cross(conic->major, conic->minor))};
  }
  const auto* line = edge.curve ? std::get_if<kernel::SpaceLine>(&*edge.curve) : nullptr;
  if (line == nullptr || !surface.normal) return Failure("its NeutralPlane is not set");
  return kernel::Axis{line->from, Unit(Cross(line->to - line->from, *surface.normal))};
}

absl::StatusOr<v1::Plane> NeutralOf(const Object& object, const v1::Draft& draft,
                                    Conversion& conversion) {
  const Links links = object.Links("NeutralPlane");
  if (links.empty()) {
    ASSIGN_OR_RETURN(const kernel::Axis guess,
                     GuessedNeutral(object.Links("Base").front(), conversion.project()));
    conversion.ledger().Simplified(object, "the neutral plane that FreeCAD guessed is fixed");
    return FixedPlane(modeling::FrameOn(guess));
  }
  if (!links.front().sub.starts_with("Edge"))
    return PlaneOrFixed(links.front(), object, conversion);
  v1::Plane plane;
  *plane.mutable_normal_to() = draft.pull();
  ASSIGN_OR_RETURN(*plane.add_through(), LocationOf(links.front(), conversion));
  return plane;
}

}  // namespace

absl::StatusOr<Readings> ReadFillet(const Object& object, Conversion& conversion) {
  v1::Feature feature = conversion.Start(object);
  Put(feature.mutable_fillet()->mutable_radius(), conversion.variables().Of(object, "Radius"));
  ASSIGN_OR_RETURN(const Features choices,
                   WithEdges(object, &v1::Feature::mutable_fillet, feature, conversion));
  return OneEach(choices);
}

absl::StatusOr<Readings> ReadChamfer(const Object& object, Conversion& conversion) {
  Variables& variables = conversion.variables();
  v1::Feature feature = conversion.Start(object);
  v1::Chamfer& chamfer = *feature.mutable_chamfer();
  Put(chamfer.mutable_distance(), variables.Of(object, "Size"));
  const int type = object.Index("ChamferType");
  if (type == kTwoDistances) Put(chamfer.mutable_second_distance(), variables.Of(object, "Size2"));
  if (type == kDistanceAndAngle) Put(chamfer.mutable_angle(), variables.Of(object, "Angle"));
  if (type != kEven) {
    ASSIGN_OR_RETURN(const Links faces, FirstFaces(object, conversion.project()));
    RETURN_IF_ERROR(conversion.BindAll(faces, *chamfer.mutable_sides()));
    chamfer.set_flip(object.Flag("FlipDirection"));
  }
  ASSIGN_OR_RETURN(Features choices,
                   WithEdges(object, &v1::Feature::mutable_chamfer, feature, conversion));
  if (type == kEven) return OneEach(choices);
  if (choices.size() > 1) {
    choices.emplace_back(v1::Feature(choices.front())).mutable_chamfer()->clear_sides();
  }
  Vary(choices, [](v1::Feature& one) { one.mutable_chamfer()->set_flip(!one.chamfer().flip()); });
  return OneEach(choices);
}

absl::StatusOr<Readings> ReadThickness(const Object& object, Conversion& conversion) {
  v1::Feature feature = conversion.Start(object);
  v1::Shell& shell = *feature.mutable_shell();
  RETURN_IF_ERROR(conversion.BindAll(object.Links("Base"), *shell.mutable_open_faces()));
  const bool is_negative = object.Number("Value") < 0;
  Put(shell.mutable_thickness(),
      (is_negative ? "-" : "") + conversion.variables().Of(object, "Value"));
  shell.set_outward(object.Flag("Reversed") == is_negative);
  shell.set_join(object.Index("Join") == kArc ? v1::Shell::ROUND : v1::Shell::SHARP);
  Features choices = {feature};
  // Where no corner opens, the two are the same, and the kernel does better at sharp ones.
  if (shell.join() == v1::Shell::ROUND) {
    Vary(choices, [](v1::Feature& one) { one.mutable_shell()->set_join(v1::Shell::SHARP); });
  }
  return OneEach(choices);
}

absl::StatusOr<Readings> ReadDraft(const Object& object, Conversion& conversion) {
  v1::Feature feature = conversion.Start(object);
  v1::Draft& draft = *feature.mutable_draft();
  RETURN_IF_ERROR(conversion.BindAll(object.Links("Base"), *draft.mutable_faces()));
  if (draft.faces().empty()) return Failure("its Base is not set");
  for (const Link& pull : object.Links("PullDirection")) {
    ASSIGN_OR_RETURN(*draft.mutable_pull(), AxisOrFixed(pull, object, conversion));
  }
  ASSIGN_OR_RETURN(*draft.mutable_neutral(), NeutralOf(object, draft, conversion));
  // FreeCAD pulls along the normal of a face's surface, which need not point outward.
  const std::string angle = conversion.variables().Of(object, "Angle");
  Features choices;
  for (const bool negates : {object.Flag("Reversed"), !object.Flag("Reversed")}) {
    Put(choices.emplace_back(feature).mutable_draft()->mutable_angle(),
        (negates ? "-" : "") + angle);
  }
  return OneEach(choices);
}

}  // namespace toponym::freecad
