#include "tests/support/recipes.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <absl/strings/substitute.h>

namespace toponym::test {
namespace {

using absl::Substitute;

std::string Sweep(const char* kind, const std::string& id, const std::string& plane,
                  const std::string& curves, const std::string& fields) {
  return Substitute(R"({"id": "$0_sketch", "sketch": {"plane": $1, "curves": [$2]}},
                       {"id": "$0", "$3": {"sketch": "$0_sketch", $4}})",
                    id, plane, curves.substr(curves.empty() ? 0 : 1), kind, fields);
}

}  // namespace

Scalar::Scalar(int number) : Scalar(static_cast<double>(number)) {}
Scalar::Scalar(double number) : json(absl::StrFormat("%.17g", number)) {}
Scalar::Scalar(const char* expression) : json(Substitute("\"$0\"", expression)) {}

// Each curve starts with a comma, which the sketch drops from the first.
std::string Line(const std::string& id, const Scalar& x0, const Scalar& y0, const Scalar& x1,
                 const Scalar& y1) {
  return Substitute(R"(,{"id": "$0", "line": {"from": [$1, $2], "to": [$3, $4]}})", id, x0.json,
                    y0.json, x1.json, y1.json);
}

std::string Arc(const std::string& id, const std::vector<Scalar>& from_through_to) {
  const std::vector<Scalar>& p = from_through_to;
  return Substitute(
      R"(,{"id": "$0", "arc": {"from": [$1, $2], "through": [$3, $4], "to": [$5, $6]}})", id,
      p[0].json, p[1].json, p[2].json, p[3].json, p[4].json, p[5].json);
}

std::string Circle(const Scalar& x, const Scalar& y, const Scalar& radius, const std::string& id) {
  return Substitute(R"(,{"id": "$0", "circle": {"center": [$1, $2], "radius": $3}})", id, x.json,
                    y.json, radius.json);
}

std::string Polygon(const std::vector<Corner>& corners) {
  std::string curves;
  for (size_t i = 0; i < corners.size(); ++i) {
    const Corner &from = corners[i], &to = corners[(i + 1) % corners.size()];
    curves += Line(from.id, from.x, from.y, to.x, to.y);
  }
  return curves;
}

std::string Rectangle(const Scalar& x0, const Scalar& y0, const Scalar& x1, const Scalar& y1,
                      const std::string& prefix) {
  return Polygon({{prefix + "south", x0, y0},
                  {prefix + "east", x1, y0},
                  {prefix + "north", x1, y1},
                  {prefix + "west", x0, y1}});
}

std::string Offset(const std::string& named, const Scalar& offset) {
  return Substitute(R"({"named": "$0", "offset": $1})", named, offset.json);
}

std::string At(const Scalar& x, const Scalar& y, const Scalar& z) {
  return Substitute(R"({"at": [$0, $1, $2]})", x.json, y.json, z.json);
}

std::string Named(const std::string& name) { return Substitute(R"({"name": "$0"})", name); }

std::string OnFace(const std::string& reference) {
  return Substitute(R"({"face": $0})", reference);
}

std::string Length(const Scalar& length) { return R"("length": )" + length.json; }

std::string Extrude(const std::string& id, const std::string& plane, const std::string& curves,
                    const std::string& fields) {
  return Sweep("extrude", id, plane, curves, fields);
}

std::string Cut(const std::string& id, const std::string& plane, const std::string& curves,
                const std::string& fields) {
  return Extrude(id, plane, curves, fields + R"(, "operation": "CUT")");
}

std::string Revolve(const std::string& id, const std::string& plane, const std::string& curves,
                    const std::string& fields) {
  return Sweep("revolve", id, plane, curves, fields);
}

std::string Block(const Scalar& width, const Scalar& depth, const Scalar& height) {
  return Extrude("block", kXY, Rectangle(0, 0, width, depth), Length(height));
}

std::string Fillet(const std::string& id, const Scalar& radius,
                   const std::vector<std::string>& edges) {
  return Substitute(R"({"id": "$0", "fillet": {"radius": $1, "edges": [$2]}})", id, radius.json,
                    absl::StrJoin(edges, ", "));
}

std::string Chamfer(const std::string& id, const Scalar& distance,
                    const std::vector<std::string>& edges) {
  return Substitute(R"({"id": "$0", "chamfer": {"distance": $1, "edges": [$2]}})", id,
                    distance.json, absl::StrJoin(edges, ", "));
}

std::string Import(const std::string& id, const std::string& file) {
  return Substitute(R"({"id": "$0", "importStep": {"file": "$1"}})", id, file);
}

std::string Document(const std::string& parameters, const std::vector<std::string>& features,
                     const std::string& more) {
  std::vector<std::string> entries;
  for (const absl::string_view entry : absl::StrSplit(parameters, ',', absl::SkipWhitespace())) {
    const std::pair<absl::string_view, absl::string_view> parts = absl::StrSplit(entry, ':');
    entries.push_back(Substitute(R"("$0": "$1")", absl::StripAsciiWhitespace(parts.first),
                                 absl::StripAsciiWhitespace(parts.second)));
  }
  return Substitute(R"({"parameters": {$0}, "features": [$1]$2$3})", absl::StrJoin(entries, ", "),
                    absl::StrJoin(features, ", "), more.empty() ? "" : ", ", more);
}

}  // namespace toponym::test
