#include "exchange/freecad/project.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <utility>

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include "modeling/errors.h"
#include "modeling/placement/frames.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using modeling::Failure;

constexpr char kDocument[] = "Document.xml";

// A sub-element may be reached by way of objects, as in "Body.Pad.Face1" or "XY_Plane.".
Link Follow(const Project& project, const Object* object, const std::string& path) {
  Link link{object};
  for (const absl::string_view word : absl::StrSplit(path, '.', absl::SkipEmpty())) {
    const Object* child = link.object->IsSolid() || link.object->IsSketch()
                              ? nullptr
                              : project.Named(std::string{word});
    if (child == nullptr) {
      link.sub = std::string{word};
    } else if (link.object->IsDatum()) {
      link.sub = child->Text("Role");
    } else {
      link = {child};
    }
  }
  return link;
}

std::string PrefixOf(const Link& link) { return link.IsInternal() ? "Internal" : ""; }

}  // namespace

std::string Link::Text() const {
  return sub.empty() ? object->label() : absl::StrCat(object->label(), ".", sub);
}

kernel::Frame Placement::Frame() const {
  kernel::Frame frame = modeling::Turned(modeling::kWorld, {{}, axis}, degrees);
  frame.origin = base;
  return frame;
}

double NumberOf(pugi::xml_node node, const char* attribute) {
  double number = 0;
  return absl::SimpleAtod(node.attribute(attribute).value(), &number) && std::isfinite(number)
             ? number
             : 0;
}

std::string TextOf(pugi::xml_node node, const char* attribute) {
  std::string text = node.attribute(attribute).value();
  for (size_t at = 0; at < text.size();) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&text[at]),
                         static_cast<utf8proc_ssize_t>(text.size() - at), &code);
    if (length < 1) text[at] = '?';
    at += std::max<utf8proc_ssize_t>(length, 1);
  }
  return text;
}

std::optional<int> NumberAfter(std::string_view word, std::string_view sub) {
  if (!sub.starts_with(word)) return std::nullopt;
  int number = 0;
  const char* end = sub.data() + sub.size();
  const auto [stop, error] = std::from_chars(sub.data() + word.size(), end, number);
  if (error != std::errc{} || stop != end || number < 0) return std::nullopt;
  return number;
}

Object::Object(const Project& project, std::string type, pugi::xml_node data)
    : project_(project), name_(TextOf(data, "name")), type_(std::move(type)) {
  for (const pugi::xml_node property : data.child("Properties").children("Property")) {
    properties_.emplace(TextOf(property, "name"), property.first_child());
  }
  label_ = Text("Label").empty() ? name_ : Text("Label");
}

pugi::xml_node Object::Value(std::string_view property) const {
  const auto found = properties_.find(property);
  return found == properties_.end() ? pugi::xml_node() : found->second;
}

bool Object::Flag(std::string_view property) const {
  return Value(property).attribute("value").as_bool();
}

naming::Vec3 Object::Vector(std::string_view property) const {
  const pugi::xml_node value = Value(property);
  return {NumberOf(value, "valueX"), NumberOf(value, "valueY"), NumberOf(value, "valueZ")};
}

Placement Object::PlacementIn(std::string_view property) const {
  const pugi::xml_node value = Value(property);
  const auto vector = [&](const char* x, const char* y, const char* z) {
    return naming::Vec3{NumberOf(value, x), NumberOf(value, y), NumberOf(value, z)};
  };
  // Newer files give the turn as the author typed it, beside the quaternion.
  const bool is_typed = !value.attribute("A").empty();
  const naming::Vec3 axis = is_typed ? vector("Ox", "Oy", "Oz") : vector("Q0", "Q1", "Q2");
  const double radians =
      is_typed ? NumberOf(value, "A") : 2 * std::atan2(Norm(axis), NumberOf(value, "Q3"));
  const naming::Vec3 base = vector("Px", "Py", "Pz");
  if (Norm(axis) == 0) return {base};
  return {base, Unit(axis), radians * 180 / std::numbers::pi};
}

std::vector<Link> Object::Links(std::string_view property) const {
  std::vector<Link> links;
  const auto add = [&](pugi::xml_node node) {
    if (!TextOf(node, "file").empty()) return;
    const Object* object =
        project_.Named(TextOf(node, "value") + TextOf(node, "obj") + TextOf(node, "name"));
    if (object == nullptr) return;
    if (!node.child("Sub")) links.push_back(Follow(project_, object, TextOf(node, "sub")));
    for (const pugi::xml_node sub : node.children("Sub")) {
      links.push_back(Follow(project_, object, TextOf(sub, "value")));
    }
  };
  const pugi::xml_node value = Value(property);
  if (std::string_view(value.name()).ends_with("List")) {
    for (const pugi::xml_node item : value) add(item);
  } else if (std::string_view(value.name()).find("Link") != std::string_view::npos) {
    add(value);
  }
  return links;
}

std::vector<Link> Object::Supports() const {
  if (Index("MapMode") == 0) return {};
  return Links(Has("AttachmentSupport") ? "AttachmentSupport" : "Support");
}

