#include "exchange/freecad/conversion.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include "modeling/picking.h"
#include "modeling/placement/frames.h"
#include "modeling/sketch/shadow.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

// FreeCAD numbers a sketch's construction lines from 0.
absl::StatusOr<std::string> ConstructionLine(const Link& link, int number) {
  size_t position = 0;
  for (const pugi::xml_node geometry : link.object->Value("Geometry").children("Geometry")) {
    if (!geometry.child("LineSegment").empty() && IsConstruction(geometry) && number-- == 0) {
      return CurveId(geometry, position);
    }
    ++position;
  }
  return Failure(link.Text(), " is no line of that sketch");
}

std::optional<std::string> PointAt(const modeling::BuiltSketch& sketch, Vec2 at) {
  for (const modeling::Curve& curve : sketch.curves) {
    if (curve.is_circle()) continue;
    if (Distance(curve.from(), at) <= kSamePlace) return curve.id() + ".from";
    if (Distance(curve.to(), at) <= kSamePlace) return curve.id() + ".to";
  }
  for (const modeling::SketchPoint& point : sketch.points) {
    if (Distance(point.at, at) <= kSamePlace) return point.id;
  }
  return std::nullopt;
}

std::optional<std::string> CurveThrough(const modeling::BuiltSketch& sketch, Vec2 at) {
  const auto nearest = std::ranges::min_element(
      sketch.curves, {}, [&](const modeling::Curve& curve) { return curve.DistanceTo(at); });
  if (nearest == sketch.curves.end() || nearest->DistanceTo(at) > kSamePlace) return std::nullopt;
  return nearest->id();
}

}  // namespace

v1::Feature Conversion::Start(const Object& object) const {
  v1::Feature feature;
  feature.set_id(ledger_.IdOf(object));
  return feature;
}

void Conversion::Finish(const Object& object) {
  finished_.insert(&object);
  if (object.IsSolid()) latest_solid_ = &object;
}

absl::StatusOr<std::string> Conversion::IdOf(const Object& object) const {
  if (in_base_.contains(&object)) {
    return Failure("it needs ", object.label(), ", of which only the stored shape is left");
  }
  if (finished_.contains(&object)) return ledger_.IdOf(object);
  return Failure("it needs ", object.label(), " (", object.type(), "), which is not imported");
}

absl::StatusOr<naming::EntityId> Conversion::Locate(const Link& link) {
  if (!link.object->IsSolid()) return Failure(link.Text(), " is not of the body's solid");
  if (!in_base_.contains(link.object)) RETURN_IF_ERROR(IdOf(*link.object).status());
  ASSIGN_OR_RETURN(const kernel::Element element, project_.ElementAt(link));
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench().Survey());
  return modeling::Locate({element.kind, element.point, kSamePlace}, survey, bench().pipeline(),
                          link.Text());
}

absl::StatusOr<v1::Reference> Conversion::Bind(const Link& link) {
  ASSIGN_OR_RETURN(const naming::EntityId entity, Locate(link));
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench().Survey());
  v1::Reference reference;
  reference.set_name(Format(bench().pipeline().NameOf(survey.complex(), entity)));
  return reference;
}

absl::Status Conversion::BindAll(const std::vector<Link>& links,
                                 google::protobuf::RepeatedPtrField<v1::Reference>& references) {
  std::set<std::string> names;
  for (const Link& link : links) {
    ASSIGN_OR_RETURN(v1::Reference reference, Bind(link));
    if (names.insert(reference.name()).second) references.Add(std::move(reference));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> Conversion::MemberOf(const Link& link) {
  if (const auto number = NumberAfter("Axis", link.sub)) return ConstructionLine(link, *number);
  ASSIGN_OR_RETURN(const std::string id, IdOf(*link.object));
  ASSIGN_OR_RETURN(const modeling::BuiltSketch* sketch, bench().Sketch(id));
  ASSIGN_OR_RETURN(const kernel::Element element, project_.ElementAt(link));
  const Vec2 at =
      modeling::ShadowOf(element.point, link.IsInternal() ? modeling::kWorld : sketch->frame);
  const std::optional<std::string> member =
      element.kind == naming::Kind::kVertex ? PointAt(*sketch, at) : CurveThrough(*sketch, at);
  if (!member) return Failure(link.Text(), " is no curve or point of that sketch");
  return *member;
}

void Conversion::AddKeepsake(const Link& link, const Object* user, const std::string& id) {
  keepsakes_[{link.object, link.sub, user}] = id;
}

bool Conversion::HasKeepsake(const Link& link) const {
  return keepsakes_.contains({link.object, link.sub, nullptr});
}

const std::string* Conversion::KeepsakeOf(const Link& link, const Object* user) const {
  const auto found = keepsakes_.find({link.object, link.sub, user});
  return found == keepsakes_.end() || link.object == latest_solid_ ? nullptr : &found->second;
}

absl::StatusOr<Link> OnlyLink(const Object& object, const char* property) {
  const std::vector<Link> links = object.Links(property);
  if (links.size() == 1) return links.front();
  return Failure("its ", property, links.empty() ? " is not set" : " is several things");
}

std::string CurveId(pugi::xml_node geometry, size_t position) {
  const std::string_view type = geometry.attribute("type").value();
  const char* word = "curve";
  if (type.ends_with("LineSegment")) word = "line";
  if (type.ends_with("Point")) word = "point";
  if (type.ends_with("Circle")) word = type.ends_with("ArcOfCircle") ? "arc" : "circle";
  if (type.ends_with("Ellipse")) word = "ellipse";
  if (type.ends_with("BSplineCurve")) word = "spline";
  return absl::StrCat(word, position + 1);
}

bool IsConstruction(pugi::xml_node geometry) {
  for (const pugi::xml_node extension : geometry.child("GeoExtensions")) {
    const std::string_view bits = extension.attribute("geometryModeFlags").value();
    if (bits.size() >= 2) return bits[bits.size() - 2] == '1';
  }
  return geometry.child("Construction").attribute("value").as_bool();
}

}  // namespace toponym::freecad
