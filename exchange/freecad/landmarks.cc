#include "exchange/freecad/landmarks.h"

#include <optional>
#include <string_view>
#include <utility>
#include <variant>

#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

// Of an origin or a coordinate system, whose parts are called "XY_Plane", "X_Axis" or just "X".
std::string RoleOf(const Link& link) {
  const std::string role = link.object->IsOrigin() ? link.object->Text("Role") : link.sub;
  return role.substr(0, role.find('_'));
}

std::optional<v1::Plane::Named> NamedPlane(const Link& link) {
  v1::Plane::Named named{};
  if (v1::Plane::Named_Parse(RoleOf(link), &named)) return named;
  return std::nullopt;
}

std::optional<v1::Axis::Named> NamedAxis(const Link& link) {
  if (link.sub == "H_Axis") return v1::Axis::X;
  if (link.sub == "V_Axis") return v1::Axis::Y;
  if (link.sub == "N_Axis") return v1::Axis::Z;
  v1::Axis::Named named{};
  if (v1::Axis::Named_Parse(RoleOf(link), &named)) return named;
  return std::nullopt;
}

// Where the file has a straight edge, the axis of a round one, or the normal of a flat face.
absl::StatusOr<kernel::Axis> StoredAxis(const Link& link, const Project& project) {
  Link meant = link;
  if (meant.sub.empty())
    meant.sub = project.ElementAt({link.object, "Face1"}).ok() ? "Face1" : "Edge1";
  ASSIGN_OR_RETURN(const kernel::Element element, project.ElementAt(meant));
  if (element.normal) return kernel::Axis{element.point, *element.normal};
  if (element.curve) {
    if (const auto* line = std::get_if<kernel::SpaceLine>(&*element.curve)) {
      return kernel::Axis{line->from, Unit(line->to - line->from)};
    }
    if (const auto* conic = std::get_if<kernel::SpaceConic>(&*element.curve)) {
      return kernel::Axis{conic->centre, Unit(Cross(conic->major, conic->minor))};
    }
  }
  return Failure(link.Text(), " is neither flat, straight nor circular");
}

// In either sense.
absl::StatusOr<v1::Axis> LineOfElement(const Link& link, Conversion& conversion) {
  v1::Axis axis;
  if (const std::string* keepsake = conversion.KeepsakeOf(link)) {
    axis.set_datum(*keepsake);
  } else if (link.object->IsSketch()) {
    ASSIGN_OR_RETURN(*axis.mutable_sketch(), conversion.IdOf(*link.object));
    ASSIGN_OR_RETURN(*axis.mutable_curve(), conversion.MemberOf(link));
  } else if (link.sub.starts_with("Face")) {
    ASSIGN_OR_RETURN(*axis.mutable_normal_to()->mutable_face(), conversion.Bind(link));
  } else {
    ASSIGN_OR_RETURN(*axis.mutable_edge(), conversion.Bind(link));
  }
  return axis;
}

absl::StatusOr<v1::Location> LocationInSketch(const Link& link, Conversion& conversion) {
  v1::Location location;
  ASSIGN_OR_RETURN(*location.mutable_sketch(), conversion.IdOf(*link.object));
  ASSIGN_OR_RETURN(const std::string member, conversion.MemberOf(link));
  const size_t dot = member.find('.');
  location.set_curve(member.substr(0, dot));
  if (dot != std::string::npos) Put(location.mutable_fraction(), member.ends_with("to") ? 1 : 0);
  return location;
}

void SayIsFixed(const Link& link, const Object& user, const absl::Status& cause,
                Conversion& conversion) {
  conversion.ledger().Simplified(
      user, absl::StrCat("it no longer follows ", link.Text(), ": ", cause.message()));
}

}  // namespace

absl::StatusOr<v1::Plane> PlaneOf(const Link& link, Conversion& conversion) {
  const Object& object = *link.object;
  v1::Plane plane;
  if (object.IsDatumLine() || (object.IsOrigin() && !NamedPlane(link))) {
    return Failure(link.Text(), " is no plane");
  }
  if (const std::string* keepsake = conversion.KeepsakeOf(link)) {
    plane.set_datum(*keepsake);
  } else if (object.IsSolid()) {
    ASSIGN_OR_RETURN(*plane.mutable_face(), conversion.Bind(link));
  } else if (!object.IsOrigin()) {
    ASSIGN_OR_RETURN(*plane.mutable_datum(), conversion.IdOf(object));
  }
  if (const auto named = NamedPlane(link)) plane.set_named(*named);
  return plane;
}

