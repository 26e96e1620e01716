// Small parts, and their entities in each form.
#ifndef TOPONYM_TESTS_DIALECTS_SAMPLE_H_
#define TOPONYM_TESTS_DIALECTS_SAMPLE_H_

#include <ostream>
#include <set>
#include <string>
#include <vector>

#include "modeling/dialects/translate.h"

namespace toponym::dialects_test {

using Form = v1::Dialect::Form;
using Matching = v1::TranslateRequest::Matching;
using Status = v1::Resolution;

inline constexpr Form TOPONYM = v1::Dialect::TOPONYM, CAPOYLEAS = v1::Dialect::CAPOYLEAS,
                      GAO = v1::Dialect::GAO, KAIST = v1::Dialect::KAIST,
                      KAIST_XML = v1::Dialect::KAIST_XML, KAIST_PART21 = v1::Dialect::KAIST_PART21,
                      PICK = v1::Dialect::PICK, CATIA = v1::Dialect::CATIA;

struct Answer {
  v1::Resolution::Status status = Status::STATUS_UNSPECIFIED;
  std::set<int> ids;

  bool operator==(const Answer&) const = default;
};

std::ostream& operator<<(std::ostream& out, const Answer& answer);

inline Answer Found(int id) { return {Status::FOUND, {id}}; }
inline Answer Deleted() { return {Status::DELETED}; }
inline Answer Unknown() { return {Status::UNKNOWN}; }

// These give JSON. A rectangle's curves are "south", "east", "north" and "west".
std::string Line(const std::string& id, double x0, double y0, double x1, double y1);
std::string Rectangle(double x0, double y0, double x1, double y1);
std::string Circle(double x, double y, double radius, const std::string& id = "c");
std::string Plane(const std::string& named, double offset = 0);
// A sketch "ID_sketch" and the feature of this kind that uses it.
std::string Swept(const std::string& kind, const std::string& id, const std::string& plane,
                  const std::string& curves, const std::string& fields);
std::string Pad(const std::string& id, const std::string& plane, const std::string& curves,
                double length);
std::string Pocket(const std::string& id, const std::string& plane, const std::string& curves,
                   double length);
// About the Z axis, from a sketch on XZ.
std::string Turned(const std::string& id, const std::string& curves,
                   const std::string& fields = "");
std::string Fillet(const std::string& id, double radius, double x, double y, double z);

// "block", 60 by 40 by 20.
std::string Block();
// Cuts right across the block from its front, where the profile's y is the height.
std::string Slot(const std::string& id, const std::string& curves);

std::string ReadFile(const std::string& path);

// A part whose features all build. Any error fails the test.
class Sample {
 public:
  Sample(std::initializer_list<std::string> features);
  static Sample OfDocument(const std::string& json);

  const modeling::DocumentedPart& part() const { return part_; }
  int size() const { return part_.catalog.size(); }

  int Face(double x, double y, double z) const { return At(v1::Entity::FACE, {x, y, z}); }
  int Edge(double x, double y, double z) const { return At(v1::Entity::EDGE, {x, y, z}); }
  int Vertex(double x, double y, double z) const { return At(v1::Entity::VERTEX, {x, y, z}); }

  absl::StatusOr<v1::TranslateResponse> Run(const v1::TranslateRequest& request,
                                            const Sample* target = nullptr) const;
  v1::Translation Translate(const std::string& text, Form from, Form to,
                            const Sample* target = nullptr, Matching matching = {}) const;

  v1::Translation::Text Spell(Form form, int id) const;
  std::string Write(Form form, int id) const { return Spell(form, id).text(); }
  Answer Read(Form form, const std::string& text) const;
  // What the entity's KAIST name becomes in `target`.
  Answer Match(int id, const Sample& target, Matching matching) const;

 private:
  explicit Sample(modeling::DocumentedPart part) : part_(std::move(part)) {}

  int At(v1::Entity::Kind kind, const std::vector<double>& point) const;
  absl::StatusOr<int> Pick(const v1::EntitySelector& selector) const;

  modeling::DocumentedPart part_;
};

}  // namespace toponym::dialects_test

#endif  // TOPONYM_TESTS_DIALECTS_SAMPLE_H_
