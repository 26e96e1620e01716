// Small parts, and their entities in each form.
#ifndef TOPONYM_TESTS_DIALECTS_SAMPLE_H_
#define TOPONYM_TESTS_DIALECTS_SAMPLE_H_

#include <ostream>
#include <set>
#include <string>
#include <vector>

#include "modeling/dialects/translate.h"
#include "tests/support/built_part.h"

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

using test::Circle, test::Line, test::Offset, test::Rectangle, test::kXY, test::kXZ;

// Short forms of those in recipes.h.
std::string Pad(const std::string& id, const std::string& plane, const std::string& curves,
                double length);
std::string Pocket(const std::string& id, const std::string& plane, const std::string& curves,
                   double length);
// About the Z axis, from a sketch on XZ.
std::string Turned(const std::string& id, const std::string& curves,
                   const std::string& fields = "");

// "block", 60 by 40 by 20.
std::string Block();
// Cuts right across the block from its front, where the profile's y is the height.
std::string Slot(const std::string& id, const std::string& curves);

std::string ReadFile(const std::string& path);

// A part whose features all build. Any error fails the test.
class Sample {
 public:
  Sample(std::initializer_list<std::string> features);
  explicit Sample(test::BuiltPart built);

  const test::BuiltPart& built() const { return built_; }

  int Face(double x, double y, double z) const { return built_.Face({x, y, z}).id(); }
  int Edge(double x, double y, double z) const { return built_.Edge({x, y, z}).id(); }
  int Vertex(double x, double y, double z) const { return built_.Vertex({x, y, z}).id(); }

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
  absl::StatusOr<int> Pick(const v1::EntitySelector& selector) const;

  test::BuiltPart built_;
  modeling::DocumentedPart part_;
};

}  // namespace toponym::dialects_test

#endif  // TOPONYM_TESTS_DIALECTS_SAMPLE_H_
