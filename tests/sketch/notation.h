// A short notation for constrained sketches, beside that of tests/support/recipes.h.
//
//   Sketch("s", kXY, Rectangle(0, 0, 8, 5), "HORIZONTAL south; width: DISTANCE south = w")
#ifndef TOPONYM_TESTS_SKETCH_NOTATION_H_
#define TOPONYM_TESTS_SKETCH_NOTATION_H_

#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "modeling/sketch/curve.h"
#include "tests/support/built_part.h"

namespace toponym::test {

// A curve with any fields, in JSON with single quotes.
std::string Any(const std::string& id, const std::string& fields);

// Each constraint is "[id:] KIND target... [= value]", and "= ?" makes a reference. `more` is
// further fields, with single quotes.
std::string Sketch(const std::string& id, const std::string& plane, const std::string& curves,
                   const std::string& constraints = "", const std::string& more = "");

// The constraints that join curves end to start, and the last to the first.
std::string Closed(const std::vector<std::string>& ids, const std::string& kind = "COINCIDENT");

// Extrudes the sketch "s" by 1, so that the volume is the area.
inline constexpr char kPad[] = R"({"id": "pad", "extrude": {"sketch": "s", "length": 1}})";

// A part of the sketch "s" alone, on XY.
BuiltPart Sketched(const std::string& parameters, const std::string& curves,
                   const std::string& constraints, const std::string& more = "");
BuiltPart Padded(const std::string& parameters, const std::string& curves,
                 const std::string& constraints = "", const std::string& more = "");

const v1::SketchResult& Report(const BuiltPart& part);

// Of the sketch "s", as solved. These throw if there is none.
modeling::Curve Solved(const BuiltPart& part, const std::string& id);
modeling::Vec2 SolvedPoint(const BuiltPart& part, const std::string& target);

MATCHER_P2(IsAt, x, y, "") {
  *result_listener << "it is at " << modeling::Format(arg);
  return Distance(arg, modeling::Vec2{1.0 * x, 1.0 * y}) < 1e-6;
}

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_SKETCH_NOTATION_H_
