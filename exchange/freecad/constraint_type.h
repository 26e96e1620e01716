// How a file tells the kinds of a sketch's constraints.
#ifndef TOPONYM_EXCHANGE_FREECAD_CONSTRAINT_TYPE_H_
#define TOPONYM_EXCHANGE_FREECAD_CONSTRAINT_TYPE_H_

#include <cstdint>
#include <string>

#include <absl/strings/str_cat.h>

#include "exchange/freecad/project.h"

namespace toponym::freecad {

// The values are the file's.
enum class ConstraintType : std::int32_t {
  kCoincident = 1,
  kHorizontal,
  kVertical,
  kParallel,
  kTangent,
  kDistance,
  kDistanceX,
  kDistanceY,
  kAngle,
  kPerpendicular,
  kRadius,
  kEqual,
  kPointOnObject,
  kSymmetric,
  kInternalAlignment,
  kSnellsLaw,
  kBlock,
  kDiameter,
  kWeight,
};

inline ConstraintType TypeOf(pugi::xml_node constraint) {
  return ConstraintType{constraint.attribute("Type").as_int()};
}

inline bool IsDriving(pugi::xml_node constraint) {
  return constraint.attribute("IsDriving").as_bool(true);
}

// Its name, or what FreeCAD's own list shows for the one with this number.
inline std::string ConstraintTitle(pugi::xml_node constraint, size_t number) {
  std::string name = TextOf(constraint, "Name");
  return name.empty() ? absl::StrCat("Constraint", number) : name;
}

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_CONSTRAINT_TYPE_H_