bool Object::IsDatum() const {
  constexpr std::array kTypes = {
      "PartDesign::Plane", "PartDesign::Line", "PartDesign::Point", "PartDesign::CoordinateSystem",
      "Part::DatumPlane",  "Part::DatumLine",  "Part::DatumPoint",  "Part::LocalCoordinateSystem"};
  return std::ranges::find(kTypes, type_) != kTypes.end();
}

bool Object::IsSolid() const {
  return type_.starts_with("PartDesign::") && type_ != "PartDesign::Body" && Has("BaseFeature");
}

absl::StatusOr<std::unique_ptr<Project>> Project::Read(std::string_view bytes) {
  ASSIGN_OR_RETURN(Archive archive, Archive::Open(bytes));
  if (!archive.Has(kDocument)) {
    return absl::InvalidArgumentError("this is no FreeCAD file: the archive has no Document.xml");
  }
  std::unique_ptr<Project> project(new Project(std::move(archive)));
  RETURN_IF_ERROR(project->Parse());
  return project;
}

absl::Status Project::Parse() {
  using modeling::Refusal;
  ASSIGN_OR_RETURN(const std::string text, archive_.Read(kDocument));
  const pugi::xml_parse_result parsed =
      xml_.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype);
  if (!parsed) return Refusal(kDocument, parsed.description(), " at byte ", parsed.offset);
  if (xml_.find_child([](pugi::xml_node node) { return node.type() == pugi::node_doctype; })) {
    return Refusal(kDocument, "it has a DOCTYPE, which FreeCAD never writes");
  }
  const pugi::xml_node root = xml_.child("Document");
  if (!root.child("Objects")) return Refusal(kDocument, "it is no FreeCAD document");

  std::map<std::string, std::string> types;
  for (const pugi::xml_node entry : root.child("Objects").children("Object")) {
    types.emplace(TextOf(entry, "name"), TextOf(entry, "type"));
  }
  for (const pugi::xml_node data : root.child("ObjectData").children("Object")) {
    if (objects_.size() == kMostObjects) {
      return Refusal(kDocument, "it has more than the limit of ", kMostObjects, " objects");
    }
    objects_.emplace_back(*this, types[TextOf(data, "name")], data);
  }
  for (const Object& object : objects_) {
    if (!object.name().empty()) by_name_.emplace(object.name(), &object);
    by_label_.emplace(object.label(), &object);
  }
  return absl::OkStatus();
}

std::string Project::ProgramVersion() const {
  return TextOf(xml_.child("Document"), "ProgramVersion");
}

const Object* Project::Named(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

const Object* Project::Labelled(const std::string& label) const {
  const auto found = by_label_.find(label);
  return found == by_label_.end() ? nullptr : found->second;
}

absl::StatusOr<kernel::StoredShape> Project::ShapeOf(const Object& object,
                                                     const std::string& property) const {
  const std::string entry = TextOf(object.Value(property), "file");
  const auto read = [&]() -> absl::StatusOr<kernel::StoredShape> {
    if (entry.empty()) return Failure("there is none");
    ASSIGN_OR_RETURN(const std::string bytes, archive_.Read(entry));
    return kernel::StoredShape::Read(bytes);
  };
  if (!shapes_.contains(entry)) shapes_.emplace(entry, read());
  const absl::StatusOr<kernel::StoredShape>& shape = shapes_.at(entry);
  if (shape.ok()) return shape;
  return Failure("the stored shape of ", object.label(), ": ", shape.status().message());
}

absl::StatusOr<std::vector<Link>> Project::EdgesOf(const Object& object) const {
  ASSIGN_OR_RETURN(const kernel::StoredShape shape, ShapeOf(object));
  std::vector<Link> edges;
  for (int number = 1; number <= shape.Count(naming::Kind::kEdge); ++number) {
    edges.push_back({&object, absl::StrCat("Edge", number)});
  }
  return edges;
}

absl::StatusOr<kernel::Element> Project::ElementAt(const Link& link) const {
  for (const auto& [word, kind] : {std::pair("Face", naming::Kind::kFace),
                                   {"Edge", naming::Kind::kEdge},
                                   {"Vertex", naming::Kind::kVertex}}) {
    const std::optional<int> number = NumberAfter(PrefixOf(link) + word, link.sub);
    if (!number) continue;
    ASSIGN_OR_RETURN(const kernel::StoredShape shape,
                     ShapeOf(*link.object, PrefixOf(link) + "Shape"));
    absl::StatusOr<kernel::Element> element = shape.At(kind, *number);
    if (element.ok()) return element;
    return Failure(link.Text(), " is not in the stored shape: ", element.status().message());
  }
  return Failure(link.Text(), link.sub.starts_with('?') ? " was lost in FreeCAD already"
                                                        : " is no face, edge or vertex");
}

absl::StatusOr<std::vector<Link>> Project::BordersOf(const Link& link) const {
  ASSIGN_OR_RETURN(const kernel::Element element, ElementAt(link));
  const char* word = element.kind == naming::Kind::kFace ? "Edge" : "Face";
  std::vector<Link> borders;
  borders.reserve(element.borders.size());
  for (const int number : element.borders) {
    borders.push_back({link.object, absl::StrCat(PrefixOf(link), word, number)});
  }
  return borders;
}

}  // namespace toponym::freecad
