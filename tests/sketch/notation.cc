#include "tests/sketch/notation.h"

#include <algorithm>
#include <stdexcept>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "modeling/sketch/problem.h"

namespace toponym::test {
namespace {

std::string Json(std::string text) {
  std::ranges::replace(text, '\'', '"');
  return text;
}

std::string Constraint(const std::string& text) {
  const std::vector<std::string> sides = absl::StrSplit(text, " = ");
  std::vector<std::string> words = absl::StrSplit(sides[0], ' ', absl::SkipEmpty());
  std::string json = "{";
  if (words[0].ends_with(':')) {
    absl::StrAppend(&json, "'id': '", words[0].substr(0, words[0].size() - 1), "', ");
    words.erase(words.begin());
  }
  absl::StrAppend(&json, "'kind': '", words[0], "', 'of': ['",
                  absl::StrJoin(words.begin() + 1, words.end(), "', '"), "']");
  if (sides.size() > 1)
    json += sides[1] == "?" ? ", 'reference': true" : ", 'value': '" + sides[1] + "'";
  return Json(json + "}");
}

modeling::Figure Find(const BuiltPart& part, const std::string& target) {
  modeling::Drawing drawing;
  for (const v1::Curve& curve : Report(part).curves()) {
    if (!modeling::Draw(curve, drawing).ok()) throw std::runtime_error(curve.DebugString());
  }
  const auto figure = modeling::solver::Select(modeling::solver::WithAxes(drawing.figures), target);
  if (!figure.ok())
    throw std::runtime_error(target + " is not solved: " + part.Feature("s").message());
  return *figure;
}

}  // namespace

std::string Any(const std::string& id, const std::string& fields) {
  return Json(absl::StrCat(",{'id': '", id, "', ", fields, "}"));
}

std::string Sketch(const std::string& id, const std::string& plane, const std::string& curves,
                   const std::string& constraints, const std::string& more) {
  std::vector<std::string> list = absl::StrSplit(constraints, ';', absl::SkipWhitespace());
  std::ranges::transform(list, list.begin(), Constraint);
  return Json(absl::StrCat("{'id': '", id, "', 'sketch': {'plane': ", plane, ", 'curves': [",
                           curves.substr(1), "], 'constraints': [", absl::StrJoin(list, ", "), "]",
                           more.empty() ? "" : ", ", more, "}}"));
}

std::string Closed(const std::vector<std::string>& ids, const std::string& kind) {
  std::string text;
  for (size_t i = 0; i < ids.size(); ++i)
    absl::StrAppend(&text, kind, " ", ids[i], ".to ", ids[(i + 1) % ids.size()], ".from;");
  return text;
}

BuiltPart Sketched(const std::string& parameters, const std::string& curves,
                   const std::string& constraints, const std::string& more) {
  return BuiltPart(Document(parameters, {Sketch("s", kXY, curves, constraints, more)}));
}

BuiltPart Padded(const std::string& parameters, const std::string& curves,
                 const std::string& constraints, const std::string& more) {
  return BuiltPart(Document(parameters, {Sketch("s", kXY, curves, constraints, more), kPad}));
}

const v1::SketchResult& Report(const BuiltPart& part) { return part.Feature("s").sketch(); }

modeling::Curve Solved(const BuiltPart& part, const std::string& id) {
  return Find(part, id).curve.value();
}

modeling::Vec2 SolvedPoint(const BuiltPart& part, const std::string& target) {
  const modeling::Figure figure = Find(part, target);
  if (figure.curve) throw std::runtime_error(target + " is no point");
  return figure.at;
}

}  // namespace toponym::test
