// Which tags can be on which entities.
#include <algorithm>
#include <vector>

#include <absl/strings/str_cat.h>

#include "modeling/tags/checks.h"
#include "modeling/tags/tag.h"

namespace toponym::modeling {
namespace {

using v1::Entity;
using Tolerance = v1::GeometricTolerance;

struct Seat {
  const char* words;
  std::vector<Entity::Geometry> geometries;
};

// The entities from one geometry to another, in the order of the enum.
Seat Between(const char* words, Entity::Geometry first, Entity::Geometry last) {
  Seat seat{words};
  for (int i = first; i <= last; ++i) seat.geometries.push_back(static_cast<Entity::Geometry>(i));
  return seat;
}

Seat Faces() { return Between("a face", Entity::PLANE, Entity::FREEFORM_SURFACE); }
Seat FacesAndEdges() {
  return Between("a face or an edge", Entity::LINE, Entity::FREEFORM_SURFACE);
}
Seat Boundary() {
  return Between("a face, an edge or a vertex", Entity::POINT, Entity::FREEFORM_SURFACE);
}
Seat Anything() { return Between("", Entity::GEOMETRY_UNSPECIFIED, Entity::FREEFORM_SURFACE); }

// A free-form surface may be one of revolution.
Seat Round() {
  return {"a round face or a circle",
          {Entity::CIRCLE, Entity::CYLINDER, Entity::CONE, Entity::SPHERE, Entity::TORUS,
           Entity::FREEFORM_SURFACE}};
}

Seat SeatOf(const v1::Dimension& dimension) {
  switch (dimension.type()) {
    case v1::Dimension::DIAMETER:
    case v1::Dimension::RADIUS:
      return Round();
    case v1::Dimension::SPHERICAL_DIAMETER:
    case v1::Dimension::SPHERICAL_RADIUS:
      return {"a sphere", {Entity::SPHERE}};
    case v1::Dimension::LENGTH:
      return Between("an edge", Entity::LINE, Entity::FREEFORM_CURVE);
    case v1::Dimension::THICKNESS:
    case v1::Dimension::ANGULAR_SIZE:
    case v1::Dimension::ANGLE:
      return FacesAndEdges();
    case v1::Dimension::DISTANCE:
      return Boundary();
    default:
      return Anything();
  }
}

Seat SeatOf(const Tolerance& tolerance) {
  switch (tolerance.type()) {
    case Tolerance::STRAIGHTNESS:
      return {
          "a line or a ruled face",
          {Entity::LINE, Entity::PLANE, Entity::CYLINDER, Entity::CONE, Entity::FREEFORM_SURFACE}};
    case Tolerance::FLATNESS:
      return {"a plane", {Entity::PLANE}};
    case Tolerance::CYLINDRICITY:
      return {"a cylinder", {Entity::CYLINDER}};
    case Tolerance::CIRCULARITY:
    case Tolerance::CONCENTRICITY:
    case Tolerance::COAXIALITY:
      return Round();
    case Tolerance::POSITION:
      return Boundary();
    case Tolerance::SURFACE_PROFILE:
      return Anything();
    default:
      return FacesAndEdges();
  }
}

Seat SeatOf(const v1::Tag& tag) {
  switch (tag.content_case()) {
    case v1::Tag::kDimension:
      return SeatOf(tag.dimension());
    case v1::Tag::kGeometricTolerance:
      return SeatOf(tag.geometric_tolerance());
    case v1::Tag::kSurfaceFinish:
      return Faces();
    case v1::Tag::kBoundaryCondition: {
      const v1::BoundaryCondition::Type type = tag.boundary_condition().type();
      const bool is_per_area =
          type == v1::BoundaryCondition::PRESSURE || type == v1::BoundaryCondition::HEAT_FLUX;
      return is_per_area ? Faces() : Boundary();
    }
    case v1::Tag::kDatum:
    case v1::Tag::kDatumTarget:
      return Boundary();
    default:
      return Anything();
  }
}

}  // namespace

std::string Misfit(const v1::Tag& tag) {
  const Seat seat = SeatOf(tag);
  const PlacedEntities& targets = tag.placement().entities();
  for (const PlacedEntities* entities : {&targets, &tag.placement().origins()}) {
    for (const Entity& one : *entities) {
      if (std::ranges::count(seat.geometries, one.geometry()) > 0) continue;
      return absl::StrCat(Summary(tag), " needs ", seat.words, ", and ", one.name(),
                          one.geometry() == Entity::ELLIPSE ? " is an " : " is a ",
                          one.kind() == Entity::SOLID ? "solid" : InWords(one.geometry()));
    }
  }
  const auto is_odd = [&](const Entity& one) { return one.kind() != targets[0].kind(); };
  if (tag.boundary_condition().type() == v1::BoundaryCondition::FORCE &&
      std::ranges::any_of(targets, is_odd)) {
    return "a force is shared by faces, by edges or by vertices, but not by a mixture";
  }
  return "";
}

}  // namespace toponym::modeling
