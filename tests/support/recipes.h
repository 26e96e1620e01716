// A short notation for documents. Everything here is JSON text.
//
//   Document("w: 60", {Block("w", 40, 20), Cut("hole", kXY, Circle(9, 9, 4), kThrough)})
#ifndef TOPONYM_TESTS_SUPPORT_RECIPES_H_
#define TOPONYM_TESTS_SUPPORT_RECIPES_H_

#include <string>
#include <vector>

namespace toponym::test {

// A number or an expression.
struct Scalar {
  Scalar(int number);              // NOLINT(google-explicit-constructor)
  Scalar(double number);           // NOLINT(google-explicit-constructor)
  Scalar(const char* expression);  // NOLINT(google-explicit-constructor)

  std::string json;
};

struct Corner {
  // Of the line that starts here.
  std::string id;
  Scalar x, y;
};

// Curves. Join several with `+`.
std::string Line(const std::string& id, const Scalar& x0, const Scalar& y0, const Scalar& x1,
                 const Scalar& y1);
std::string Arc(const std::string& id, const std::vector<Scalar>& from_through_to);
std::string Circle(const Scalar& x, const Scalar& y, const Scalar& radius,
                   const std::string& id = "c");
std::string Polygon(const std::vector<Corner>& corners);
// Its lines are south, east, north and west, after the prefix.
std::string Rectangle(const Scalar& x0, const Scalar& y0, const Scalar& x1, const Scalar& y1,
                      const std::string& prefix = "");

// Planes and references.
inline constexpr char kXY[] = R"({"named": "XY"})";
inline constexpr char kXZ[] = R"({"named": "XZ"})";
inline constexpr char kYZ[] = R"({"named": "YZ"})";
std::string Offset(const std::string& named, const Scalar& offset);
std::string At(const Scalar& x, const Scalar& y, const Scalar& z);
std::string Named(const std::string& name);
std::string OnFace(const std::string& reference);

// Fields of an extrusion or a revolution.
inline constexpr char kThrough[] = R"("to": {"all": true}, "symmetric": true)";
inline constexpr char kAboutZ[] = R"("axis": {"direction": [0, 0, 1]})";
std::string Length(const Scalar& length);

// Features. A sweep comes with its sketch, whose id is its own with "_sketch".
std::string Extrude(const std::string& id, const std::string& plane, const std::string& curves,
                    const std::string& fields);
std::string Cut(const std::string& id, const std::string& plane, const std::string& curves,
                const std::string& fields);
std::string Revolve(const std::string& id, const std::string& plane, const std::string& curves,
                    const std::string& fields);
std::string Block(const Scalar& width, const Scalar& depth, const Scalar& height);
std::string Fillet(const std::string& id, const Scalar& radius,
                   const std::vector<std::string>& edges);
std::string Chamfer(const std::string& id, const Scalar& distance,
                    const std::vector<std::string>& edges);
std::string Import(const std::string& id, const std::string& file);

// `parameters` is like "w: 60, x: w/2". `more` is further fields of the document.
std::string Document(const std::string& parameters, const std::vector<std::string>& features,
                     const std::string& more = "");

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_SUPPORT_RECIPES_H_
