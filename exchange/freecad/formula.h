// FreeCAD's expressions, put into a document's. They are only ever read, never run.
#ifndef TOPONYM_EXCHANGE_FREECAD_FORMULA_H_
#define TOPONYM_EXCHANGE_FREECAD_FORMULA_H_

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace toponym::freecad {

// Such as `<<My sheet>>.width`, `.Constraints.depth` or `Sketch.Constraints[3]`.
struct PropertyPath {
  // An index is a word of its own, with its brackets.
  std::vector<std::string> words;
  // It starts with a dot, and so at the object that has the expression.
  bool is_own = false;
  bool starts_with_label = false;
};

absl::StatusOr<PropertyPath> ParsePath(std::string_view text);

// Gives the parameter that stands for a property.
using PathNamer = std::function<absl::StatusOr<std::string>(const PropertyPath&)>;

// Quantities become millimetres and degrees. What comes out may still be no expression.
absl::StatusOr<std::string> TranslateFormula(std::string_view formula, const PathNamer& namer);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_FORMULA_H_