absl::StatusOr<v1::Axis> AxisOf(const Link& link, Conversion& conversion) {
  const Object& object = *link.object;
  v1::Axis axis;
  if (NamedPlane(link)) {
    ASSIGN_OR_RETURN(*axis.mutable_normal_to(), PlaneOf(link, conversion));
    return axis;
  }
  const std::optional<v1::Axis::Named> named = NamedAxis(link);
  if (named || object.IsDatum() || (object.IsSketch() && link.sub.empty())) {
    if (named) axis.set_named(*named);
    if (object.IsOrigin()) return axis;
    ASSIGN_OR_RETURN(*axis.mutable_datum(), conversion.IdOf(object));
    return axis;
  }
  ASSIGN_OR_RETURN(axis, LineOfElement(link, conversion));
  if (link.sub.starts_with("Axis")) return axis;
  ASSIGN_OR_RETURN(const kernel::Axis stored, StoredAxis(link, conversion.project()));
  ASSIGN_OR_RETURN(const kernel::Axis built, modeling::ResolveAxis(axis, conversion.bench()));
  axis.set_flip(Dot(stored.direction, built.direction) < 0);
  return axis;
}

absl::StatusOr<v1::Location> LocationOf(const Link& link, Conversion& conversion) {
  const Object& object = *link.object;
  v1::Location location;
  if (const std::string* keepsake = conversion.KeepsakeOf(link)) {
    location.set_datum(*keepsake);
  } else if (object.IsOrigin()) {
    Put(location.mutable_at(), Vec3{});
  } else if (object.IsSketch() && !link.sub.empty()) {
    return LocationInSketch(link, conversion);
  } else if (!object.IsSolid()) {
    ASSIGN_OR_RETURN(*location.mutable_datum(), conversion.IdOf(object));
  } else if (link.sub.starts_with("Face")) {
    ASSIGN_OR_RETURN(*location.mutable_face(), conversion.Bind(link));
  } else if (link.sub.starts_with("Edge")) {
    ASSIGN_OR_RETURN(*location.mutable_edge(), conversion.Bind(link));
  } else {
    ASSIGN_OR_RETURN(*location.mutable_vertex(), conversion.Bind(link));
  }
  return location;
}

absl::StatusOr<v1::Plane> PlaneOrFixed(const Link& link, const Object& user,
                                       Conversion& conversion) {
  absl::StatusOr<v1::Plane> plane = PlaneOf(link, conversion);
  if (plane.ok()) return plane;
  const absl::StatusOr<kernel::Axis> stored = StoredAxis(link, conversion.project());
  if (!stored.ok()) return plane;
  SayIsFixed(link, user, plane.status(), conversion);
  return FixedPlane(modeling::FrameOn(*stored));
}

absl::StatusOr<v1::Axis> AxisOrFixed(const Link& link, const Object& user, Conversion& conversion) {
  absl::StatusOr<v1::Axis> axis = AxisOf(link, conversion);
  if (axis.ok()) return axis;
  const absl::StatusOr<kernel::Axis> stored = StoredAxis(link, conversion.project());
  if (!stored.ok()) return axis;
  SayIsFixed(link, user, axis.status(), conversion);
  v1::Axis fixed;
  Put(fixed.mutable_origin(), stored->origin);
  Put(fixed.mutable_direction(), stored->direction);
  return fixed;
}

v1::Plane FixedPlane(const kernel::Frame& frame) {
  v1::Plane plane;
  for (const v1::Plane::Named named : {v1::Plane::XY, v1::Plane::XZ, v1::Plane::YZ}) {
    const kernel::Frame world = modeling::PlaneOf(modeling::kWorld, named);
    if (Tidy(Norm(frame.origin) + Distance(frame.normal, world.normal) +
             Distance(frame.x, world.x)) == 0) {
      plane.set_named(named);
      return plane;
    }
  }
  Put(plane.mutable_origin(), frame.origin);
  Put(plane.mutable_normal(), frame.normal);
  Put(plane.mutable_x(), frame.x);
  return plane;
}

void KeepLandmark(const Link& link, Conversion& conversion) {
  if (conversion.HasKeepsake(link)) return;
  const absl::StatusOr<v1::Reference> reference = conversion.Bind(link);
  if (!reference.ok()) return;
  v1::Feature datum;
  datum.set_id(conversion.ledger().NewId(link.Text()));
  if (link.sub.starts_with("Face")) {
    *datum.mutable_datum_plane()->mutable_face() = *reference;
  } else if (link.sub.starts_with("Edge")) {
    // A frame is an axis and a point at once.
    *datum.mutable_datum_plane()->mutable_normal_to()->mutable_edge() = *reference;
    *datum.mutable_datum_plane()->add_through()->mutable_edge() = *reference;
  } else {
    *datum.mutable_datum_point()->mutable_vertex() = *reference;
  }
  if (conversion.rebuild().Add(datum).ok()) conversion.AddKeepsake(link, nullptr, datum.id());
}

}  // namespace toponym::freecad
