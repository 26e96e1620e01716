// What a FreeCAD file holds: objects with typed properties, and a stored shape for most of them.
//
// A property that is missing reads as zero, false or empty, since each version has added some.
#ifndef TOPONYM_EXCHANGE_FREECAD_PROJECT_H_
#define TOPONYM_EXCHANGE_FREECAD_PROJECT_H_

#include <map>
#include <memory>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/archive.h"
#include "kernel_adapter/stored_shape.h"

namespace toponym::freecad {

inline constexpr size_t kMostObjects = 50'000;

class Object;
class Project;

// An object, or with `sub` a part of it, such as "Edge12" or "V_Axis".
struct Link {
  const Object* object = nullptr;
  std::string sub;

  // "Pad.Edge12".
  std::string Text() const;
  // From 1.0 on a sketch may have faces, in a second shape that is in the sketch's own coordinates.
  bool IsInternal() const { return sub.starts_with("Internal"); }
};

// A shift, and then a turn about the shifted origin.
struct Placement {
  naming::Vec3 base;
  naming::Vec3 axis = {0, 0, 1};
  double degrees = 0;

  kernel::Frame Frame() const;
};

// An attribute's value as a finite number, and as valid UTF-8.
double NumberOf(pugi::xml_node node, const char* attribute);
std::string TextOf(pugi::xml_node node, const char* attribute);

class Object {
 public:
  Object(const Project& project, std::string type, pugi::xml_node data);

  // FreeCAD's own, which links use.
  const std::string& name() const { return name_; }
  // The author's.
  const std::string& label() const { return label_; }
  // "PartDesign::Pad".
  const std::string& type() const { return type_; }

  bool Has(std::string_view property) const { return properties_.contains(property); }
  // The element that holds the property's value.
  pugi::xml_node Value(std::string_view property) const;

  double Number(std::string_view property) const { return NumberOf(Value(property), "value"); }
  // Of an integer or an enumeration.
  int Index(std::string_view property) const { return Value(property).attribute("value").as_int(); }
  bool Flag(std::string_view property) const;
  std::string Text(std::string_view property) const { return TextOf(Value(property), "value"); }
  naming::Vec3 Vector(std::string_view property) const;
  Placement PlacementIn(std::string_view property) const;

  // Of any kind of link property, one for each sub-element. Those into other files are left out.
  std::vector<Link> Links(std::string_view property) const;
  // What it is attached to.
  std::vector<Link> Supports() const;

  bool IsSketch() const { return type_.starts_with("Sketcher::SketchObject"); }
  // A datum plane, line, point or coordinate system.
  bool IsDatum() const;
  bool IsDatumLine() const { return IsDatum() && type_.ends_with("Line"); }
  // A plane, an axis or the point of a body's origin.
  bool IsOrigin() const { return type_.starts_with("App::") && Has("Role"); }
  // A feature that gives a body its next shape.
  bool IsSolid() const;

 private:
  const Project& project_;
  std::string name_, label_, type_;
  std::map<std::string, pugi::xml_node, std::less<>> properties_;
};

class Project {
 public:
  // Refers to `bytes`, which must outlive it. INVALID_ARGUMENT says why a file cannot be read.
  static absl::StatusOr<std::unique_ptr<Project>> Read(std::string_view bytes);

  // "0.21R33771 (Git)".
  std::string ProgramVersion() const;

  const std::vector<Object>& objects() const { return objects_; }
  // Null if there is none.
  const Object* Named(const std::string& name) const;
  const Object* Labelled(const std::string& label) const;

  // In the coordinates of the object's body.
  absl::StatusOr<kernel::StoredShape> ShapeOf(const Object& object,
                                              const std::string& property = "Shape") const;
  // The face, edge or vertex that a link numbers.
  absl::StatusOr<kernel::Element> ElementAt(const Link& link) const;
  absl::StatusOr<std::vector<Link>> EdgesOf(const Object& object) const;
  // Links to the edges of a face, or to the faces of an edge.
  absl::StatusOr<std::vector<Link>> BordersOf(const Link& link) const;

 private:
  explicit Project(Archive archive) : archive_(std::move(archive)) {}

  absl::Status Parse();

  Archive archive_;
  pugi::xml_document xml_;
  std::vector<Object> objects_;
  std::map<std::string, const Object*> by_name_, by_label_;
  mutable std::map<std::string, absl::StatusOr<kernel::StoredShape>> shapes_;
};

// The number in "Edge12", if `sub` is `word` and a number.
std::optional<int> NumberAfter(std::string_view word, std::string_view sub);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_PROJECT_H_
